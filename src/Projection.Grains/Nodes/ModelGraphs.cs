using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Steering;
using Projection.Grains.Caching;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Modeling.Resolution;

namespace Projection.Grains.Nodes;

/// <summary>A scenario's graph, with what its management rules did among its changes.</summary>
internal sealed record ManagedGraph(ScenarioGraph Graph, Firing[] Firings);

/// <summary>A compiled model, with the graph of each scenario that has been asked for.</summary>
internal sealed class RevisionGraphs(CompiledModel model, bool outline, ComputePool pool, NodeResults results)
{
    private readonly Dictionary<string, Lazy<Task<ManagedGraph>>> graphs = model.Scenarios.ToDictionary(
        scenario => scenario.Name,
        scenario => new Lazy<Task<ManagedGraph>>(() =>
            pool.RunAsync(() =>
                model.RulesOf(scenario).Length == 0
                    ? new(new(model, scenario, outline), [])
                    : Manage(model, scenario.Name, outline, results)
            )
        )
    );

    public CompiledModel Model => model;

    public Task<ManagedGraph> this[string scenario] => graphs[scenario].Value;

    /// <summary>What the rules do depends on the results, so it is worked out before the graph can be drawn.</summary>
    private static ManagedGraph Manage(CompiledModel model, string scenario, bool outline, NodeResults results)
    {
        var firings = new Management(new(model, scenario), fingerprint =>
            results.TryGet(fingerprint, out var held) ? held : null
        )
            .Project([])
            .Firings;
        return new(new(model, Management.After(model, scenario, firings), outline), firings);
    }
}

/// <summary>
/// The revisions that this silo has worked on lately. Each silo derives them itself, so no call carries a model.
/// </summary>
internal sealed class ModelGraphs(IGrainFactory grains, ModelVersions versions, ComputePool pool, NodeResults results)
{
    private const int MostHeld = 8;
    private readonly BoundedCache<Revision, RevisionGraphs> held = new(MostHeld);
    private readonly SingleFlight<Revision, RevisionGraphs> loading = new();

    public async ValueTask<RevisionGraphs> GetAsync(Revision revision) =>
        held.TryGet(revision, out var graphs)
            ? graphs
            : (await loading.RunAsync(revision, () => LoadAsync(revision))).Value;

    /// <exception cref="InvalidOperationException">The caller's engine is not this silo's.</exception>
    public async ValueTask<GraphNode> NodeAsync(NodeRequest request) =>
        (await GetAsync(request.Revision, request.Scenario)).Graph.Find(request.Path, request.Fingerprint)
        ?? throw new InvalidOperationException(
            $"The silos run different builds of Projection or on different platforms: this one has engine {EngineVersion.Text}."
        );

    public async ValueTask<ManagedGraph> GetAsync(Revision revision, string scenario) =>
        await (await GetAsync(revision))[scenario];

    private async Task<RevisionGraphs> LoadAsync(Revision revision)
    {
        var model = revision.Draft is { } draft
            ? await grains.GetGrain<IDraftGrain>(draft).Read()
            : (await versions.ReadAsync(revision.Model, revision.Version)).Model;
        var graphs = new RevisionGraphs(await pool.CompileAsync(model), revision.Outline, pool, results);
        held.Add(revision, graphs, 1);
        return graphs;
    }
}
