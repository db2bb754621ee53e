using Orleans.Concurrency;
using Projection.Engine.Fingerprints;
using Projection.Engine.Simulation;
using Projection.Grains.Caching;
using Projection.Grains.Clustering;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Grains.Nodes;

namespace Projection.Grains.Simulation;

/// <param name="Fingerprint">
/// Of the simulation, as the caller worked it out. A silo with another engine finds another, and refuses.
/// </param>
internal sealed record PathOrder(
    Revision Revision,
    SimulationRequest Request,
    Fingerprint Fingerprint,
    int First,
    int Count
);

/// <param name="WasStored">Whether an earlier simulation had computed it.</param>
internal sealed record PathReply(PathBatch Batch, bool WasStored);

/// <summary>Computes batches of the paths of any simulation. Each silo has one.</summary>
internal interface IPathWorkerGrain : IGrainWithStringKey
{
    Task<PathReply> Compute(PathOrder order, CancellationToken cancellation);
}

[Reentrant]
[CollectionAgeLimit(Minutes = 2)]
[HomePlacement]
internal sealed class PathWorkerGrain(Simulators simulators, IResultStore store, ComputePool pool)
    : Grain,
        IPathWorkerGrain
{
    public async Task<PathReply> Compute(PathOrder order, CancellationToken cancellation)
    {
        var key = new Hasher().Add(order.Fingerprint).Add(order.First).Add(order.Count).Finish();
        if (await store.ReadAsync(key) is PathBatch stored)
        {
            return new(stored, WasStored: true);
        }

        var simulator = await simulators.GetAsync(order);
        var batch = await pool.RunAsync(() => simulator.Compute(order.First, order.Count, cancellation));
        store.Keep(key, batch);
        return new(batch, WasStored: false);
    }
}

/// <summary>The simulations that this silo has worked on lately, each prepared once.</summary>
internal sealed class Simulators(ModelGraphs graphs, ComputePool pool)
{
    private const int MostHeld = 4;
    private readonly BoundedCache<Fingerprint, Simulator> held = new(MostHeld);
    private readonly SingleFlight<Fingerprint, Simulator> preparing = new();

    public async ValueTask<Simulator> GetAsync(PathOrder order) =>
        held.TryGet(order.Fingerprint, out var simulator)
            ? simulator
            : (await preparing.RunAsync(order.Fingerprint, () => PrepareAsync(order))).Value;

    private async Task<Simulator> PrepareAsync(PathOrder order)
    {
        var model = (await graphs.GetAsync(order.Revision)).Model;
        var simulator = await pool.RunAsync(() =>
            Simulator.FingerprintOf(model, order.Request) == order.Fingerprint
                ? new Simulator(model, order.Request)
                : throw new InvalidOperationException(
                    $"The silos run different builds of Projection or on different platforms: this one has engine {EngineVersion.Text}."
                )
        );
        held.Add(order.Fingerprint, simulator, 1);
        return simulator;
    }
}
