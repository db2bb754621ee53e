using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Checks;

/// <summary>Checks the names and parents of the scenarios.</summary>
internal static class ScenarioCheck
{
    public const int MostScenarios = 10_000;

    /// <summary>The most scenarios in a line of descent from the central one.</summary>
    public const int LongestLineage = 100;

    /// <summary>
    /// Each scenario whose ancestry holds, with its line of descent from the central one's child down to itself.
    /// </summary>
    public static List<Scenario[]> Lineages(IReadOnlyList<Scenario> scenarios, FaultList faults)
    {
        if (scenarios.Count > MostScenarios)
        {
            faults.Error(
                scenarios[MostScenarios].Source.Where,
                $"The model has {scenarios.Count:N0} scenarios, more than the limit of {MostScenarios:N0}",
                "Remove some, or simulate paths instead"
            );
            return [];
        }

        var byName = new Dictionary<string, Scenario>(Names.Comparer);
        foreach (var scenario in scenarios)
        {
            var fault = StructureCheck.NameFault(scenario.Name);
            fault ??= Names.Same(scenario.Name, Scenario.Central) ? "is that of the plan without changes" : null;
            fault ??= byName.TryAdd(scenario.Name, scenario) ? null : "is used twice";
            if (fault is not null)
            {
                faults.Error(scenario.Source.Where, $"The scenario name '{scenario.Name}' {fault}", "Rename it");
            }
        }

        return
        [
            .. scenarios
                .Where(s => ReferenceEquals(byName.GetValueOrDefault(s.Name), s))
                .Select(s => Lineage(s, byName, faults))
                .OfType<Scenario[]>(),
        ];
    }

    private static Scenario[]? Lineage(Scenario scenario, Dictionary<string, Scenario> byName, FaultList faults)
    {
        var line = new List<Scenario> { scenario };
        while (!Names.Same(line[^1].Parent, Scenario.Central))
        {
            var child = line[^1];
            if (!byName.TryGetValue(child.Parent, out var parent))
            {
                faults.Error(
                    child.Source.Where,
                    $"The parent '{child.Parent}' of scenario {child.Name} does not exist",
                    Names.Suggest(child.Parent, byName.Keys.Prepend(Scenario.Central))
                );
                return null;
            }

            if (line.Exists(ancestor => ReferenceEquals(ancestor, parent)))
            {
                if (ReferenceEquals(parent, scenario))
                {
                    var loop = string.Join(" → ", line.Append(parent).Select(s => s.Name));
                    faults.Error(
                        scenario.Source.Where,
                        $"Scenario {scenario.Name} is its own ancestor ({loop})",
                        "Give one of them another parent, such as central"
                    );
                }

                return null;
            }

            line.Add(parent);
            if (line.Count > LongestLineage)
            {
                faults.Error(
                    scenario.Source.Where,
                    $"Scenario {scenario.Name} ends a line of more than the limit of {LongestLineage} scenarios, each the parent of the next",
                    "Give it a parent nearer to central"
                );
                return null;
            }
        }

        line.Reverse();
        return [.. line];
    }
}
