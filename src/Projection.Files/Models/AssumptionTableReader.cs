using Projection.Actuarial.Forecasting;
using Projection.Files.Tables;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Models;

/// <summary>Reads a wide table of assumptions: a row a statement, a column a year.</summary>
internal sealed class AssumptionTableReader(ModelDraft draft)
{
    /// <summary>In the column <c>crystallisation</c>, marks a row of exceptions.</summary>
    public const string Except = "except";

    private static readonly string[] Named =
    [
        "node",
        "assumption",
        "value",
        "key",
        "crystallisation",
        "crystallise_after",
        "history",
        "method",
        "target",
    ];
    private readonly NodeTree tree = new(draft.Nodes);

    public void Read(TableSource source) => ReadTable(source.Read(Named[..3]));

    public void ReadTable(Table table)
    {
        var errors = draft.Faults.Refusals;
        var named = Named.ToDictionary(
            name => name,
            name => name == "assumption" ? table.Require(name) : table.Find(name)
        );
        var indexed = IndexedColumns(table.Columns.Except(named.Values).OfType<Column>());
        if (draft.Faults.Refusals > errors)
        {
            draft.Unread.AddAllStatements();
            return;
        }

        for (var row = 0; row < table.RowCount; row++)
        {
            ReadRow(new Row(named, indexed, row, table.Locate(row)));
        }
    }

    private static SortedList<int, Column> IndexedColumns(IEnumerable<Column> columns)
    {
        var indexed = new SortedList<int, Column>();
        foreach (var column in columns.Where(column => !Headings.IsRemark(column.Name)))
        {
            var header = column.Header;
            if (!column.Name.Any(char.IsAsciiDigit) && column.Name is not ("N" or "n"))
            {
                header.Error(
                    $"a table of assumptions has no column {UserText.Quote(column.Name)}",
                    $"{Names.Suggest(column.Name, Named)}; a column of remarks is named 'note'"
                );
            }
            else if (
                (header.AsYear ?? (header.IsNumber ? header.Whole() : header.Year())) is { } index
                && !indexed.TryAdd(index, column)
            )
            {
                header.Error($"{UserText.Quote(column.Name)} is a second column for {index}", "Keep one of the two");
            }
        }

        return indexed;
    }

    private void ReadRow(Row row)
    {
        var errors = draft.Faults.Refusals;
        var node = row["node"] is { } cell
            ? tree.Find(cell.Text, cell.Where, draft.Faults)?.Path ?? Node.Root
            : Node.Root;
        var written = row.Named["assumption"]![row.Index];
        if (written.Name() is not { } text || draft.Assumption(text, node, written.Where) is not { } name)
        {
            return;
        }

        var statement = Statement(row, name);
        if (draft.Faults.Refusals > errors)
        {
            draft.Lose(node, name);
        }
        else if (statement == new Statement())
        {
            draft.Faults.Warn(
                row.Where,
                $"this row gives {name} no value, so it states nothing",
                "Fill it, or remove it"
            );
        }
        else
        {
            draft.State(node, name, statement);
        }
    }

    /// <summary>The row's values under headings that are years.</summary>
    private static List<(int, double)> ValuesByYear(Row row, string name, Shape shape)
    {
        var values = new List<(int, double)>();
        foreach (var (index, column) in row.Indexed.Where(pair => !pair.Value[row.Index].IsEmpty))
        {
            var cell = column[row.Index];
            if (shape is Shape.Number or Shape.Choice or Shape.Text)
            {
                cell.Error($"{name} has no years", "Put it in a column named 'value'");
                break;
            }

            if ((shape == Shape.ByDevelopment) == (column.Header.AsYear is not null))
            {
                cell.Error(
                    $"{name} is not stated by {(shape == Shape.ByDevelopment ? "calendar" : "development")} year",
                    $"Put it under headings such as {(shape == Shape.ByDevelopment ? "1, 2, 3" : "2026, 2027")}"
                );
                break;
            }

            values.Add((index, cell.Number() ?? 0));
        }

        return values;
    }

    private static Statement Statement(Row row, string name)
    {
        var shape = Assumptions.Find(name)!.Shape;
        var values = ValuesByYear(row, name, shape);
        var excepts = row["crystallisation"] is { } mark && Names.Same(mark.Text, Except);
        if (row["history"] is null && (row["method"] ?? row["target"]) is { } stray)
        {
            stray.Error(
                "'method' and 'target' belong to the forecast of a history",
                "Name the history, or empty the cell"
            );
        }

        if (excepts && (row["value"] ?? row["history"]) is { } whole)
        {
            whole.Error("a row of exceptions holds single years only", "State the rest on a row of its own");
        }

        var isText = shape is Shape.Choice or Shape.Text;
        return new()
        {
            Value = isText ? null : row["value"]?.Number(),
            Text = isText ? row["value"]?.Name() : null,
            Values = excepts ? NumberMap.Empty : new(values),
            Exceptions = excepts ? new(values) : NumberMap.Empty,
            History = row["history"]?.Name() is { } history
                ? new(history, row["method"]?.Choice<ForecastMethod>() ?? ForecastMethod.Ar1, row["target"]?.Number())
                : null,
            Key = row["key"]?.Name(),
            Crystallisation = excepts ? null : row["crystallisation"]?.Choice<Crystallisation>(),
            CrystalliseAfter = row["crystallise_after"]?.Year(),
            Source = row.Where,
        };
    }

    private sealed record Row(
        Dictionary<string, Column?> Named,
        SortedList<int, Column> Indexed,
        int Index,
        Location Where
    )
    {
        public Cell? this[string column] => Named[column]?[Index] is { IsEmpty: false } cell ? cell : null;
    }
}
