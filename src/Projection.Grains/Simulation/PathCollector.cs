using System.Collections.Concurrent;
using System.Diagnostics;
using Projection.Engine.Results;
using Projection.Engine.Simulation;
using Projection.Grains.Clustering;
using Projection.Grains.Models;
using Projection.Modeling.Faults;

namespace Projection.Grains.Simulation;

/// <summary>Hands a simulation's batches to the workers, a few at a time, and puts their paths in order.</summary>
internal static class PathCollector
{
    /// <exception cref="InputException">With the faults of the first path that cannot be valued.</exception>
    public static async Task<SimulationOutcome> CollectAsync(
        IGrainFactory grains,
        Cluster cluster,
        Revision revision,
        RunResults plan,
        SimulationRequest request,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var start = Stopwatch.GetTimestamp();
        var result = new SimulationResult(plan, request);
        var fingerprint = Simulator.FingerprintOf(plan.Model, request);
        var flying = new Queue<Task<PathReply>>();
        var loads = new ConcurrentDictionary<string, int>();
        var reused = 0;
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            for (int asked = 0, taken = 0; taken < request.Batches; taken++)
            {
                for (
                    ;
                    asked < request.Batches && flying.Count < 4 * Environment.ProcessorCount * cluster.Homes.Length;
                    asked++
                )
                {
                    var order = new PathOrder(
                        revision,
                        request,
                        fingerprint,
                        asked * request.BatchSize,
                        request.PathsIn(asked)
                    );
                    flying.Enqueue(cluster.DespiteOutagesAsync(() => ComputeAsync(order), ending.Token));
                }

                var reply = await flying.Dequeue().WaitAsync(cancellation);
                result.Add(taken * request.BatchSize, reply.Batch);
                reused += reply.WasStored ? request.PathsIn(taken) : 0;
                progress?.Report((taken + 1.0) / request.Batches);
            }
        }
        finally
        {
            await ending.CancelAsync();
        }

        return new(result, revision.Version, reused, Stopwatch.GetElapsedTime(start).TotalSeconds);

        // The silo with the fewest batches gets the next, so a slow one holds up little.
        async Task<PathReply> ComputeAsync(PathOrder order)
        {
            var home = cluster.Homes.MinBy(loads.GetValueOrDefault)!;
            loads.AddOrUpdate(home, 1, (_, load) => load + 1);
            try
            {
                return await grains.GetGrain<IPathWorkerGrain>(home).Compute(order, ending.Token);
            }
            finally
            {
                loads.AddOrUpdate(home, 0, (_, load) => load - 1);
            }
        }
    }
}
