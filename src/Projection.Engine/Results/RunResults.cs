using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Results;

/// <param name="Entities">In the order of the model.</param>
internal sealed record ScenarioResult(string Name, EntityResult[] Entities, EntityResult? Group = null)
{
    /// <summary>What the management rules did, in the order in which they did it.</summary>
    public Firing[] Firings { get; init; } = [];

    /// <summary>The group, if there is one, then the entities.</summary>
    public IEnumerable<EntityResult> Tops => Group is null ? Entities : Entities.Prepend(Group);

    /// <param name="name">The scenario's.</param>
    /// <param name="results">Those of the entities, then that of their group if they have one.</param>
    public static ScenarioResult Gather(string name, EntityResult[] results) =>
        results[^1].Nodes[0].Kind == NodeKind.Group ? new(name, results[..^1], results[^1]) : new(name, results);

    public NodeFigures? Find(string path) =>
        Tops.SelectMany(entity => entity.Nodes).FirstOrDefault(node => node.Path == path);
}

/// <summary>A model version with the results of some of its scenarios: what every output is made from.</summary>
internal sealed record RunResults(CompiledModel Model, int ModelVersion, IReadOnlyList<ScenarioResult> Scenarios)
{
    public Settings Settings => Model.Model.Settings;
}
