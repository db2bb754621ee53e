using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>What compiling found for one entity. A later version that states the same of it takes this over.</summary>
internal sealed class EntityOutcome
{
    private readonly Dictionary<string, (ResolvedEntity? Entity, Fault[] Warnings)> byScenario = [];

    public ResolvedEntity? Central => byScenario[Scenario.Central].Entity;

    public IReadOnlyList<UsedDefault> Defaults { get; set; } = [];

    /// <summary>
    /// The outcomes that hold for a model too: it differs from the earlier one only by statements within other
    /// entities.
    /// </summary>
    public static Dictionary<string, EntityOutcome> StillValid(CompiledModel? earlier, Model model)
    {
        // Compared by reference, since equal values may come from other lines of the files, which the warnings quote.
        if (
            earlier is not { Model: var before, Outcomes.Count: > 1 }
            || !ReferenceEquals(before.Settings, model.Settings)
            || !ReferenceEquals(before.Nodes, model.Nodes)
            || !ReferenceEquals(before.Scenarios, model.Scenarios)
            || before.Tables != model.Tables
            || model.Rows(TableKinds.RuleOverrides).Count > 0
        )
        {
            return [];
        }

        var changed = model
            .Statements.Where(now => !ReferenceEquals(before.Statements.GetValueOrDefault(now.Key), now.Value))
            .Select(now => now.Key)
            .Concat(before.Statements.Keys.Where(key => !model.Statements.ContainsKey(key)))
            .ToList();
        if (
            changed.Exists(key =>
                key.Node == Node.Root || Assumptions.Find(key.Assumption)?.Input is Input.Currency or Input.ExchangeRate
            )
        )
        {
            return [];
        }

        // A reinsurer's curves depend on its cedants' claims.
        var touched = changed
            .Select(key => key.Node.Split('/')[0])
            .Concat(model.Nodes.Where(node => node.TakesTreaty).Select(node => node.Entity))
            .ToHashSet();
        return earlier.Outcomes.Where(outcome => !touched.Contains(outcome.Key)).ToDictionary();
    }

    /// <summary>
    /// The entity in a scenario: resolved the first time, and afterwards recalled with the warnings that it gave.
    /// </summary>
    public ResolvedEntity? In(string scenario, FaultList faults, Func<ResolvedEntity?> resolve)
    {
        if (!byScenario.TryGetValue(scenario, out var known))
        {
            return (byScenario[scenario] = faults.CollectWarnings(resolve)).Entity;
        }

        Array.ForEach(known.Warnings, warning => faults.Warn(warning.Where, warning.Cause, warning.Mend));
        return known.Entity;
    }
}
