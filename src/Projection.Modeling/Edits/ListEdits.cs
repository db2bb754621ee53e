using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;

namespace Projection.Modeling.Edits;

/// <summary>
/// An item of an ordered list is added (no <paramref name="Old"/>), removed (no <paramref name="New"/>) or changed.
/// </summary>
/// <param name="Position">Its index in the list.</param>
internal abstract record ItemEdit<T>(int Position, T? Old, T? New) : Edit
    where T : class
{
    public T Item => New ?? Old!;

    public override string Type =>
        StoredNames.Pascal(Noun)
        + (Old, New) switch
        {
            (null, _) => "Added",
            (_, null) => "Removed",
            _ => "Changed",
        };

    protected override string Words =>
        $"{Noun} {Name}"
        + (Old, New) switch
        {
            ({ } old, { } @new) => $": {Difference(old, @new)}",
            (null, _) => " added" + (Content(Item) is { Length: > 0 } content ? $": {content}" : ""),
            _ => " removed" + (Content(Item) is { Length: > 0 } content ? $"; it had {content}" : ""),
        };

    protected abstract string Noun { get; }

    protected abstract string Name { get; }

    protected abstract string Content(T item);

    protected abstract string Difference(T old, T @new);

    protected ValueList<T> Edited(ValueList<T> list)
    {
        if (Position > list.Count || (Old is not null && (Position == list.Count || !Old.Equals(list[Position]))))
        {
            throw new InvalidOperationException($"The edit '{Description}' was made on another version of the model.");
        }

        return
        [
            .. list.Take(Position),
            .. New is null ? [] : (T[])[New],
            .. list.Skip(Old is null ? Position : Position + 1),
        ];
    }
}

/// <summary>
/// <c>SegmentAdded</c>, <c>TreatyChanged</c>, <c>EntityRemoved</c> and so on. A node's assumptions are edits of their
/// own.
/// </summary>
internal sealed record NodeEdit(int Position, Node? Old, Node? New) : ItemEdit<Node>(Position, Old, New)
{
    protected override string Noun => StoredNames.Spell(Item.Kind);

    protected override string Name => Item.Path;

    protected override string Content(Node item) => Wording.Content(Wording.Fields(item).Skip(1));

    protected override string Difference(Node old, Node @new) =>
        Wording.Difference(Wording.Fields(old), Wording.Fields(@new));

    protected override Model ApplyTo(Model model) => model with { Nodes = Edited(model.Nodes) };
}

/// <summary><c>ScenarioAdded</c>, <c>ScenarioChanged</c> or <c>ScenarioRemoved</c>.</summary>
internal sealed record ScenarioEdit(int Position, Scenario? Old, Scenario? New) : ItemEdit<Scenario>(Position, Old, New)
{
    protected override string Noun => "scenario";

    protected override string Name => Item.Name;

    protected override string Content(Scenario item) => Wording.Describe(item);

    protected override string Difference(Scenario old, Scenario @new) => Wording.Difference(old, @new);

    protected override Model ApplyTo(Model model) => model with { Scenarios = Edited(model.Scenarios) };
}

/// <summary><c>HoldingAdded</c>, <c>DebtChanged</c>, <c>CurvePointRemoved</c> and so on.</summary>
internal sealed record RowEdit(int Position, TableRow? Old, TableRow? New) : ItemEdit<TableRow>(Position, Old, New)
{
    protected override string Noun => Item.Kind.RowName;

    protected override string Name => Wording.Name(Item);

    protected override string Content(TableRow item) => Wording.Content(Wording.Fields(item));

    protected override string Difference(TableRow old, TableRow @new) =>
        Wording.Difference(Wording.Fields(old), Wording.Fields(@new));

    protected override Model ApplyTo(Model model) => model.With(Item.Kind, Edited(model.Rows(Item.Kind)));
}

/// <summary>A table of which too many rows changed to list them: <c>HoldingsReplaced</c>.</summary>
internal sealed record TableReplaced(TableKind Kind, int OldCount, ValueList<TableRow> Rows) : Edit
{
    public override string Type => StoredNames.Pascal(Kind.Name) + "Replaced";

    protected override string Words =>
        $"{Kind.Name} replaced: {Wording.Count(OldCount, "row")} → {Wording.Count(Rows.Count, "row")}";

    protected override Model ApplyTo(Model model) => model.With(Kind, Rows);
}

/// <summary>
/// <c>NodesReordered</c>, <c>HoldingsReordered</c> and so on. Order sets how treaties inure and how sums round.
/// </summary>
/// <param name="List"><see cref="Nodes"/>, <see cref="Scenarios"/> or the name of a table.</param>
/// <param name="Order">For each new position, the old one.</param>
/// <param name="Example">The first item to have moved, in words.</param>
internal sealed record Reordered(string List, ValueList<int> Order, string Example) : Edit
{
    public const string Nodes = "nodes";
    public const string Scenarios = "scenarios";

    public override string Type => StoredNames.Pascal(List) + nameof(Reordered);

    protected override string Words => $"{List} reordered: {Example}";

    protected override Model ApplyTo(Model model) =>
        List switch
        {
            Nodes => model with { Nodes = Permuted(model.Nodes) },
            Scenarios => model with { Scenarios = Permuted(model.Scenarios) },
            _ => model with { Tables = model.Tables.SetItem(List, Permuted(model.Tables[List])) },
        };

    private ValueList<T> Permuted<T>(ValueList<T> list) =>
        list.Count == Order.Count
            ? [.. Order.Select(index => list[index])]
            : throw new InvalidOperationException(
                $"The edit '{Description}' was made on another version of the model."
            );
}
