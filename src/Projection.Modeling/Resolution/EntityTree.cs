using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Resolution;

/// <summary>An entity's nodes in a fixed order, and which segments each treaty covers.</summary>
internal sealed class EntityTree
{
    public EntityTree(Node entity, NodeTree tree, FaultList faults)
    {
        Entity = entity;
        Segments = [.. tree.Segments(entity)];
        Treaties = [.. tree.Treaties(entity)];
        IEnumerable<Node> Upwards(Node node) =>
            tree.Children(node).Where(child => child.Kind == NodeKind.Level).SelectMany(Upwards).Append(node);
        Parents = [.. Upwards(entity)];
        Leaves = [.. Segments, .. Treaties, entity];
        Covered = Array.ConvertAll(Treaties, treaty => Cover(treaty, tree, faults));
    }

    public Node Entity { get; }

    public Node[] Segments { get; }

    /// <summary>In inuring order.</summary>
    public Node[] Treaties { get; }

    /// <summary>The levels and the entity, each after those under it.</summary>
    public Node[] Parents { get; }

    /// <summary>The nodes that have assumptions of their own: the segments, the treaties, then the entity.</summary>
    public Node[] Leaves { get; }

    /// <summary>For each treaty, the indices of its segments.</summary>
    public int[][] Covered { get; }

    public int[] Under(string path) => [.. Enumerable.Range(0, Segments.Length).Where(s => Segments[s].IsWithin(path))];

    private int[] Cover(Node treaty, NodeTree tree, FaultList faults)
    {
        var nodes = treaty
            .Covers.Select(written => tree.Find(written, treaty.Source.Where, faults, within: Entity.Path))
            .OfType<Node>()
            .ToList();
        foreach (var other in nodes.Where(node => node.Kind == NodeKind.Treaty))
        {
            faults.Error(
                treaty.Source.Where,
                $"{treaty.Path} covers the treaty {other.Name}",
                "List segments or levels; treaties apply in the order written"
            );
        }

        int[] covered =
            treaty.Covers.Count == 0
                ? Under(Entity.Path)
                : [.. nodes.SelectMany(node => Under(node.Path)).Distinct().Order()];
        var ledgers = Array.FindAll(covered, s => Segments[s].SegmentKind.HasLedger);
        foreach (var left in covered.Except(ledgers).Select(s => Segments[s]))
        {
            // A treaty on a whole level may well mean the other segments only.
            var wasMeant = ledgers.Length == 0 || nodes.Contains(left);
            Action<Location, string, string> report = wasMeant ? faults.Error : faults.Warn;
            var (cause, mend) = left.SegmentKind.OwnCession;
            report(treaty.Source.Where, $"{treaty.Path} does not cover {left.Path}: {cause}", mend);
        }

        return ledgers;
    }
}
