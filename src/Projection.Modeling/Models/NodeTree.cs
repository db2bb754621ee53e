using Projection.Modeling.Faults;

namespace Projection.Modeling.Models;

/// <summary>Finds a model's nodes by path, and their children.</summary>
internal sealed class NodeTree(IReadOnlyList<Node> nodes)
{
    private readonly Dictionary<string, Node> byPath = nodes
        .DistinctBy(node => node.Path)
        .ToDictionary(node => node.Path);
    private readonly ILookup<string, Node> byParent = nodes.ToLookup(node => node.Parent);
    private ILookup<string, Node>? byEnding;

    public IEnumerable<Node> Entities => byParent[Node.Root].Where(node => node.Kind == NodeKind.Entity);

    public Node? Group => byParent[Node.Root].FirstOrDefault(node => node.Kind == NodeKind.Group);

    /// <summary>The nodes that have a coverage ratio: the entities, then their group.</summary>
    public IEnumerable<Node> Tops => Group is { } group ? Entities.Append(group) : Entities;

    public Node? this[string path] => byPath.GetValueOrDefault(path);

    /// <summary>The levels and segments directly under a node.</summary>
    public IEnumerable<Node> Children(Node parent) =>
        byParent[parent.Path].Where(node => node.Kind is not (NodeKind.Treaty or NodeKind.ContractGroup));

    public IEnumerable<Node> Treaties(Node entity) => byParent[entity.Path].Where(node => node.Kind == NodeKind.Treaty);

    public IEnumerable<Node> ContractGroups(Node entity) =>
        byParent[entity.Path].Where(node => node.Kind == NodeKind.ContractGroup);

    /// <summary>The segments at or under a node, depth first.</summary>
    public IEnumerable<Node> Segments(Node node) =>
        node.Kind == NodeKind.Segment ? [node] : Children(node).SelectMany(Segments);

    /// <summary>The paths from a node up to the model itself: where its assumptions are looked for, in order.</summary>
    public IEnumerable<string> Lineage(string path)
    {
        for (; path != Node.Root; path = byPath[path].Parent)
        {
            yield return path;
        }

        yield return Node.Root;
    }

    /// <summary>
    /// The node that a user means: by its path, by its path within an entity, or by any end of its path that only it
    /// has. Null, with a fault, if there is none or several.
    /// </summary>
    public Node? Find(string written, Location where, FaultList faults, string within = Node.Root)
    {
        if (byPath.TryGetValue(written, out var exact) && exact.IsWithin(within))
        {
            return exact;
        }

        byEnding ??= nodes
            .SelectMany(node => Endings(node.Path), (node, ending) => (node, ending))
            .ToLookup(x => x.ending, x => x.node);
        var folded = Names.Fold(written).Trim('/');
        var matches = byEnding[folded].Where(node => node.IsWithin(within)).ToList();
        var whole = matches.FindAll(node =>
            Names.Fold(node.Path) == folded
            || (node.Kind != NodeKind.Member && Names.Fold(node.Path) == $"{Names.Fold(node.Entity)}/{folded}")
        );
        if ((whole.Count > 0 ? whole : matches) is [var only])
        {
            return only;
        }

        if (matches.Count > 1)
        {
            faults.Error(
                where,
                $"'{written}' names {matches.Count} nodes",
                $"Write more of its path, such as '{matches[0].Path}' or '{matches[1].Path}'"
            );
        }
        else
        {
            var depth = folded.Count('/') + 1;
            var known = nodes
                .Where(node => node.IsWithin(within))
                .Select(node => string.Join('/', node.Path.Split('/').TakeLast(depth)));
            faults.Error(
                where,
                $"There is no node '{written}'" + (within == Node.Root ? "" : $" in {within}"),
                Names.Suggest(written, known.Distinct())
            );
        }

        return null;
    }

    private static IEnumerable<string> Endings(string path)
    {
        var names = Names.Fold(path).Split('/');
        return Enumerable.Range(0, names.Length).Select(start => string.Join('/', names[start..]));
    }
}
