using System.Text.Json;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>Finds what is wrong with a row of catastrophe exposure, so that none is ignored in silence.</summary>
internal static class ExposureCheck
{
    [Flags]
    private enum Fields
    {
        None = 0,
        Amount = 1,
        Count = 2,
        Limit = 4,
        Country = 8,
        Zone = 16,
        Weight = 32,
        Region = 64,
        Group = 128,
    }

    /// <summary>The groups that a peril's rows may name.</summary>
    public static IReadOnlyList<string> Groups(Peril peril) =>
        peril switch
        {
            Peril.Windstorm or Peril.Earthquake => ["property", "premium"],
            Peril.Flood or Peril.Hail => ["property", "motor", "premium"],
            Peril.Subsidence => ["property"],
            Peril.Vessel => ["hull", "liability", "pollution"],
            Peril.Liability => RuleSet.Current["catastrophe.liability.factors"].Keys,
            Peril.Other => RuleSet.Current["catastrophe.other.factors"].Keys,
            Peril.MassAccident or Peril.AccidentConcentration =>
            [
                "death",
                "permanent_disability",
                "disability_10_years",
                "disability_12_months",
                "medical_treatment",
            ],
            Peril.Pandemic => ["income_protection", "hospital", "consultation", "no_formal_care"],
            _ => [],
        };

    /// <summary>Why the row cannot be used under these rules, and how to mend it; null if it can.</summary>
    public static (string Cause, string Mend)? Fault(RuleSet rules, CatastropheExposure row, ZoneTables zones)
    {
        var peril = Key(row.Peril);
        if (row.Group is not null && Groups(row.Peril).Count > 0 && GroupOf(row) is null)
        {
            return ($"'{row.Group}' is not a group of {peril}", $"Choose from {string.Join(", ", Groups(row.Peril))}");
        }

        var (needed, optional) = Layout(row);
        var given = Given(row);
        if ((needed & ~given) is not Fields.None and var missing)
        {
            var choices = missing.HasFlag(Fields.Group)
                ? $"; the groups are {string.Join(", ", Groups(row.Peril))}"
                : "";
            return ($"This {peril} row has no {List(missing)}", $"State its {List(needed)}{choices}");
        }

        if ((given & ~(needed | optional)) is not Fields.None and var unused)
        {
            return ($"This {peril} row does not use its {List(unused)}", $"Keep only its {List(needed | optional)}");
        }

        if (
            new[] { row.Amount, row.Count, row.Limit, row.Weight }.FirstOrDefault(value =>
                value is < 0 || !double.IsFinite(value ?? 0)
            ) is
            { } bad
        )
        {
            return ($"This {peril} row holds {bad}", "State amounts, counts, limits and weights of zero or more");
        }

        if (row.Limit == 0)
        {
            return ($"This {peril} row has a limit of 0", "Leave the limit empty for unlimited cover");
        }

        return row.Country is null || row.Peril is Peril.Pandemic ? null : PlaceFault(rules, row, zones);
    }

    /// <summary>
    /// For a row without fault: that these rules put no charge on it, or that a prudent simplification applies.
    /// Otherwise null.
    /// </summary>
    public static string? Remark(RuleSet rules, CatastropheExposure row, ZoneTables zones)
    {
        var peril = Key(row.Peril);
        var country = ChargedCountry(row);
        if (
            row.Peril is Peril.MassAccident or Peril.AccidentConcentration
            && rules["catastrophe.accident.events"].Find(GroupOf(row)!) is null
        )
        {
            return $"The {rules.Name} rules put no charge on {GroupOf(row)} benefits";
        }

        if (!row.Peril.IsNatural() || row.Country is null)
        {
            return null;
        }

        if (!Countries(rules, row.Peril).Contains(country))
        {
            return $"The {rules.Name} rules put no {peril} charge on {country}";
        }

        if (
            row is { Zone: null, Weight: null }
            && HighestWeight(rules, row.Peril, country, zones) is > 1 and var weight
        )
        {
            return $"{peril} in {country} has no zone, so it takes the country's highest zone weight, {weight} (Article 90b)";
        }

        return
            row.Zone is not null
            && zones.Weights[(row.Peril, country)].Count > 1
            && !zones.Correlations.ContainsKey((row.Peril, country))
            ? $"{peril} in {country} has no zone matrix, so its zones are added without diversification"
            : null;
    }

    public static string Key(Peril peril) => JsonNamingPolicy.SnakeCaseLower.ConvertName(peril.ToString());

    /// <summary>
    /// The country whose factors apply. Annexes V to VIII count five small states with a neighbour, and Annex XVI four.
    /// </summary>
    public static string ChargedCountry(CatastropheExposure row) =>
        ZoneTables.CountryCode(row.Country ?? "") switch
        {
            var own when row.Peril is Peril.AccidentConcentration => own,
            "MC" or "AD" => "FR",
            "SM" or "VA" => "IT",
            "LI" when row.Peril.IsNatural() => "CH",
            var own => own,
        };

