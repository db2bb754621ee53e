using Projection.Files.Documents;
using Projection.Files.Tables;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;
using Projection.Modeling.Notation;

namespace Projection.Files.Models;

/// <summary>Reads the rows of a model's table as its kind declares them. A row with a fault is left out.</summary>
internal static class RowReader
{
    public static List<TableRow> Read(TableKind kind, Table table)
    {
        var faults = table.Sheet.Faults;
        var rows = new List<TableRow>(table.RowCount);
        var columns = kind
            .Columns.Select(column => column.IsRequired ? table.Require(column.Name) : table.Find(column.Name))
            .ToList();
        var absent = kind.Columns.Where((_, i) => columns[i] is null).ToList();
        foreach (
            var other in table.Columns.Except(columns).OfType<Column>().Where(column => !Headings.IsRemark(column.Name))
        )
        {
            if (Names.Misspelt(other.Name, absent.Select(column => column.Name)) is not { } meant)
            {
                faults.Warn(
                    other.Header.Where,
                    $"{kind.Name} has no column {UserText.Quote(other.Name)}, so it is not read",
                    Names.Suggest(other.Name, kind.Columns.Select(column => column.Name))
                );
            }
            else if (!absent.Exists(column => column.Name == meant && column.IsRequired))
            {
                other.Header.Error(
                    $"{kind.Name} has no column {UserText.Quote(other.Name)}",
                    $"The nearest is '{meant}'"
                );
            }
        }

        for (var row = 0; row < table.RowCount && !absent.Exists(column => column.IsRequired); row++)
        {
            var errors = faults.Refusals;
            ValueList<Datum> cells =
            [
                .. kind.Columns.Select(
                    (column, i) => columns[i]?[row] is { IsEmpty: false } cell ? Value(column, cell) : default
                ),
            ];
            if (faults.Refusals == errors)
            {
                rows.Add(new(kind, cells) { Source = table.Locate(row) });
            }
        }

        return rows;
    }

    public static TableRow? Read(TableKind kind, Mapping map)
    {
        var errors = map.Faults.Refusals;
        ValueList<Datum> cells =
        [
            .. kind.Columns.Select(column => map[column.Name] is { } entry ? Value(column, entry) : default),
        ];
        map.RefuseUnknownKeys();
        return map.Faults.Refusals == errors ? new(kind, cells) { Source = map.Where } : null;
    }

    /// <summary>A column of years, and a column for each history.</summary>
    public static IEnumerable<TableRow> WideHistories(Table table)
    {
        var years = table.Require("year");
        return years is null
            ? []
            : from column in table.Columns
            where column != years && !Headings.IsRemark(column.Name)
            from row in Enumerable.Range(0, table.RowCount)
            where !column[row].IsMissing
            select TableRow.Create(
                TableKinds.Histories,
                ("history", column.Name),
                ("year", years[row].Year() ?? 0),
                ("value", column[row].Number() ?? 0)
            ) with
            {
                Source = table.Locate(row),
            };
    }

    private static Datum Value(TableColumn column, Cell cell) =>
        column.Type switch
        {
            ColumnType.Text when IsFlag(column) => ToDatum(cell.Flag()),
            ColumnType.Text when column.TakesNumbers && cell.IsNumber => new(
                null,
                cell.Number() is { } number ? NumberText.Write(number) : null
            ),
            ColumnType.Text => new(null, cell.Name()),
            _ when cell.Span is "NA" or "NULL" => default,
            ColumnType.Date => ToDatum(cell.Date()),
            ColumnType.Year => new(cell.Year(), null),
            ColumnType.Whole => new(cell.Whole(), null),
            _ => new(cell.Number(), null),
        };

    private static Datum Value(TableColumn column, Entry entry) =>
        column.Type switch
        {
            ColumnType.Text when IsFlag(column) => ToDatum(entry.Flag()),
            ColumnType.Text => new(null, entry.Text()),
            ColumnType.Date => ToDatum(entry.Date()),
            ColumnType.Year => new(entry.Year(), null),
            ColumnType.Whole => new(entry.Whole(), null),
            _ => new(entry.Number(), null),
        };

    private static bool IsFlag(TableColumn column) => column.Choices is ["yes", "no"];

    private static Datum ToDatum(bool? flag) => flag == true ? "yes" : "no";

    private static Datum ToDatum(DateOnly? date) => new(null, date is { } known ? DateText.Write(known) : null);
}
