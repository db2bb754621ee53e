using System.Text.RegularExpressions;
using Projection.Modeling.Notation;

namespace Projection.Files.Tables;

/// <summary>Tells a table from what surrounds it. Nothing that could be data is left out without a word.</summary>
internal static partial class TableLayout
{
    private const int RowsSearched = 100;

    /// <summary>
    /// The first row with the most of the likely names; without any, the first that is more than half as wide as the
    /// table.
    /// </summary>
    public static int? HeaderRow(SourceSheet sheet, string[] likely)
    {
        var rows = Enumerable
            .Range(0, sheet.RowCount)
            .Where(row => !IsBlank(sheet, row) && !IsComment(sheet, row))
            .Take(RowsSearched)
            .Select(row => (Row: row, Width: sheet.Filled(row).Count()))
            .ToList();
        if (rows.Count == 0)
        {
            return null;
        }

        var widest = rows.Max(row => row.Width);
        var wide = rows.FindIndex(row => 2 * row.Width > widest);

        // A row that a gap parts from a wider row of labels is a title.
        while (
            wide + 2 < rows.Count
            && rows[wide].Width < rows[wide + 1].Width
            && rows[wide + 1].Row > rows[wide].Row + 1
            && !sheet.Filled(rows[wide + 1].Row).Any(cell => cell.IsNumber && cell.AsYear is null)
        )
        {
            wide++;
        }

        var named = rows.Take(wide + 10)
            .Select(row => (row.Row, Matches: Matches(sheet, row.Row, likely), row.Width))
            .Where(row =>
                row.Matches > 1
                || (row.Matches == 1 && 2 * row.Width > widest && !IsCaption(sheet, row.Row, row.Width, widest))
            )
            .ToList();
        return named.Count > 0 ? named.MaxBy(row => row.Matches).Row : rows[wide].Row;
    }

    public static int Matches(SourceSheet sheet, int row, string[] likely) =>
        likely.Count(name => sheet.Filled(row).Any(cell => Headings.Means(cell.Text, name)));

    public static int[] DataRows(SourceSheet sheet)
    {
        foreach (
            var row in Enumerable
                .Range(0, sheet.HeaderRow)
                .Where(row => sheet.Filled(row).Count(cell => cell.IsNumber) > 1)
        )
        {
            sheet.Faults.Warn(
                sheet.Locate(row),
                "this row holds numbers but is above the headings, so it is not read",
                "Move it below them if it is data"
            );
        }

        foreach (
            var cell in sheet
                .MergedCells.Select(at => sheet[at.Row, at.Column])
                .Where(cell => cell.Row > sheet.HeaderRow && cell.IsNumber && cell.AsYear is null)
        )
        {
            sheet.Faults.Warn(
                cell.Where,
                "this number is merged over several cells, and is read in the first only",
                "Unmerge them, and enter it in each cell that it applies to"
            );
        }

        var rows = new List<int>(sheet.RowCount);
        for (var row = sheet.HeaderRow + 1; row < sheet.RowCount; row++)
        {
            if (!IsBlank(sheet, row) && !IsComment(sheet, row) && !RepeatsHeader(sheet, row))
            {
                rows.Add(row);
            }
        }

        if (!sheet.Options.KeepsNotes)
        {
            DropNotes(sheet, rows);
        }

        DropTotal(sheet, rows);
        return [.. rows];
    }

    public static List<int> DataColumns(SourceSheet sheet, int[] rows)
    {
        var columns = new List<int>();
        for (var column = 0; column < sheet.ColumnCount; column++)
        {
            if (!sheet[sheet.HeaderRow, column].IsEmpty)
            {
                columns.Add(column);
                continue;
            }

            var at = Array.FindIndex(rows, row => !sheet[row, column].IsEmpty);
            if (at < 0)
            {
                continue;
            }

            var cell = sheet[rows[at], column];
            if (columns.Count == 0)
            {
                columns.Add(column);
            }
            else if (!sheet.IsWorksheet && (column >= sheet.Cells.Width(sheet.HeaderRow) || cell.IsNumber))
            {
                cell.Error(
                    $"{UserText.Quote(cell.Span)} has no heading above it",
                    "Add the heading, or put quotation marks around a cell that holds the separator"
                );
            }
            else
            {
                sheet.Faults.Warn(
                    cell.Where,
                    "this column has no heading, so it is not read",
                    "Give it one if it is data"
                );
            }
        }

        return columns;
    }

