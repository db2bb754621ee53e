using System.Collections.Immutable;
using Projection.Files.Tables;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Checks;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Models;

/// <summary>A model while its files are read.</summary>
internal sealed class ModelDraft(string folder, Settings settings, FaultList faults)
{
    private readonly Dictionary<StatementKey, Statement> statements = [];
    private readonly Dictionary<StatementKey, Location> exceptionsAt = [];
    private readonly Dictionary<TableKind, List<TableRow>> tables = TableKinds.All.ToDictionary(
        kind => kind,
        _ => new List<TableRow>()
    );
    private readonly Dictionary<string, string?> storedNames = [];

    public string Folder => folder;

    public Settings Settings => settings;

    public FaultList Faults => faults;

    public ReadOptions Options { get; init; } = ReadOptions.Default;

    public List<Node> Nodes { get; } = [];

    public List<Scenario> Scenarios { get; } = [];

    public Unread Unread { get; } = new();

    public List<TableRow> this[TableKind kind] => tables[kind];

    /// <summary>The stored name of an assumption that the user names in English or by an alias, or null.</summary>
    public string? StoredName(string written) =>
        storedNames.TryGetValue(written, out var known)
            ? known
            : storedNames[written] = Assumptions.StoredName(written)
                ?? Assumptions.All.FirstOrDefault(assumption => Headings.Means(written, assumption.Name))?.Name;

    /// <summary>
    /// As <see cref="StoredName"/>, with a fault for an unknown name. The one that was probably meant then counts as
    /// unread.
    /// </summary>
    public string? Assumption(string written, string? node, Location where, params string[] otherKeys)
    {
        if (StoredName(written) is { } name)
        {
            return name;
        }

        var known = Assumptions.All.Select(assumption => assumption.Name).ToList();
        faults.Error(
            where,
            $"there is no assumption {UserText.Quote(written)}",
            Names.Suggest(written, known.Concat(otherKeys), "docs/assumptions.md")
        );
        if (node is not null && Names.Nearest(written, known) is { } meant)
        {
            Lose(node, meant);
        }

        return null;
    }

    public void Lose(string node, string assumption) =>
        Unread.Statements.Add((node, Assumptions.Find(assumption)!.Input));

    /// <summary>
    /// Adds a statement, or notes one that could not be read. Its exceptions may be stated apart from the rest.
    /// </summary>
    public void State(string node, string assumption, Statement? statement)
    {
        if (statement is null)
        {
            Lose(node, assumption);
            return;
        }

        var key = new StatementKey(node, assumption);
        var where = statement.Source.Where;
        var earlier = statements.GetValueOrDefault(key);
        Location? repeated;
        if (statement.Exceptions.Count > 0 && !exceptionsAt.TryAdd(key, where))
        {
            repeated = exceptionsAt[key];
        }
        else
        {
            repeated =
                earlier is not null && !OnlyExcepts(earlier) && !OnlyExcepts(statement) ? earlier.Source.Where : null;
        }

        if (repeated is not null)
        {
            faults.Error(
                where,
                $"{StatementCheck.Subject(assumption, node)} is stated twice, first at {repeated}",
                "Keep one of the two"
            );
            return;
        }

        if (earlier is null)
        {
            statements[key] = statement;
        }
        else
        {
            statements[key] = OnlyExcepts(statement)
                ? earlier with
                {
                    Exceptions = statement.Exceptions,
                }
                : statement with
                {
                    Exceptions = earlier.Exceptions,
                };
        }
    }

    /// <summary>The model, less whatever depends on a table that could not be read whole.</summary>
    public Model Build()
    {
        var noHistories = Unread.Tables.Contains(TableKinds.Histories);
        var noTriangles = Unread.Tables.Contains(TableKinds.Triangles);
        foreach (
            var (key, _) in statements
                .Where(pair =>
                    (noHistories && pair.Value.History is not null)
                    || (noTriangles && pair.Key.Assumption == "triangle")
                )
                .ToList()
        )
        {
            statements.Remove(key);
            Lose(key.Node, key.Assumption);
        }

        if (Unread.Tables.Overlaps([TableKinds.Curve, TableKinds.CurveSettings]))
        {
            Unread.Tables.UnionWith([TableKinds.Curve, TableKinds.CurveSettings]);
        }

        // The rows of these tables mean nothing one by one.
        foreach (
            var kind in Unread.Tables.Intersect([
                TableKinds.Curve,
                TableKinds.CurveSettings,
                TableKinds.Histories,
                TableKinds.ZoneCorrelations,
            ])
        )
        {
            tables[kind].Clear();
        }

        return new(settings)
        {
            Nodes = [.. Nodes],
            Statements = statements.ToImmutableDictionary(),
            Scenarios =
            [
                .. Scenarios.Select(scenario =>
                    scenario with
                    {
                        Changes = [.. scenario.Changes.Where(change => !noHistories || change.Operand.History is null)],
                    }
                ),
            ],
            Tables = tables
                .Where(table => table.Value.Count > 0)
                .ToImmutableDictionary(table => table.Key.Name, table => new ValueList<TableRow>([.. table.Value])),
        };
    }

    private static bool OnlyExcepts(Statement statement) =>
        statement.Exceptions.Count > 0 && statement == new Statement { Exceptions = statement.Exceptions };
}
