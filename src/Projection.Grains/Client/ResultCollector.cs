using System.Collections.Concurrent;
using System.Diagnostics;
using Projection.Engine.Results;
using Projection.Engine.Steering;
using Projection.Grains.Clustering;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Grains.Runs;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Grains.Client;

/// <summary>
/// Fetches each step's result as soon as it is done, while a silo still holds it, and puts them in the model's order.
/// </summary>
internal sealed class ResultCollector
{
    /// <summary>
    /// Past this many segments times scenarios, a run keeps segments for the central scenario only, unless asked for
    /// all.
    /// </summary>
    private const int MostSegmentResults = 5000;

    private readonly IGrainFactory grains;
    private readonly CompiledModel model;
    private readonly string[] entities;
    private readonly Steps steps;
    private readonly ConcurrentDictionary<Step, EntityResult> results = [];
    private readonly ConcurrentDictionary<string, Firing[]> firings = [];
    private readonly IProgress<double>? progress;
    private BatchProgress? batches;

    public ResultCollector(
        IGrainFactory grains,
        Cluster cluster,
        Revision revision,
        Model model,
        IEnumerable<string>? scenarios,
        IProgress<double>? progress,
        bool keepsEverySegment
    )
    {
        this.grains = grains;
        this.model = Compilation.Compile(model);
        this.progress = progress;
        entities = [.. this.model.Tree.Tops.Select(entity => entity.Path)];
        var wanted = scenarios?.Select(name => this.model.Scenario(name).Name).ToHashSet() ?? [];
        string[] names =
        [
            .. this
                .model.Scenarios.Select(scenario => scenario.Name)
                .Where(name => wanted.Count == 0 || wanted.Contains(name)),
        ];
        var isLarge =
            names.Length > 1
            && (long)names.Length * model.Nodes.Count(node => node.Kind == NodeKind.Segment) > MostSegmentResults;
        Request = new(
            revision with
            {
                Outline =
                    isLarge && !keepsEverySegment && this.model.Steering.Probes.All(probe => probe.Path == probe.Top),
            },
            names
        );
        steps = new(grains, cluster, this.model, Request);
    }

    public RunRequest Request { get; }

    /// <summary>Follows a recorded run.</summary>
    public async Task<RunOutcome> CollectAsync(IAsyncEnumerable<RunEntry> entries, CancellationToken cancellation)
    {
        await using var watching = WatchBatches();
        await foreach (var entry in entries)
        {
            switch (entry.Event)
            {
                case StepProjected step:
                    await FetchAsync(new(Request.Revision, step.Scenario, step.Entity), cancellation)
                        .WaitAsync(cancellation);
                    break;
                case RunCompleted completed:
                    // A run that ended long ago may have lost its step events.
                    await steps.TakeAsync(
                        [.. steps.All.Where(step => !results.ContainsKey(step))],
                        FetchAsync,
                        cancellation
                    );
                    return new(Results(), completed.Nodes, completed.Seconds);
                case RunFailed { Reason: RunFailure.Refused } refused:
                    throw new InputException(refused.Faults);
                case RunFailed { Reason: RunFailure.Cancelled } cancelled:
                    throw new RunCancelledException(cancelled.Message);
                case RunFailed failed:
                    throw new InvalidOperationException(
                        failed.Message,
                        failed.Detail is null ? null : new InvalidOperationException(failed.Detail)
                    );
            }
        }

        throw new UnreachableException("A run's last event says how it ended.");
    }

    /// <summary>Takes the steps itself, for a run that is not recorded.</summary>
    public async Task<RunOutcome> ProjectAsync(CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        await using var watching = WatchBatches();
        var counts = new ConcurrentBag<StepWork>();
        await steps.TakeAsync(steps.All, TakeAsync, cancellation);
        return new(Results(), NodeCounts.FromSteps(counts), Stopwatch.GetElapsedTime(start).TotalSeconds);

        async Task TakeAsync(Step step, CancellationToken stop)
        {
            counts.Add(await steps.ProjectAsync(step, stop));
            await FetchAsync(step, stop);
        }
    }

    private BatchProgress? WatchBatches() =>
        batches =
            progress is not null && model.Model.Nodes.Any(node => node.SegmentKind.WorksInBatches)
                ? new(grains, model, Request, progress)
                : null;

    private async Task FetchAsync(Step step, CancellationToken cancellation)
    {
        results[step] = await steps.ResultAsync(step, cancellation);
        if (model.Steering.Rules.Length > 0 && step.Entity == entities[0])
        {
            firings[step.Scenario] = await steps.FiringsAsync(step, cancellation);
        }

        (batches ?? progress)?.Report((double)results.Count / (Request.Scenarios.Length * entities.Length));
    }

    private RunResults Results()
    {
        var scenarios = Array.ConvertAll(Request.Scenarios, scenario =>
            ScenarioResult.Gather(
                scenario,
                Array.ConvertAll(entities, entity => results[new(Request.Revision, scenario, entity)])
            ) with
            {
                Firings = firings.GetValueOrDefault(scenario, []),
            }
        );
        return new(Management.After(model, scenarios), Request.Revision.Version, scenarios);
    }
}
