using Projection.Files.Text;
using Projection.Modeling.Faults;

namespace Projection.Files.Tables;

/// <summary>
/// A worksheet, a text file or a Parquet file as a bare grid, counted from zero. Cells outside it are empty.
/// </summary>
internal sealed class SourceSheet
{
    public SourceSheet(
        string file,
        string? name,
        CellStore cells,
        char? separator,
        ReadOptions options,
        FaultList faults
    )
    {
        Name = name ?? "";
        Cells = cells;
        Separator = separator;
        Options = options;
        Faults = faults;
        IsWorksheet = name is not null;
        Where = new Location(name is null ? file : $"{file}, sheet {name}");
        Conventions = new Conventions(this);
    }

    public string Name { get; }

    public Location Where { get; }

    public bool IsWorksheet { get; }

    public bool IsHidden { get; init; }

    /// <summary>The top left cell of each merged range.</summary>
    public IReadOnlyList<(int Row, int Column)> MergedCells { get; init; } = [];

    public int RowCount => Cells.RowCount;

    public int ColumnCount => Cells.ColumnCount;

    public CellStore Cells { get; }

    /// <summary>Null for a worksheet, a Parquet file and a text file of one column.</summary>
    public char? Separator { get; }

    public ReadOptions Options { get; }

    public FaultList Faults { get; }

    public Conventions Conventions { get; }

    /// <summary>The row whose texts name the columns in messages, once a table has been found.</summary>
    public int HeaderRow { get; set; } = -1;

    public Cell this[int row, int column] => new(this, row, column);

    /// <summary>
    /// Every sheet of a file, or those whose name is <paramref name="wanted"/>. A text file has one. The content
    /// decides, not the extension.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read at all.</exception>
    public static IReadOnlyList<SourceSheet> ReadAll(
        string path,
        ReadOptions options,
        FaultList faults,
        Func<string, bool>? wanted = null
    )
    {
        var bytes = InputFile.ReadBytes(path, Limits.TableBytes);
        return bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => WorkbookReader.Read(
                path,
                bytes,
                options,
                faults,
                wanted ?? (_ => true)
            ),
            _ when ParquetTable.Is(bytes) => [ParquetTable.Read(path, bytes, options, faults)],
            [0x1F, 0x8B, ..] or [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] => throw new InputException(
                new Location(path),
                "gzip and PDF files are not read",
                "Save the table as CSV or as an Excel workbook"
            ),
            _ => [DelimitedReader.Read(path, bytes, options, faults)],
        };
    }

    public static string Letters(int column) =>
        (column >= 26 ? Letters((column / 26) - 1) : "") + (char)('A' + (column % 26));

    public Location Locate(int row) => Where with { Line = Cells.Line(row) };

    public Location Locate(int row, int column)
    {
        var heading = !IsWorksheet && row > HeaderRow ? Cells.Span(HeaderRow, column) : [];
        return Locate(row) with
        {
            Column = heading.Length is > 0 and <= 60 ? heading.ToString().ReplaceLineEndings(" ") : Letters(column),
        };
    }

    /// <summary>The cells of a row that are not empty.</summary>
    public IEnumerable<Cell> Filled(int row) =>
        Enumerable.Range(0, Cells.Width(row)).Select(column => this[row, column]).Where(cell => !cell.IsEmpty);
}
