using Orleans.Concurrency;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Grains.Caching;
using Projection.Grains.Clustering;
using Projection.Grains.Computing;

namespace Projection.Grains.Nodes;

/// <summary>Computes batches of the jobs of any node. Each silo has one.</summary>
internal interface IBatchWorkerGrain : IGrainWithStringKey
{
    Task<NodeResult> Compute(NodeRequest node, int job, int batch);
}

/// <summary>Counts the batches computed for a revision, so that a long step can show its progress.</summary>
internal interface IBatchCountGrain : IGrainWithStringKey
{
    [OneWay]
    Task Add();

    Task<int> Read();
}

[Reentrant]
[HomePlacement]
internal sealed class BatchWorkerGrain(ModelGraphs graphs, ComputePool pool) : Grain, IBatchWorkerGrain
{
    public async Task<NodeResult> Compute(NodeRequest node, int job, int batch)
    {
        var own = (await graphs.NodeAsync(node)).Jobs[job];
        var result = await pool.RunAsync(() => own.Compute(batch));
        await GrainFactory.GetGrain<IBatchCountGrain>($"{node.Revision}").Add();
        return result;
    }
}

[CollectionAgeLimit(Minutes = 2)]
internal sealed class BatchCountGrain : Grain, IBatchCountGrain
{
    private int count;

    public Task Add() => Task.FromResult(++count);

    public Task<int> Read() => Task.FromResult(count);
}

/// <summary>
/// How a node's grain gets the results of its jobs: from memory, else from stored results, else from the workers.
/// </summary>
internal sealed class BatchJobs(
    IGrainFactory grains,
    Cluster cluster,
    NodeResults results,
    IResultStore store,
    ComputePool pool
)
{
    private readonly SingleFlight<Fingerprint, NodeResult> running = new();

    /// <summary>One job at a time, so that few results of batches are held at once.</summary>
    public async Task<List<NodeResult>> RunAsync(NodeRequest request, GraphNode node)
    {
        var done = new List<NodeResult>();
        foreach (var (index, job) in node.Jobs.Index())
        {
            done.Add(
                results.TryGet(job.Fingerprint, out var held)
                    ? held
                    : (await running.RunAsync(job.Fingerprint, () => ProduceAsync(request, index, job))).Value
            );
        }

        return done;
    }

    private async Task<NodeResult> ProduceAsync(NodeRequest request, int index, BatchJob job)
    {
        if (await store.ReadAsync(job.Fingerprint) is not { } result)
        {
            var batches = await Task.WhenAll(
                Enumerable
                    .Range(0, job.Batches)
                    .Select(batch =>
                        cluster.DespiteSilosAsync(() =>
                            grains
                                .GetGrain<IBatchWorkerGrain>(cluster.Home((int)job.Fingerprint.Low + batch))
                                .Compute(request, index, batch)
                        )
                    )
            );
            store.Keep(job.Fingerprint, result = await pool.RunAsync(() => job.Sum(batches)));
        }

        results.Hold(job.Fingerprint, result);
        return result;
    }
}
