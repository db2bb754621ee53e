using Projection.Actuarial.Plan;
using Projection.Actuarial.Simulation;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Reviewing;

/// <summary>
/// Finds the changes of scenarios, the actions of rules and the risks that move no amount. Each is left out or put in
/// on its own.
/// </summary>
internal sealed class IdleDecisions(Bench bench, Lazy<BoundChange[][]> hardTimes)
{
    private readonly CompiledModel model = bench.Model;

    /// <summary>How many could not be tried for lack of work.</summary>
    public int Untried { get; private set; }

    public IEnumerable<IdleInput> Changes() =>
        from scenario in model.Scenarios
        from change in scenario.Changes
        where change.Scenario == scenario.Name && IsIdle(WithAndWithout(scenario, change))
        select new IdleInput(
            InputKind.ScenarioChange,
            scenario.Name,
            change.Change.Assumption,
            change.Where,
            ReasonOf(change, scenario)
        );

    public IEnumerable<IdleInput> Actions() =>
        from rule in model.Steering.Rules
        from action in rule.Actions
        where IsIdle(Taken(rule with { Actions = [action] }))
        select new IdleInput(
            InputKind.RuleAction,
            rule.Name,
            action.Change.Change.Assumption,
            action.Change.Where,
            ReasonOf(action.Change, model.Scenario(rule.Scenario))
        );

    /// <param name="around">The scenarios around which paths may be drawn.</param>
    public IEnumerable<IdleInput> Risks(IReadOnlyList<ResolvedScenario> around)
    {
        foreach (var risk in model.Steering.Risks)
        {
            var reason = NeverDrawn(risk, around);
            if (
                reason is not null
                || (risk.Losses is null && IsIdle(around.SelectMany(scenario => Drawn(risk, scenario))))
            )
            {
                yield return new(
                    InputKind.Risk,
                    risk.Name,
                    risk.Assumption.Name,
                    risk.Change.Where,
                    reason ?? ReasonOf(risk.Change, around[0])
                );
            }
        }
    }

    private static string? NeverDrawn(Risk risk, IReadOnlyList<ResolvedScenario> around) =>
        risk.Law switch
        {
            RiskLaw.Normal or RiskLaw.Lognormal when risk.Volatility == 0 => "its volatility is 0",
            RiskLaw.Jump when risk.Probability == 0 => "its probability is 0",
            RiskLaw.Compound
                when !around.SelectMany(risk.LeavesIn).Any(leaf => ExpectsLosses(risk.Losses!, leaf.Basis.Final)) =>
                "no such loss is expected",
            _ => null,
        };

    private static bool ExpectsLosses(LawInputs law, Basis basis) =>
        new[] { law.Count, law.Type.LossRatio, law.Type.Entered }.Any(input =>
            Array.Exists(basis.SeriesOf(input), value => value > 0)
        );

    /// <summary>A trial that is refused shows that the input is read.</summary>
    private bool IsIdle(IEnumerable<Effect> trials)
    {
        var effect = trials.FirstOrDefault(each => each != Effect.None, Effect.None);
        Untried += effect == Effect.Untried ? 1 : 0;
        return effect == Effect.None;
    }

    private IEnumerable<ResolvedScenario> Family(string name) =>
        model
            .Scenarios.Where(scenario => model.Lineage(scenario).Contains(name))
            .OrderBy(scenario => scenario.Name != name);

    /// <summary>
    /// A change may serve a scenario that starts from its own, and the terms of a treaty may serve a simulation.
    /// </summary>
    private IEnumerable<Effect> WithAndWithout(ResolvedScenario own, BoundChange change)
    {
        BoundChange[] Without(BoundChange[] changes) =>
            Array.FindAll(changes, other => !ReferenceEquals(other, change));
        foreach (var scenario in Family(own.Name))
        {
            yield return bench.Compare(scenario.Changes, Without(scenario.Changes));
        }

        var hasRisks = model.Steering.Risks.Length > 0;
        if (
            change.Assumption.Has(AssumptionTrait.ServesStudies)
            || (hasRisks && change.Assumption.Has(AssumptionTrait.OfLossLaw))
        )
        {
            yield return Effect.Moves;
        }

        foreach (var stress in hasRisks && change.Assumption.Scope == Scope.Treaty ? hardTimes.Value : [])
        {
            BoundChange[] stressed = [.. own.Changes, .. stress];
            yield return bench.Compare(stressed, Without(stressed));
        }
    }

    /// <summary>At each closing, whether or not the rule would fire there.</summary>
    private IEnumerable<Effect> Taken(ManagementRule rule) =>
        from scenario in Family(rule.Scenario)
        from yearEnd in Enumerable.Range(1, model.Model.Settings.Horizon)
        let changes = rule.Changes(new(rule.Name, new(yearEnd), 0, Capital: 1)).ToList()
        select changes[0].KnownAt > model.Model.Settings.Horizon && yearEnd == 1
            ? Effect.Moves
            : bench.Compare(scenario.Changes, [.. scenario.Changes, .. changes]);

    /// <summary>A departure of the risk's own size, in each year.</summary>
    private IEnumerable<Effect> Drawn(Risk risk, ResolvedScenario scenario)
    {
        var multiplies = risk is { Law: RiskLaw.Lognormal, IsOnGrowth: false };
        var size = risk.Law switch
        {
            RiskLaw.Jump => risk.Size,
            RiskLaw.Bootstrap => -0.1,
            _ => multiplies ? 1 / (1 + risk.Volatility) : risk.Volatility,
        };
        var change = risk.Change with
        {
            Change = risk.Change.Change with { Operation = multiplies ? Operation.Multiply : Operation.Add },
        };
        var drawn = risk.LeavesIn(scenario)
            .Select(leaf =>
                change.Over(1, [.. Enumerable.Repeat(size, model.Model.Settings.Horizon)]) with
                {
                    Nodes = [leaf.Node.Path],
                }
            );
        yield return bench.Compare(
            scenario.Changes,
            [.. scenario.Changes, .. Risk.AreNested(risk.LeavesIn(scenario)) ? [change.Over(1, [size])] : drawn]
        );
    }

    private string? ReasonOf(BoundChange change, ResolvedScenario scenario)
    {
        var input = change.Assumption.Input;
        var parent = model.Scenario(scenario.Definition.Parent);
        var start = change.Scenario == scenario.Name ? parent : scenario;
        ResolvedNode[] leaves = [.. start.Leaves.Where(leaf => change.Reaches(leaf.Node))];
        var series = Array.ConvertAll(leaves, leaf => leaf.Basis.Final.SeriesOf(input));
        if (change.Change.Operation == Operation.Multiply && Array.TrueForAll(series, values => values is [0]))
        {
            return "it multiplies a value of 0";
        }

        var leavesAsItIs =
            change.Scenario == scenario.Name
            && Array.TrueForAll(series, values => change.Apply(values, change.Operand).SequenceEqual(values));
        return leavesAsItIs
            ? $"{start.Name} has that value already"
            : IdleReasons.Find(change.Assumption, leaves, start);
    }
}
