using Orleans.Concurrency;
using Projection.Actuarial.Plan;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Grains.Clustering;
using Projection.Grains.Journals;
using Projection.Grains.Models;
using Projection.Grains.Nodes;
using Projection.Grains.Observability;
using Projection.Modeling.Resolution;

namespace Projection.Grains.Runs;

/// <summary>One entity in one scenario: the unit in which a run makes progress.</summary>
internal sealed record Step(Revision Revision, string Scenario, string Entity);

/// <summary>One scenario of one revision, in one silo.</summary>
internal interface IScenarioGrain : IGrainWithStringKey
{
    /// <summary>Sees to it that the entity's result exists, and says what that took.</summary>
    Task<StepWork> Project(Step step);

    Task<EntityResult> Result(Step step);

    /// <summary>What the management rules did in the step's scenario, in any entity.</summary>
    Task<Firing[]> Firings(Step step);

    /// <summary>The rules that the step's entity set off, and the limits that it breached.</summary>
    Task<RunEvent[]> Findings(Step step);
}

[Reentrant]
[CollectionAgeLimit(Minutes = 2)]
[HomePlacement]
internal sealed class ScenarioGrain(ModelGraphs graphs, NodeResults results, IJournal journal) : Grain, IScenarioGrain
{
    public async Task<StepWork> Project(Step step)
    {
        using var span = Telemetry
            .Source.StartActivity("step")
            ?.SetTag("projection.scenario", step.Scenario)
            .SetTag("projection.node", step.Entity);
        var graph = (await graphs.GetAsync(step.Revision, step.Scenario)).Graph;
        var (result, executed) = await EvaluateAsync(step);
        var computed =
            executed.Length == 0 ? 0 : await journal.NoteNodesAsync((long)EngineVersion.Fingerprint.Low, executed);
        var nodes = new NodeCounts(
            computed,
            executed.Length - computed,
            Math.Max(0, graph.SizeOf(step.Entity) - executed.Length)
        );
        Telemetry.NodesComputed.Add(nodes.Computed);
        Telemetry.NodesRebuilt.Add(nodes.Rebuilt);
        Telemetry.NodesReused.Add(nodes.Reused);

        var figures = ((EntityResult)result).Figures;
        double?[] ByYear(Figure figure) =>
            [
                .. Enumerable
                    .Range(0, figures.Years)
                    .Select(year => double.IsFinite(figures[figure, year]) ? figures[figure, year] : (double?)null),
            ];
        return new(
            new(
                step.Scenario,
                step.Entity,
                nodes,
                ByYear(Figure.NetResult),
                ByYear(Figure.EligibleOwnFunds),
                ByYear(Figure.Scr),
                ByYear(Figure.CoverageRatio)
            ),
            graph.SizeOf(step.Entity)
        );
    }

    public async Task<EntityResult> Result(Step step) => (EntityResult)(await EvaluateAsync(step)).Result;

    public async Task<Firing[]> Firings(Step step) => (await graphs.GetAsync(step.Revision, step.Scenario)).Firings;

    public async Task<RunEvent[]> Findings(Step step)
    {
        var model = (await graphs.GetAsync(step.Revision)).Model;
        var result = new ScenarioResult(step.Scenario, [await Result(step)]);
        var opening = model.Model.Settings.OpeningYear;
        return
        [
            .. from firing in await Firings(step)
            let probe = model.Steering.Rules.First(rule => rule.Name == firing.Rule).Trigger.Probe
            where probe.Top == step.Entity
            select new RuleFired(
                step.Scenario,
                firing.Rule,
                probe.Path,
                opening + firing.YearEnd,
                probe.Measure.Name,
                firing.Value,
                firing.Capital
            ),
            .. from limit in model.Steering.Appetite.Limits
            where limit.Probe.Top == step.Entity
            from breach in limit.Breaches(result)
            select new LimitBreached(
                step.Scenario,
                limit.Name,
                limit.Probe.Path,
                opening + breach.YearEnd,
                limit.Probe.Measure.Name,
                breach.Value,
                limit.BoundAt(breach.Value)
            ),
        ];
    }

    private async Task<NodeReply> EvaluateAsync(Step step)
    {
        var revision = await graphs.GetAsync(step.Revision);
        return await results.GetAsync(
            step.Revision,
            revision.Model,
            step.Scenario,
            (await revision[step.Scenario]).Graph[step.Entity]
        );
    }
}
