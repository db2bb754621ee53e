using System.Runtime.CompilerServices;
using Projection.Grains.Caching;
using Projection.Grains.Clustering;
using Projection.Grains.Computing;
using Projection.Grains.Journals;
using Projection.Modeling.Models;

namespace Projection.Grains.Models;

/// <summary>
/// Reads stored versions. In a cluster, each silo keeps the latest that it has seen of a model and applies the later
/// edits to that itself: a whole model crosses between silos once, and compiling an edit takes over what it left alone.
/// </summary>
/// <param name="journal">Needed only in a cluster.</param>
internal sealed class ModelVersions(IGrainFactory grains, Cluster cluster, IJournal? journal)
{
    private const int MostModels = 16;
    private readonly BoundedCache<string, StrongBox<ModelState>> latest = new(MostModels);
    private readonly SingleFlight<(string, int), Model> reading = new();
    private readonly Lock gate = new();

    public async Task<ModelVersion> ReadAsync(string id, int? version)
    {
        if (cluster.Id is null)
        {
            return await grains.GetGrain<IModelGrain>(id).Read(version);
        }

        var number = version ?? await new ModelStreams(journal!, id).LatestAsync();
        return new(
            number,
            (await reading.RunAsync((id, number), () => cluster.DespiteSilosAsync(() => LoadAsync(id, number)))).Value
        );
    }

    public void Remember(string id, ModelState state)
    {
        if (cluster.Id is null)
        {
            return;
        }

        lock (gate)
        {
            latest.Add(id, new(state), 1);
            if (latest.TryGet(id, out var known) && known.Value!.Version <= state.Version)
            {
                known.Value = state;
            }
        }
    }

    private async Task<Model> LoadAsync(string id, int version)
    {
        var state = latest.TryGet(id, out var known) ? known.Value : null;
        var streams = new ModelStreams(journal!, id);
        if (state?.Version != version)
        {
            state =
                state?.Version < version && version <= await streams.LatestAsync()
                    ? await streams.ReplayAsync(state, version)
                    : new(version, (await grains.GetGrain<IModelGrain>(id).Read(version)).Model);
            Remember(id, state);
        }

        return state.Model!;
    }
}
