using Projection.Files.Documents;
using Projection.Modeling;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Files.Models;

/// <summary>Reads the tree of a model's main file, with the assumptions stated on its nodes.</summary>
internal static class NodeReader
{
    public static void Read(Entry? assumptions, Entry? entities, ModelDraft draft)
    {
        foreach (var pair in Pairs(assumptions, draft))
        {
            State(Node.Root, pair, draft);
        }

        foreach (var entity in Pairs(entities, draft))
        {
            ReadNode(entity, entity.Key, NodeKind.Entity, draft);
        }
    }

    private static IReadOnlyList<Pair> Pairs(Entry? entry, ModelDraft draft)
    {
        var map = entry?.Map();
        if (entry is not null && map is null)
        {
            draft.Unread.AddAllStatements();
        }

        return map?.Pairs ?? [];
    }

    private static void ReadNode(Pair named, string path, NodeKind kind, ModelDraft draft)
    {
        string[] own =
        [
            .. ModelFields.OfNodes.Where(field => field.Kinds.Contains(kind)).Select(field => field.Key),
            .. ModelFields.Branches(kind).Select(branch => branch.Key),
        ];
        var parts = new Dictionary<string, Entry>();
        foreach (var pair in Pairs(named.Value, draft))
        {
            if (own.FirstOrDefault(key => Names.Same(key, pair.Key)) is { } key)
            {
                parts[key] = pair.Value;
            }
            else if (!State(path, pair, draft, own) && Names.Misspelt(pair.Key, own) is { } meant)
            {
                // It is refused already; reading on as it was meant spares a fault for every node under it.
                parts.TryAdd(meant, pair.Value);
            }
        }

        draft.Nodes.Add(
            new(path, kind == NodeKind.Segment && parts.ContainsKey("segments") ? NodeKind.Level : kind)
            {
                SegmentKind = parts.GetValueOrDefault("kind")?.SegmentKind() ?? SegmentKinds.Default,
                Description = parts.GetValueOrDefault("description") is { IsNull: false } description
                    ? description.Text() ?? ""
                    : "",
                LevelNames = [.. parts.GetValueOrDefault("levels")?.Texts() ?? []],
                Accepts = parts.GetValueOrDefault("accepts")?.Text() ?? "",
                Covers = [.. parts.GetValueOrDefault("covers")?.Texts() ?? []],
                Source = named.Where,
            }
        );
        if (parts.GetValueOrDefault("covers") is { } covers && covers.Items().Count == 0)
        {
            covers.Error(
                "'covers' names no node",
                kind == NodeKind.Treaty
                    ? "List the nodes, or remove the key if the treaty covers the whole entity"
                    : "List the nodes, or remove the key"
            );
        }

        foreach (var child in Pairs(parts.GetValueOrDefault("segments"), draft))
        {
            ReadNode(child, $"{path}/{child.Key}", NodeKind.Segment, draft);
        }

        foreach (var treaty in Pairs(parts.GetValueOrDefault("treaties"), draft))
        {
            ReadNode(treaty, Node.TreatyPath(path, treaty.Key), NodeKind.Treaty, draft);
        }

        foreach (var group in Pairs(parts.GetValueOrDefault("contract_groups"), draft))
        {
            ReadNode(group, Node.ContractGroupPath(path, group.Key), NodeKind.ContractGroup, draft);
        }
    }

    /// <summary>Whether the key names an assumption.</summary>
    private static bool State(string node, Pair pair, ModelDraft draft, params string[] otherKeys)
    {
        var name = draft.Assumption(pair.Key, node, pair.Where, otherKeys);
        if (name is not null)
        {
            draft.State(node, name, StatementReader.Read(name, pair.Value, pair.Where, draft));
        }

        return name is not null;
    }
}