    /// <summary>The row's group as the rules spell it, or null.</summary>
    public static string? GroupOf(CatastropheExposure row) =>
        row.Group is null
            ? null
            : Groups(row.Peril).FirstOrDefault(group => RuleSet.Fold(group) == RuleSet.Fold(row.Group));

    /// <summary>From the user's table if it has the country, else from the rules.</summary>
    public static double? HighestWeight(RuleSet rules, Peril peril, string country, ZoneTables zones) =>
        zones.Weights.TryGetValue((peril, country), out var weights) && weights.Count > 0
            ? weights.Values.Max()
            : rules[$"catastrophe.{Key(peril)}.highest_zone_weights"].Find(country)?.Number;

    private static (string, string)? PlaceFault(RuleSet rules, CatastropheExposure row, ZoneTables zones)
    {
        var peril = Key(row.Peril);
        var country = ChargedCountry(row);
        if (row.Peril is Peril.AccidentConcentration)
        {
            return country is [>= 'A' and <= 'Z', >= 'A' and <= 'Z']
                ? null
                : ($"'{row.Country}' is not a country code", "Use the two letters of ISO 3166");
        }

        // A plan crosses rule sets, so a country that only the later rules charge is no fault under the earlier ones.
        var charged = Countries(rules, row.Peril).Contains(country);
        if (!charged && !Countries(RuleSet.Of2027, row.Peril).Contains(country))
        {
            var elsewhere =
                row.Peril.IsNatural() && row.Peril != Peril.Subsidence
                    ? "; outside the regions of Annex XIII, state premium with the group 'premium'"
                    : "";
            return (
                $"The standard formula has no {peril} factor for '{row.Country}'",
                $"Choose from {string.Join(", ", Countries(rules, row.Peril).Order())}{elsewhere}"
            );
        }

        if (row.Peril is Peril.MassAccident || !charged)
        {
            return null;
        }

        if (row.Zone is not { } zone)
        {
            return (row.Weight ?? HighestWeight(rules, row.Peril, country, zones)) is null
                ? (
                    $"The zone weights of {peril} in {country} are not known",
                    "Supply a table of zone weights, or state the row's weight"
                )
                : null;
        }

        if (row.Weight is not null)
        {
            return ($"This {peril} row has both a zone and a weight", "Keep one of them");
        }

        if (!zones.Weights.TryGetValue((row.Peril, country), out var weights))
        {
            return (
                $"No table gives the zone weights of {peril} in {country}",
                $"Supply weights-{peril}.csv, or leave the zone empty"
            );
        }

        if (!weights.ContainsKey(zone))
        {
            return ($"{country} has no {peril} zone {zone}", $"Its table has {weights.Count} zones");
        }

        return
            zones.Correlations.TryGetValue((row.Peril, country), out var matrix) && ZoneTables.RowOf(matrix, zone) < 0
            ? ($"The {peril} matrix of {country} has no zone {zone}", "Add its row and column")
            : null;
    }

    private static IReadOnlyList<string> Countries(RuleSet rules, Peril peril) =>
        rules[
            peril is Peril.MassAccident ? "catastrophe.accident.persons_affected" : $"catastrophe.{Key(peril)}.factors"
        ].Keys;

    private static (Fields Needed, Fields Optional) Layout(CatastropheExposure row) =>
        row.Peril switch
        {
            _ when row.Peril.IsNatural() && GroupOf(row) == "premium" => (Fields.Amount | Fields.Group, Fields.Region),
            _ when row.Peril.IsNatural() => (
                Fields.Amount | Fields.Country,
                Fields.Group | Fields.Zone | Fields.Weight | Fields.Limit
            ),
            Peril.NpProperty => (Fields.Amount, Fields.Region),
            Peril.Motor => (Fields.Count, Fields.Limit),
            Peril.Vessel => (Fields.Amount, Fields.Group),
            Peril.Liability => (Fields.Amount | Fields.Group, Fields.Limit),
            Peril.Other => (Fields.Amount | Fields.Group, Fields.None),
            Peril.MassAccident or Peril.AccidentConcentration => (
                Fields.Amount | Fields.Country | Fields.Group,
                Fields.Count
            ),
            Peril.Pandemic => (Fields.Amount | Fields.Group, Fields.Count | Fields.Country),
            _ => (Fields.Amount, Fields.None),
        };

    private static Fields Given(CatastropheExposure row) =>
        If(row.Amount, Fields.Amount)
        | If(row.Count, Fields.Count)
        | If(row.Limit, Fields.Limit)
        | If(row.Country, Fields.Country)
        | If(row.Zone, Fields.Zone)
        | If(row.Weight, Fields.Weight)
        | If(row.Region, Fields.Region)
        | If(row.Group, Fields.Group);

    private static Fields If(object? value, Fields field) => value is null ? Fields.None : field;

    private static string List(Fields fields) => fields.ToString().ToLowerInvariant();
}
