using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Standalone;
using Projection.Actuarial.Solvency.Underwriting;
using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Faults;

namespace Projection.Files.Solvency;

/// <summary>
/// Reads the volumes, the undertaking's own parameters and the catastrophe exposure of non-life and health.
/// </summary>
internal static class UnderwritingReader
{
    public static Position Add(Position position, Mapping root, ReadOptions options)
    {
        var zones =
            root["zone_tables"] is { } entry && entry.Text() is { } folder
                ? ZoneTableReader.Read(Fields.Beside(entry, folder), entry.Where, options, root.Faults)
                : ZoneTables.None;
        var lines = Fields.Rows(
            root["lines"],
            options,
            "line",
            "region",
            "name",
            "premium",
            "last_premium",
            "future_premium",
            "reserve",
            "future_profit"
        );
        var exposures = Fields.Rows(root["catastrophe"], options, CatastropheReader.Columns);
        position = position with
        {
            Lines =
            [
                .. lines
                    .Where(row => row.Require("line"))
                    .Select(row => (Volume(row), row.Number("future_profit") ?? 0)),
            ],
            LineParameters =
            [
                .. ByLine(root["line_parameters"]).Select(line => Parameters(line.Line, line.Value, position.Rules)),
            ],
            Catastrophe =
            [
                .. exposures
                    .Select(row => CatastropheReader.Exposure(row, 0, [position.Rules], zones))
                    .OfType<CatastropheExposure>(),
            ],
            Zones = zones,
            Cover = CatastropheReader.Programme(root["catastrophe_covers"], options).AsTreaties(),
        };
        WarnOfLostNpFactors(position, root);
        return position;
    }

    /// <summary>The values of a set of keys that are lines of business.</summary>
    public static List<(LineOfBusiness Line, Entry Value)> ByLine(Entry? entry)
    {
        var map = entry?.Map();
        map?.RefuseUnknownKeys(Names.All<LineOfBusiness>());
        return
        [
            .. Enum.GetValues<LineOfBusiness>()
                .Where(line => map?[Names.SnakeCase(line)] is not null)
                .Select(line => (line, map![Names.SnakeCase(line)]!)),
        ];
    }

    private static void WarnOfLostNpFactors(Position position, Mapping root)
    {
        var rules = position.Rules["premium_reserve"];
        var lost = position
            .Lines.Select(line => line.Volume.Line)
            .Except(position.LineParameters.Select(own => own.Line))
            .Select(Names.SnakeCase)
            .Where(line => rules["lines"][line]["np_factor"].Number < 1)
            .ToList();
        if (rules["np_factor_is_conditional"].Number != 0 && lost.Count > 0)
        {
            root.Faults.Warn(
                root["lines"]!.Where,
                $"under the {position.Rules.Name} rules the factor for non-proportional cover is not applied to {string.Join(", ", lost)}",
                "State 'non_proportional_cover' as true or false under 'line_parameters'"
            );
        }
    }

    private static LineVolume Volume(Fields row) =>
        new(
            row.Choice<LineOfBusiness>("line") ?? default,
            row.Choice<Region>("region"),
            row.Amount("premium"),
            row.Number("reserve") ?? 0,
            row.Amount("last_premium"),
            row.Amount("future_premium")
        );

    private static LineParameters Parameters(LineOfBusiness line, Entry entry, RuleSet rules)
    {
        var own = Fields.Read(
            entry,
            "premium_sigma",
            "gross_premium_sigma",
            "reserve_sigma",
            "np_factor",
            "non_proportional_cover",
            "adverse_development_cover"
        );
        if (own.Has("premium_sigma") && (own.Has("gross_premium_sigma") || own.Has("np_factor")))
        {
            own.Error(
                "premium_sigma",
                "'premium_sigma' is net, and leaves no use for 'gross_premium_sigma' or 'np_factor'",
                "Keep it or them"
            );
        }

        return new(line)
        {
            PremiumSigma = own.Number("premium_sigma", 0, 1),
            GrossPremiumSigma = own.Number("gross_premium_sigma", 0, 1),
            ReserveSigma = own.Number("reserve_sigma", 0, 1),
            NpFactor = own.Number("np_factor", 0, 1),
            HasNonProportionalCover = own.Flag("non_proportional_cover") ?? false,
            AdverseDevelopmentCover = (entry as Mapping)?["adverse_development_cover"] is { } cover
                ? Cover(line, cover, rules)
                : null,
        };
    }

    private static AdverseDevelopmentCover Cover(LineOfBusiness line, Entry entry, RuleSet rules)
    {
        var terms = Fields.Read(entry, "reserve", "attachment", "size", "share", "additional_premium");
        terms.Require("reserve", "attachment", "size");
        var cover = new AdverseDevelopmentCover(
            terms.Amount("reserve"),
            terms.Amount("attachment"),
            terms.Amount("size"),
            terms.Number("share", 0, 1) ?? 1,
            terms.Amount("additional_premium")
        );
        if (!rules.Has("premium_reserve.adverse_development_cover_prudence"))
        {
            entry.Faults.Warn(
                entry.Where,
                $"the {rules.Name} rules do not recognise an adverse development cover",
                "It counts under the 2027 rules"
            );
        }
        else if (!cover.Qualifies(rules.Block<PremiumReserveRules>().ReserveSigma[(int)line]))
        {
            entry.Faults.Warn(
                entry.Where,
                "this cover attaches more than one sigma above the reserve, and is not recognised",
                "Check its reserve and attachment"
            );
        }

        return cover;
    }
}