    private static bool IsCaption(SourceSheet sheet, int row, int width, int widest) =>
        width < widest && IsBlank(sheet, row + 1);

    private static bool IsBlank(SourceSheet sheet, int row)
    {
        var column = sheet.Cells.Width(row) - 1;
        while (column >= 0 && sheet[row, column].IsEmpty)
        {
            column--;
        }

        return column < 0;
    }

    private static bool IsComment(SourceSheet sheet, int row) =>
        sheet[row, 0].Span is ['#', ' ', ..]
        && !sheet.Options.KeepsNotes
        && !sheet.Filled(row).Any(cell => cell.IsNumber)
        && sheet.Filled(row).Count() < Math.Max(2, sheet.ColumnCount);

    private static bool RepeatsHeader(SourceSheet sheet, int row)
    {
        var width = Math.Max(sheet.Cells.Width(row), sheet.Cells.Width(sheet.HeaderRow));
        for (var column = 0; column < width; column++)
        {
            if (!sheet[row, column].Span.SequenceEqual(sheet[sheet.HeaderRow, column].Span))
            {
                return false;
            }
        }

        return !sheet.Filled(row).All(cell => cell.IsNumber);
    }

    /// <summary>Notes are lone texts at the foot, from the first that follows a gap or opens as a note does.</summary>
    private static void DropNotes(SourceSheet sheet, List<int> rows)
    {
        var first = rows.Count;
        var isWide = sheet.Filled(sheet.HeaderRow).Count() > 1;
        for (var i = rows.Count - 1; i >= 0; i--)
        {
            var cells = sheet.Filled(rows[i]).ToList();
            var opensAsNote = NoteOpening().IsMatch(cells[0].Span);
            if (cells.Any(cell => cell.IsNumber || cell.AsYear is not null) || (cells.Count > 1 && !opensAsNote))
            {
                break;
            }

            first = opensAsNote || (IsBlank(sheet, rows[i] - 1) && (isWide || cells[0].Span.Contains(' '))) ? i : first;
        }

        rows.RemoveRange(first, rows.Count - first);
    }

    private static void DropTotal(SourceSheet sheet, List<int> rows)
    {
        if (
            sheet.Options.KeepsTotal
            || rows.Count < 2
            || sheet.Filled(rows[^1]).ToList() is not [var label, .. var rest]
            || !TotalLabel().IsMatch(label.Span)
        )
        {
            return;
        }

        // A row of something that is merely named Total has its other labels filled in, or shares the name with rows
        // above.
        var others = rows[..^1];
        if (
            rest.Any(cell => !cell.IsNumber && cell.Span is not ("-" or ['#', ..]) && !TotalLabel().IsMatch(cell.Span))
            || others.Any(row => sheet[row, label.Column].Span.SequenceEqual(label.Span))
        )
        {
            return;
        }

        rows.RemoveAt(rows.Count - 1);
        if (!rest.Any(total => AddsUp(total, others, DecimalMark.Point) || AddsUp(total, others, DecimalMark.Comma)))
        {
            sheet.Faults.Warn(
                label.Where,
                $"the row {UserText.Quote(label.Span)} is left out as a total, but is not the sum of the rows above",
                "Check that no row is missing, or rename it if it is data"
            );
        }
    }

    private static bool AddsUp(Cell total, List<int> rows, DecimalMark mark) =>
        NumberText.Read(total.Span, mark) is { } stated
        && Math.Abs(rows.Sum(row => NumberText.Read(total.Sheet[row, total.Column].Span, mark) ?? 0) - stated)
            <= 1e-3 * Math.Abs(stated);

    [GeneratedRegex(
        @"^(?:[*#]|\([0-9a-z*]\)|(?:sources?|notes?|nb|n\.b\.|remarques?|quelle|hinweis|fonte|nota)\s*[0-9]*\s*:)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NoteOpening();

    [GeneratedRegex(
        @"^(?:(?:grand )?totals?|total g[ée]n[ée]ral|totaux|totale(?: complessivo)?|sum|somme|summe|gesamt(?:summe|ergebnis)?)\s*:?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TotalLabel();
}
