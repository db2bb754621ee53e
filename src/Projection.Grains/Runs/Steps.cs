using Projection.Engine.Results;
using Projection.Grains.Clustering;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Grains.Runs;

/// <summary>
/// Takes the steps of a run, several at a time in each silo. A step whose silo dies is taken again in another.
/// </summary>
internal sealed class Steps(IGrainFactory grains, Cluster cluster, CompiledModel model, RunRequest request)
{
    /// <summary>
    /// Enough to keep a silo's compute threads busy, and few enough for memory to stay flat and a cancellation to be
    /// quick.
    /// </summary>
    private static readonly int AtOnce = 4 * Environment.ProcessorCount;

    /// <summary>An entity's scenarios follow one another, while the nodes that they share are still held.</summary>
    public Step[] All { get; } =
    [
        .. model.Tree.Tops.SelectMany(top =>
            request.Scenarios.Select(scenario => new Step(request.Revision, scenario, top.Path))
        ),
    ];

    public Task<StepWork> ProjectAsync(Step step, CancellationToken cancellation) =>
        cluster.DespiteOutagesAsync(() => GrainOf(step, HomeOf(step)).Project(step), cancellation);

    public Task<RunEvent[]> FindingsAsync(Step step, CancellationToken cancellation) =>
        cluster.DespiteOutagesAsync(() => GrainOf(step, HomeOf(step)).Findings(step), cancellation);

    /// <summary>Through this silo, which may hold the result already.</summary>
    public Task<EntityResult> ResultAsync(Step step, CancellationToken cancellation) =>
        cluster.DespiteOutagesAsync(() => GrainOf(step, cluster.Here).Result(step), cancellation);

    public Task<Firing[]> FiringsAsync(Step step, CancellationToken cancellation) =>
        cluster.DespiteOutagesAsync(() => GrainOf(step, cluster.Here).Firings(step), cancellation);

    /// <exception cref="InputException">
    /// With each fault that a node found, and the first scenario that has it.
    /// </exception>
    public async Task TakeAsync(Step[] steps, Func<Step, CancellationToken, Task> take, CancellationToken cancellation)
    {
        var refusals = new InputException?[steps.Length];
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = AtOnce,
            CancellationToken = cancellation,
            TaskScheduler = TaskScheduler.Current,
        };
        await Task.WhenAll(
            steps
                .Index()
                .GroupBy(step => HomeOf(step.Item))
                .Select(lane => Parallel.ForEachAsync(lane, options, async (step, stop) =>
                    {
                        try
                        {
                            await take(step.Item, stop).WaitAsync(stop);
                        }
                        catch (InputException refusal)
                        {
                            refusals[step.Index] = refusal;
                        }
                    }))
        );

        var faults = steps
            .Zip(refusals)
            .SelectMany(pair => pair.Second?.Faults ?? [], (pair, fault) => (pair.First.Scenario, Fault: fault))
            .DistinctBy(found => found.Fault)
            .ToList();
        if (faults.Count > 0)
        {
            throw new InputException([
                .. faults.Select(found =>
                    found.Fault with
                    {
                        Cause = $"in scenario {found.Scenario}, {found.Fault.Cause}",
                    }
                ),
            ]);
        }
    }

    private string HomeOf(Step step) => cluster.HomeOf(model, step.Entity, step.Scenario);

    private IScenarioGrain GrainOf(Step step, string home) =>
        grains.GetGrain<IScenarioGrain>($"{home}{step.Revision}/{step.Scenario}");
}
