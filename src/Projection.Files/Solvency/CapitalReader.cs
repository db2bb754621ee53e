using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Files.Documents;

namespace Projection.Files.Solvency;

/// <summary>Reads what lies above the modules: the other charges, the adjustments, the MCR and own funds.</summary>
internal static class CapitalReader
{
    public static Position Add(Position position, Mapping root)
    {
        var top = Fields.Within(root);
        return position with
        {
            IntangibleAssets = top.Amount("intangible_assets"),
            Operational = root["operational"] is Mapping volumes ? Operational(volumes) : default,
            ProfitSharing = root["lac_technical_provisions"] is Mapping sharing ? ProfitSharing(sharing) : default,
            Tax = root["lac_deferred_taxes"] is Mapping tax ? Tax(tax) : null,
            CapitalAddOn = top.Amount("capital_add_on"),
            Mcr = McrOf(position, root),
            SoloMcrs = Amounts(root["solo_mcr"]),
            SoloScrs = Amounts(root["solo_scr"]),
            OwnFunds = root["own_funds"] is { } funds ? Tiers(funds) : null,
        };
    }

    private static OperationalVolumes Operational(Mapping map)
    {
        string[] names =
        [
            "non_life_premium",
            "previous_non_life_premium",
            "non_life_provisions",
            "life_premium",
            "previous_life_premium",
            "life_provisions",
            "unit_linked_premium",
            "previous_unit_linked_premium",
            "unit_linked_provisions",
            "unit_linked_expenses",
        ];
        var given = Fields.Read(map, names);

        // Left out, the year before would count as zero and all premium as growth.
        given.Require([
            .. names.Where(name =>
                name.StartsWith("previous_", StringComparison.Ordinal) && given.Has(name["previous_".Length..])
            ),
        ]);
        var x = Array.ConvertAll(names, name =>
            name.EndsWith("provisions", StringComparison.Ordinal) ? given.Number(name) ?? 0 : given.Amount(name)
        );
        if (x[6] > x[3])
        {
            given.Error(
                "unit_linked_premium",
                "the unit-linked premium exceeds the life premium",
                "Include unit-linked business in the life figures"
            );
        }

        return new(x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7], x[8], x[9]);
    }

    private static (double, double) ProfitSharing(Mapping map)
    {
        var given = Fields.Read(map, "net_bscr", "future_discretionary_benefits");
        given.Require("net_bscr", "future_discretionary_benefits");
        return (given.Amount("net_bscr"), given.Amount("future_discretionary_benefits"));
    }

    private static TaxPosition Tax(Mapping map)
    {
        var given = Fields.Read(map, "tax_rate", "net_deferred_tax_liability", "carry_back", "future_profit");
        given.Require("tax_rate");
        return new(
            given.Number("tax_rate", 0, 1) ?? 0,
            given.Number("net_deferred_tax_liability") ?? 0,
            given.Amount("carry_back"),
            given.Amount("future_profit")
        );
    }

    private static McrInputs? McrOf(Position position, Mapping root)
    {
        var top = Fields.Within(root);
        var nonLife = root["mcr_non_life"];
        var life = root["mcr_life"];
        var floor = top.Number("mcr_absolute_floor", 0);
        var kind = top.Choice<UndertakingKind>("undertaking");
        if (nonLife is null && life is null && floor is null)
        {
            return null;
        }

        if (top.Has("solo_mcr"))
        {
            top.Error(
                "solo_mcr",
                "a group has a minimum consolidated SCR and no MCR",
                "Keep 'solo_mcr' or the inputs of the MCR"
            );
        }
        else if (!top.Has("mcr_absolute_floor") && !top.Has("undertaking"))
        {
            (nonLife ?? life)!.Error(
                "the MCR has no absolute floor",
                "State the kind of 'undertaking', or 'mcr_absolute_floor'"
            );
        }

        List<McrLine> lines = [.. UnderwritingReader.ByLine(nonLife).Select(line => Line(line.Line, line.Value))];
        return new(
            lines,
            life is null ? default : Life(life),
            floor ?? (kind is { } known ? Mcr.AbsoluteFloor(position.Rules, known, position.EurosPerUnit) : 0),
            kind
        );
    }

    private static McrLine Line(LineOfBusiness line, Entry entry)
    {
        var given = Fields.Read(entry, "net_best_estimate", "net_written_premium");
        return new(line, given.Number("net_best_estimate") ?? 0, given.Number("net_written_premium") ?? 0);
    }

    private static McrLife Life(Entry entry)
    {
        string[] names = ["guaranteed", "discretionary", "unit_linked", "other", "capital_at_risk"];
        var given = Fields.Read(entry, names);
        var x = Array.ConvertAll(names, name => given.Number(name) ?? 0);
        return new(x[0], x[1], x[2], x[3], x[4]);
    }

    private static OwnFundTiers Tiers(Entry entry)
    {
        var given = Fields.Read(
            entry,
            "tier1_unrestricted",
            "tier1_restricted",
            "tier2_basic",
            "tier2_ancillary",
            "tier3",
            "tier3_ancillary"
        );
        given.Require("tier1_unrestricted");
        return new(
            given.Number("tier1_unrestricted") ?? 0,
            given.Amount("tier1_restricted"),
            given.Amount("tier2_basic"),
            given.Amount("tier2_ancillary"),
            given.Amount("tier3"),
            given.Amount("tier3_ancillary")
        );
    }

    private static List<double> Amounts(Entry? list) =>
        [
            .. (list?.Items() ?? [])
                .Select(item => Fields.Within(new([new("amount", item.Where, item)], item.Where, item.Faults)))
                .Where(one => one.Require("amount"))
                .Select(one => one.Amount("amount")),
        ];
}
