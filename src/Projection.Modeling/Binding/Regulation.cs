using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>The rule sets with the model's overrides, and its zone tables.</summary>
internal sealed class Regulation
{
    private readonly Dictionary<string, Lazy<RuleSet>> rules = [];

    public Regulation(
        IReadOnlyList<TableRow> overrides,
        IReadOnlyList<TableRow> weights,
        IReadOnlyList<TableRow> correlations,
        FaultList faults
    )
    {
        var sound = overrides.Where(row => Holds(row, faults)).ToList();
        foreach (var name in RuleSet.Names)
        {
            // An override for one rule set comes after those for all.
            rules[name] = new(() =>
                RuleSet
                    .Named(name)!
                    .With(
                        sound
                            .Where(row => SetsOf(row).Any(set => set.Name == name))
                            .OrderBy(row => row.Text("rules") is not null)
                            .Select(row => KeyValuePair.Create(row.Text("parameter")!, row.Number("value")!.Value))
                    )
            );
        }

        foreach (var row in weights.Where(row => row.Number("weight") < 0))
        {
            faults.Error(row.Where("weight"), $"The weight is {row.Number("weight")}", "Give zero or more");
        }

        Zones = new(
            weights
                .GroupBy(PerilAndCountry)
                .ToDictionary(
                    table => table.Key,
                    IReadOnlyDictionary<int, double> (table) =>
                        table
                            .DistinctBy(row => Zone(row, "zone"))
                            .ToDictionary(row => Zone(row, "zone"), row => row.Number("weight")!.Value)
                ),
            correlations.GroupBy(PerilAndCountry).ToDictionary(table => table.Key, table => Matrix([.. table], faults))
        );
    }

    public ZoneTables Zones { get; }

    public RuleSet At(RuleChoice choice, DateOnly date) =>
        rules[
            choice switch
            {
                RuleChoice.ByDate => RuleSet.For(date).Name,
                _ => RuleSet.Names[(int)choice - 1],
            }
        ].Value;

    private static IEnumerable<RuleSet> SetsOf(TableRow row) =>
        RuleSet
            .Names.Where(name => row.Text("rules") is not { } only || Names.Same(only, name))
            .Select(name => RuleSet.Named(name)!)
            .Where(set => set.Has(row.Text("parameter")!));

    private static bool Holds(TableRow row, FaultList faults)
    {
        var path = row.Text("parameter")!;
        var sets = SetsOf(row).ToList();
        if (sets.Count == 0)
        {
            faults.Error(
                row.Where("parameter"),
                $"The {row.Text("rules") ?? "legal"} rules have no parameter '{path}'",
                Names.Suggest(path, RuleSet.AllPaths)
            );
            return false;
        }

        var cause = sets.Select(set => set.CheckOverride(path, row.Number("value")!.Value))
            .FirstOrDefault(found => found is not null);
        if (cause is not null)
        {
            faults.Error(row.Where("value"), cause, "Correct the value");
        }
        else if (sets[0].WhyIdle(path) is { } idle)
        {
            faults.Warn(row.Where("parameter"), idle, "Remove the override");
        }

        return cause is null;
    }

    private static (Peril, string) PerilAndCountry(TableRow row) =>
        (Names.Parse<Peril>(row.Text("peril")!)!.Value, ZoneTables.CountryCode(row.Text("country")!));

    private static int Zone(TableRow row, string column) => (int)row.Number(column)!.Value;

    private static CorrelationMatrix Matrix(List<TableRow> rows, FaultList faults)
    {
        var pairs = new Dictionary<(int, int), double>();
        foreach (var row in rows)
        {
            var a = Zone(row, "zone");
            var b = Zone(row, "other_zone");
            var value = row.Number("correlation")!.Value;
            if (Math.Abs(value) > 1 || (a == b && value != 1) || pairs.GetValueOrDefault((a, b), value) != value)
            {
                faults.Error(
                    row.Where("correlation"),
                    $"Zones {a} and {b} cannot have a correlation of {value}",
                    "Give one from -1 to 1, the same in both orders, and 1 for a zone with itself"
                );
            }

            pairs[(a, b)] = pairs[(b, a)] = value;
        }

        int[] zones = [.. pairs.Keys.Select(pair => pair.Item1).Distinct().Order()];
        var cells = zones.SelectMany(a => zones.Select(b => (a, b)));
        if (cells.Where(pair => pair.a != pair.b && !pairs.ContainsKey(pair)).Take(1).ToList() is [var missing])
        {
            faults.Error(
                rows[0].Source.Where,
                $"Zones {missing.a} and {missing.b} have no correlation",
                "Give every pair, with 0 for independent zones"
            );
            return new([], []);
        }

        return new([.. zones.Select(zone => $"{zone}")], [.. cells.Select(pair => pairs.GetValueOrDefault(pair, 1))]);
    }
}
