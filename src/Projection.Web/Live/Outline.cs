using Projection.Modeling.Models;
using Projection.Modeling.Resolution;

namespace Projection.Web.Live;

/// <summary>A model's nodes as one tree, with the entities under their group.</summary>
internal static class Outline
{
    public static IEnumerable<Node> Of(CompiledModel model) => model.Tree.Group is { } group ? model.Model.Nodes.Prepend(group) : model.Model.Nodes;

    public static string ParentOf(CompiledModel model, Node node) => node.Kind == NodeKind.Entity && model.Tree.Group is { } group ? group.Path : node.Parent;
}
