using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Modeling.Edits;

/// <summary>One or more edits, and the valid model that they lead to.</summary>
internal sealed record EditStep(IReadOnlyList<Edit> Edits, Model Model);

/// <summary>Cuts the edits of one version into the smallest steps after each of which a scenario can be run.</summary>
internal static class EditSteps
{
    /// <summary>
    /// In the edits' order, except that one which leaves the model invalid waits for those that mend it and forms a
    /// step with them. A node goes with its assumptions.
    /// </summary>
    public static IEnumerable<EditStep> Split(Model model, IReadOnlyList<Edit> edits, string scenario)
    {
        bool Holds(Model candidate) =>
            CompiledModel.Compile(WithOnly(candidate, scenario), new FaultList()) is not null;
        var units = Units(edits);
        var waiting = new List<Edit>();
        foreach (var (index, unit) in units.Index())
        {
            var mayOvertake =
                waiting.Count > 0
                && !waiting.Exists(earlier => unit.Exists(edit => Equals(Target(edit), Target(earlier))));
            if (mayOvertake && Edit.Apply(model, unit) is var alone && Holds(alone))
            {
                yield return new(unit, model = alone);
                continue;
            }

            waiting.AddRange(unit);
            if (Edit.Apply(model, waiting) is var together && (index == units.Count - 1 || Holds(together)))
            {
                yield return new(waiting, model = together);
                waiting = [];
            }
        }

        if (waiting.Count > 0)
        {
            yield return new(waiting, Edit.Apply(model, waiting));
        }
    }

    /// <summary>
    /// The model with no scenario but these and their ancestors, and no management rule of any other.
    /// </summary>
    public static Model WithOnly(Model model, params string[] scenarios)
    {
        var lineage = new HashSet<string>(Names.Comparer);
        foreach (var scenario in scenarios)
        {
            for (var name = scenario; name is not null && lineage.Add(name); )
            {
                name = model.Scenarios.FirstOrDefault(known => Names.Same(known.Name, name))?.Parent;
            }
        }

        // A rule names its scenario on its first row. One that names no scenario of the model stays, as a fault.
        var rules = model.Rows(SteeringTables.ManagementRules);
        var others = model
            .Scenarios.Select(known => known.Name)
            .Where(name => !lineage.Contains(name))
            .ToHashSet(Names.Comparer);
        var dropped = rules
            .Where(row => others.Contains(row.Text("scenario") ?? ""))
            .Select(row => row.Text("name") ?? "")
            .ToHashSet(Names.Comparer);
        return model.With(
            SteeringTables.ManagementRules,
            [.. rules.Where(row => !dropped.Contains(row.Text("name") ?? ""))]
        ) with
        {
            Scenarios = [.. model.Scenarios.Where(known => lineage.Contains(known.Name))],
        };
    }

    private static List<List<Edit>> Units(IReadOnlyList<Edit> edits)
    {
        var units = new List<List<Edit>>();
        foreach (var edit in edits)
        {
            if (
                units is [.., [NodeEdit { Old: null } or NodeEdit { New: null }, ..] last]
                && Target(edit) is StatementKey key
                && key.Node == ((NodeEdit)last[0]).Item.Path
            )
            {
                last.Add(edit);
            }
            else
            {
                units.Add([edit]);
            }
        }

        return units;
    }

    /// <summary>Edits with different targets give the same model in either order.</summary>
    private static object Target(Edit edit) =>
        edit switch
        {
            AssumptionSet set => set.Key,
            AssumptionRemoved removed => removed.Key,
            SettingChanged changed => changed.Setting,
            NodeEdit => Reordered.Nodes,
            ScenarioEdit => Reordered.Scenarios,
            RowEdit row => row.Item.Kind.Name,
            TableReplaced table => table.Kind.Name,
            Reordered reordered => reordered.List,
            _ => throw new ArgumentException($"{edit.Type} is not an edit of an existing model.", nameof(edit)),
        };
}
