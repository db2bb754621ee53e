using Projection.Engine.Results;
using Projection.Modeling.Models;
using Projection.Modeling.Resolution;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Live;

/// <summary>A model's nodes as one tree, with the entities under their group.</summary>
internal static class Outline
{
    public static IEnumerable<Node> Nodes(CompiledModel model) =>
        model.Tree.Group is { } group ? model.Model.Nodes.Prepend(group) : model.Model.Nodes;

    /// <summary>The currency and unit of what the entities state.</summary>
    public static string Amounts(CompiledModel model) =>
        model
            .Scenarios[0]
            .Entities.Select(entity => model.Model.Settings.AmountsIn(entity.Currency))
            .Distinct()
            .ToList()
            is var units
        && units.Count > 1
            ? T($"{string.Join(T(" or "), units)}, as each entity keeps its accounts")
            : string.Concat(units);

    /// <summary>Whether a scenario's results have all the nodes that the central one's have.</summary>
    public static bool IsWhole(RunResults run, ScenarioResult results) =>
        results.Entities.Sum(entity => entity.Nodes.Length)
        == run.Scenarios[0].Entities.Sum(entity => entity.Nodes.Length);

    public static string ParentOf(CompiledModel model, Node node) =>
        node.Kind == NodeKind.Entity && model.Tree.Group is { } group ? group.Path : node.Parent;
}
