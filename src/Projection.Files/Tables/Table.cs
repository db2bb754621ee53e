using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Files.Tables;

/// <summary>
/// The table on a sheet: named columns and rows of data, without titles, notes, empty rows or a totals row.
/// </summary>
internal sealed class Table
{
    private readonly int[] rows;

    private Table(SourceSheet sheet, int header)
    {
        Sheet = sheet;
        sheet.HeaderRow = header;
        rows = TableLayout.DataRows(sheet);
        Columns = [.. TableLayout.DataColumns(sheet, rows).Select(column => new Column(sheet[header, column], rows))];
    }

    public SourceSheet Sheet { get; }

    public IReadOnlyList<Column> Columns { get; }

    public int RowCount => rows.Length;

    /// <summary>The row of headings.</summary>
    public Location Where => Sheet.Locate(Sheet.HeaderRow);

    /// <summary>
    /// Reads the table of a CSV file or a workbook. The <paramref name="likely"/> column names help to find its sheet
    /// and its headings.
    /// </summary>
    /// <exception cref="InputException">
    /// The file holds no table to read. Faults in cells go to <paramref name="faults"/> instead.
    /// </exception>
    public static Table Read(string path, ReadOptions options, FaultList faults, params string[] likely)
    {
        var names = new List<string>();
        var sheets = SourceSheet.ReadAll(path, options, faults, name =>
        {
            names.Add(name);
            return options.Sheet is null || Names.Same(name, options.Sheet);
        });
        if (sheets.Count == 0 && options.Sheet is { } wanted)
        {
            throw new InputException(
                new Location(path),
                $"the workbook has no sheet {UserText.Quote(wanted)}",
                Names.Suggest(wanted, names)
            );
        }

        return FromSheet(sheets is [var only] ? only : Choose(path, sheets, options, likely), likely);
    }

    public static Table FromSheet(SourceSheet sheet, params string[] likely) =>
        new(sheet, TableLayout.HeaderRow(sheet, likely) ?? throw Empty(sheet.Where));

    public Location Locate(int row) => Sheet.Locate(rows[row]);

    /// <summary>
    /// The column with this name, else with one of these aliases or of those in <see cref="Headings"/>. Two that match
    /// are a fault.
    /// </summary>
    public Column? Find(string name, params string[] aliases)
    {
        var found = Columns.Where(column => Headings.Same(column.Name, name)).ToList();
        if (found.Count == 0)
        {
            found =
            [
                .. Columns.Where(column =>
                    aliases.Concat(Headings.Aliases(name)).Any(alias => Headings.Same(column.Name, alias))
                ),
            ];
        }

        foreach (var again in found.Skip(1))
        {
            again.Header.Error(
                $"{UserText.Quote(again.Name)} is a second column for '{name}', after column {SourceSheet.Letters(found[0].Header.Column)}",
                "Remove or rename one of them"
            );
        }

        return found.FirstOrDefault();
    }

    /// <summary>As <see cref="Find"/>, and records a fault if there is none.</summary>
    public Column? Require(string name, params string[] aliases)
    {
        var column = Find(name, aliases);
        if (column is null)
        {
            var headings =
                string.Join(", ", Columns.Take(12).Select(other => UserText.Quote(other.Name)))
                + (Columns.Count > 12 ? ", ..." : "");
            Sheet.Faults.Error(
                Where,
                $"there is no column '{name}' among {headings}",
                "Add it, or rename the column that holds it"
            );
        }

        return column;
    }

    private static InputException Empty(Location where) =>
        new(where, "there is no table here: it is empty", "Enter a row of headings, then the data");

    private static SourceSheet Choose(
        string path,
        IReadOnlyList<SourceSheet> sheets,
        ReadOptions options,
        string[] likely
    )
    {
        var filled = sheets
            .Where(sheet => !sheet.IsHidden && TableLayout.HeaderRow(sheet, likely) is not null)
            .ToList();
        var matching = filled
            .Where(sheet => TableLayout.Matches(sheet, TableLayout.HeaderRow(sheet, likely)!.Value, likely) > 0)
            .ToList();
        return (filled, matching) switch
        {
            ([], _) => throw Empty(new Location(path)),
            ([var only], _) => only,
            (_, [var only])
                when filled.All(sheet =>
                    sheet == only
                    || sheet.ColumnCount < 2
                    || TableLayout.Matches(only, TableLayout.HeaderRow(only, likely)!.Value, likely) > 1
                ) => only,
            _ => throw new InputException(
                new Location(path),
                $"the workbook has several sheets: {string.Join(", ", filled.Select(sheet => sheet.Name))}",
                $"Choose one with {options.Spell("sheet", "NAME")}"
            ),
        };
    }
}
