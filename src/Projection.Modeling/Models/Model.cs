using System.Collections.Immutable;
using Projection.Actuarial.Positions;

namespace Projection.Modeling.Models;

/// <summary>Everything that the user states. It may be invalid: compiling it finds the faults.</summary>
internal sealed record Model(Settings Settings)
{
    /// <summary>
    /// Entities, levels, segments and treaties. A parent comes before its children, and treaties are in inuring order.
    /// </summary>
    public ValueList<Node> Nodes { get; init; } = [];

    public ImmutableDictionary<StatementKey, Statement> Statements { get; init; } =
        ImmutableDictionary<StatementKey, Statement>.Empty;

    /// <summary>The scenarios other than the central one.</summary>
    public ValueList<Scenario> Scenarios { get; init; } = [];

    /// <summary>The tables that have rows, by the name of their <see cref="Catalogues.TableKind"/>.</summary>
    public ImmutableDictionary<string, ValueList<TableRow>> Tables { get; init; } =
        ImmutableDictionary<string, ValueList<TableRow>>.Empty;

    public bool WritesLife => Nodes.Any(node => node.SegmentKind.Branch == Branch.Life);

    public ValueList<TableRow> Rows(Catalogues.TableKind kind) => Tables.GetValueOrDefault(kind.Name) ?? [];

    public Model With(string node, string assumption, Statement statement) =>
        this with
        {
            Statements = Statements.SetItem(new(node, assumption), statement),
        };

    public Model With(Catalogues.TableKind kind, ValueList<TableRow> rows) =>
        this with
        {
            Tables = rows.Count == 0 ? Tables.Remove(kind.Name) : Tables.SetItem(kind.Name, rows),
        };

    public bool Equals(Model? other) =>
        other is not null
        && Settings == other.Settings
        && Nodes.Equals(other.Nodes)
        && Scenarios.Equals(other.Scenarios)
        && Same(Statements, other.Statements)
        && Same(Tables, other.Tables);

    public override int GetHashCode() => HashCode.Combine(Settings, Nodes.Count, Statements.Count);

    private static bool Same<TKey, TValue>(ImmutableDictionary<TKey, TValue> a, ImmutableDictionary<TKey, TValue> b)
        where TKey : notnull => a == b || (a.Count == b.Count && a.All(b.Contains));
}
