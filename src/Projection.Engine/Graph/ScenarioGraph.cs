using System.Runtime.CompilerServices;
using Projection.Engine.Fingerprints;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>
/// The nodes of one scenario of a model version, wired and fingerprinted. Whatever is calibrated at the valuation date
/// reads the central plan's nodes. Immutable.
/// </summary>
internal sealed class ScenarioGraph
{
    private static readonly ConditionalWeakTable<ResolvedScenario, ScenarioGraph> CentralPlans = [];

    private readonly Business business;
    private readonly EntityWiring wiring;

    /// <param name="outline">
    /// Whether a scenario other than the central one leaves out the figures of levels and segments.
    /// </param>
    public ScenarioGraph(CompiledModel model, ResolvedScenario scenario, bool outline = false)
    {
        ScenarioGraph Central() => CentralPlans.GetValue(model.Scenarios[0], plan => new(model, plan));

        var isCentralPlan = ReferenceEquals(scenario, model.Scenarios[0]);
        var departsAtOpening = !isCentralPlan && Array.Exists(scenario.Changes, change => change.KnownAt == 0);
        var keepsParts = !outline || scenario.Name == Scenario.Central;
        business = new(scenario, model.Model.Settings, departsAtOpening ? Central().business : null);
        wiring = new(model, scenario, business, keepsParts, isCentralPlan ? null : () => Central().wiring);
        Entities = [.. scenario.Entities.Select(wiring.NodeOf)];
        Tops = scenario.Group is { } group
            ? [.. Entities, wiring.Add(new GroupNode(group, [.. Entities], model.Model.Settings))]
            : [.. Entities];
    }

    public IReadOnlyList<EntityNode> Entities { get; }

    /// <summary>The entities, then their group if they have one.</summary>
    public IReadOnlyList<GraphNode> Tops { get; }

    /// <summary>The scenario's own.</summary>
    public IEnumerable<GraphNode> Nodes => wiring.Nodes.Values;

    public GraphNode this[string path] => wiring.Nodes[path];

    /// <inheritdoc cref="EntityWiring.Find"/>
    public GraphNode? Find(string path, Fingerprint fingerprint) => wiring.Find(path, fingerprint);

    /// <inheritdoc cref="EntityWiring.SizeOf"/>
    public int SizeOf(string top) => wiring.SizeOf(top);
}
