using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Binding;

/// <summary>One measure of one node.</summary>
/// <param name="Path">The node's exact path.</param>
internal sealed record Probe(string Path, Figure Figure)
{
    public Measure Measure => Measures.ForFigure(Figure);

    /// <summary>The entity or the group whose result holds the node.</summary>
    public string Top => Path.Split('/')[0];

    /// <summary>Null after a fault.</summary>
    /// <param name="node">As the user wrote it; by default the group, or the only entity.</param>
    public static Probe? Find(NodeTree tree, string? node, string measure, Location where, FaultList faults)
    {
        var found = NodeOf(tree, node, where, faults);
        var known = Measures.Find(measure);
        if (known is null)
        {
            faults.Error(where, $"There is no measure '{measure}'", Measures.Suggest(measure));
        }
        else if (found is not null && (known.Scope & (found.Kind == NodeKind.Level ? Scope.Segment : found.Scope)) == 0)
        {
            faults.Error(where, $"{found.Path} has no {known.Name}", "Name a node that has this measure");
            return null;
        }

        return found is null || known is null ? null : new(found.Path, known.Figure);
    }

    public static Node? NodeOf(NodeTree tree, string? written, Location where, FaultList faults)
    {
        var node = written is not null
            ? tree.Find(written, where, faults)
            : tree.Group ?? (tree.Entities.Count() == 1 ? tree.Entities.First() : null);
        if (node is null && written is null)
        {
            faults.Error(
                where,
                "The model has several entities and no group, and no node is named",
                $"Name one, such as '{tree.Entities.First().Path}'"
            );
        }

        return node;
    }

    public override string ToString() => $"{Measure.Name} of {Path}";
}
