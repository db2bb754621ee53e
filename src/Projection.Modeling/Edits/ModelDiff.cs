using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Modeling.Edits;

/// <summary>Finds the edits that lead from one model to another.</summary>
internal static class ModelDiff
{
    /// <summary>A table with more changed rows than this is recorded as replaced.</summary>
    public const int MostRowEdits = 100;

    /// <summary>
    /// Applied in order to <paramref name="from"/>, they give exactly <paramref name="to"/>. A node's assumptions stand
    /// next to its addition or removal, so that the model is valid again as soon as it can be. Neither model may hold a
    /// node, scenario or row twice.
    /// </summary>
    public static List<Edit> Between(Model? from, Model to)
    {
        if (from is null)
        {
            return [new ModelCreated(to) { Source = to.Settings.Source }];
        }

        var nodes = Items(
            from.Nodes,
            to.Nodes,
            node => node.Path,
            Reordered.Nodes,
            node => node.Path,
            (i, old, @new) => new NodeEdit(i, old, @new) { Source = @new?.Source ?? default }
        );
        var comeOrGone = nodes
            .OfType<NodeEdit>()
            .Where(edit => edit.Old is null || edit.New is null)
            .Select(edit => edit.Item.Path)
            .ToHashSet();
        var statements = Statements(from, to).ToLookup(x => comeOrGone.Contains(x.Node) ? x.Node : null, x => x.Edit);
        return
        [
            .. Setting
                .All.Select(setting => new SettingChanged(
                    setting,
                    setting.TextIn(from.Settings),
                    setting.TextIn(to.Settings)
                )
                {
                    Source = to.Settings.Source,
                })
                .Where(edit => edit.Old != edit.New),
            .. statements[null],
            .. TableKinds.All.SelectMany(kind => Rows(kind, from.Rows(kind), to.Rows(kind))),
            .. nodes.SelectMany(edit => edit is NodeEdit node ? statements[node.Item.Path].Prepend(edit) : [edit]),
            .. Items(
                from.Scenarios,
                to.Scenarios,
                s => s.Name,
                Reordered.Scenarios,
                s => s.Name,
                (i, old, @new) => new ScenarioEdit(i, old, @new) { Source = @new?.Source ?? default }
            ),
        ];
    }

    private static IEnumerable<(string Node, Edit Edit)> Statements(Model from, Model to)
    {
        var changed = to
            .Statements.Where(pair => !from.Statements.Contains(pair))
            .Select(pair => pair.Key)
            .Concat(from.Statements.Keys.Where(key => !to.Statements.ContainsKey(key)));
        foreach (
            var key in changed
                .OrderBy(key => key.Node, StringComparer.Ordinal)
                .ThenBy(key => key.Assumption, StringComparer.Ordinal)
        )
        {
            var old = from.Statements.GetValueOrDefault(key);
            yield return (
                key.Node,
                to.Statements.TryGetValue(key, out var @new)
                    ? new AssumptionSet(key, old, @new) { Source = @new.Source }
                    : new AssumptionRemoved(key, old!)
            );
        }
    }

    private static List<Edit> Rows(TableKind kind, ValueList<TableRow> from, ValueList<TableRow> to)
    {
        var edits = Items(
            from,
            to,
            row => row.Key,
            kind.Name,
            Wording.Name,
            (i, old, @new) => new RowEdit(i, old, @new) { Source = @new?.Source ?? default }
        );
        return edits.Count <= MostRowEdits
            ? edits
            :
            [
                new TableReplaced(kind, from.Count, to)
                {
                    Source = to.Count > 0 ? new(new(to[0].Source.Where.File)) : default,
                },
            ];
    }

    /// <summary>Removals from the last, a new order for what stays, changes, then additions from the first.</summary>
    private static List<Edit> Items<T, TKey>(
        ValueList<T> from,
        ValueList<T> to,
        Func<T, TKey> key,
        string list,
        Func<T, string> name,
        Func<int, T?, T?, Edit> edit
    )
        where T : class
        where TKey : notnull
    {
        if (from.Equals(to))
        {
            return [];
        }

        var wanted = to.Select(key).ToHashSet();
        List<Edit> edits =
        [
            .. from.Index()
                .Reverse()
                .Where(x => !wanted.Contains(key(x.Item)))
                .Select(x => edit(x.Index, x.Item, null)),
        ];
        var kept = from.Where(item => wanted.Contains(key(item))).ToList();
        var positions = kept.Index().ToDictionary(x => key(x.Item), x => x.Index);
        var staying = to.Where(item => positions.ContainsKey(key(item))).ToList();
        ValueList<int> order = [.. staying.Select(item => positions[key(item)])];
        if (order.Index().Where(x => x.Index != x.Item).ToList() is [var moved, ..])
        {
            edits.Add(
                new Reordered(list, order, $"{name(kept[moved.Item])} now comes before {name(kept[moved.Index])}")
            );
        }

        edits.AddRange(
            staying
                .Index()
                .Where(x => !x.Item.Equals(kept[order[x.Index]]))
                .Select(x => edit(x.Index, kept[order[x.Index]], x.Item))
        );
        edits.AddRange(
            to.Index().Where(x => !positions.ContainsKey(key(x.Item))).Select(x => edit(x.Index, null, x.Item))
        );
        return edits;
    }
}
