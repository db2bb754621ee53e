using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Grains.Caching;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Modeling.Resolution;

namespace Projection.Grains.Nodes;

/// <summary>A compiled model, with the graph of each scenario that has been asked for.</summary>
internal sealed class RevisionGraphs(CompiledModel model, bool outline)
{
    private readonly Dictionary<string, Lazy<ScenarioGraph>> graphs =
        model.Scenarios.ToDictionary(scenario => scenario.Name, scenario => new Lazy<ScenarioGraph>(() => new(model, scenario, outline)));

    public CompiledModel Model => model;

    public ScenarioGraph this[string scenario] => graphs[scenario].Value;
}

/// <summary>The revisions that this silo has worked on lately. Each silo derives them itself, so no call carries a model.</summary>
internal sealed class ModelGraphs(IGrainFactory grains, ComputePool pool)
{
    private const int MostHeld = 8;
    private readonly BoundedCache<Revision, RevisionGraphs> held = new(MostHeld);
    private readonly SingleFlight<Revision, RevisionGraphs> loading = new();

    public async ValueTask<RevisionGraphs> OfAsync(Revision revision) =>
        held.TryGet(revision, out var graphs) ? graphs : (await loading.RunAsync(revision, () => LoadAsync(revision))).Value;

    /// <exception cref="InvalidOperationException">The caller's engine is not this silo's.</exception>
    public async ValueTask<GraphNode> NodeAsync(NodeRequest request) => (await OfAsync(request.Revision))[request.Scenario][request.Path] is var node && node.Fingerprint == request.Fingerprint
        ? node
        : throw new InvalidOperationException($"The silos run different builds of Projection or on different platforms: this one has engine {EngineVersion.Text}.");

    private async Task<RevisionGraphs> LoadAsync(Revision revision)
    {
        var graphs = new RevisionGraphs(await pool.CompileAsync(await revision.ReadAsync(grains)), revision.Outline);
        held.Add(revision, graphs, 1);
        return graphs;
    }
}
