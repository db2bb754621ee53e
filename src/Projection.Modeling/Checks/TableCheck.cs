using System.Globalization;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Modeling.Checks;

/// <summary>Checks the rows of a table against its kind: required cells, types, choices and keys.</summary>
internal static class TableCheck
{
    public static Location Where(this TableRow row, string column) =>
        row.Source.Where == Location.Unknown
            ? new($"{row.Kind.RowName} {string.Join(' ', row.Key.Where(cell => !cell.IsEmpty))}", 0, column)
            : row.Source.Where with
            {
                Column = column,
            };

    /// <summary>The rows that hold.</summary>
    public static List<TableRow> SoundRows(IReadOnlyList<TableRow> rows, FaultList faults)
    {
        var sound = new List<TableRow>(rows.Count);
        var keys = new Dictionary<ValueList<Datum>, TableRow>();
        foreach (var row in rows)
        {
            var holds = true;
            for (var i = 0; i < row.Cells.Count; i++)
            {
                if (Fault(row.Kind.Columns[i], row.Cells[i]) is var (cause, mend))
                {
                    faults.Error(row.Where(row.Kind.Columns[i].Name), cause, mend);
                    holds = false;
                }
            }

            var key = row.Key;
            if (holds && !keys.TryAdd(key, row))
            {
                var named = string.Join(' ', key.Where(cell => !cell.IsEmpty));
                var first = keys[key].Source.Where.Line is > 0 and var line ? $", first on line {line}" : "";
                faults.Error(
                    row.Source.Where,
                    $"The {row.Kind.RowName} '{named}' is given twice{first}",
                    "Merge the two rows, or name them apart"
                );
            }
            else if (holds)
            {
                sound.Add(row);
            }
        }

        return sound;
    }

    private static (string Cause, string Mend)? Fault(TableColumn column, Datum cell) =>
        column.Type switch
        {
            _ when cell.IsEmpty => column.IsRequired ? ($"{column.Name} is empty", "Fill it") : null,
            ColumnType.Text when cell.Text is null => ($"{column.Name} is the number {cell}", "Give a text"),
            ColumnType.Text => column.Choices.Count == 0
            || column.Choices.Contains(cell.Text)
            || column.Choices.Contains(cell.Text, Names.Comparer)
                ? null
                : ($"{column.Name} cannot be '{cell}'", Names.Suggest(cell.Text!, column.Choices)),
            ColumnType.Date => DateOnly.TryParseExact(
                cell.Text,
                "O",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out _
            )
                ? null
                : ($"{column.Name} is '{cell}'", "Give a date such as 2030-06-30"),
            ColumnType.Number => cell.Number is >= -1e18 and <= 1e18
                ? null
                : ($"{column.Name} is '{cell}'", "Give a number"),
            _ => cell.Number is { } number && double.IsInteger(number) && Math.Abs(number) < 1e6
                ? null
                : ($"{column.Name} is '{cell}'", "Give a whole number"),
        };
}
