using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Results;

/// <param name="Entities">In the order of the model.</param>
internal sealed record ScenarioResult(string Name, EntityResult[] Entities)
{
    public NodeFigures? Find(string path) => Entities.SelectMany(entity => entity.Nodes).FirstOrDefault(node => node.Path == path);
}

/// <summary>A model version with the results of some of its scenarios: what every output is made from.</summary>
internal sealed record RunResults(CompiledModel Model, int ModelVersion, IReadOnlyList<ScenarioResult> Scenarios)
{
    public Settings Settings => Model.Model.Settings;
}
