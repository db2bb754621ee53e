using Projection.Files.Text;
using Projection.Modeling.Faults;

namespace Projection.Files.Tables;

/// <summary>What a workbook says a cell holds. Every cell of a text file is <see cref="Text"/>.</summary>
internal enum CellKind : byte
{
    Text,
    Number,
    Date,
    Error,
    UnsavedFormula,
}

/// <summary>The cells of one sheet, packed in one buffer so that a million rows make no million objects.</summary>
internal sealed class CellStore(string file, int expectedCharacters = 0, int expectedRows = 0, int expectedCells = 0)
{
    private readonly List<int> cellStarts = new(Math.Min(expectedCells, Limits.Cells) + 1) { 0 };
    private readonly List<int> rowStarts = new(Math.Min(expectedRows, Limits.Rows) + 1) { 0 };
    private readonly List<int> lines = new(Math.Min(expectedRows, Limits.Rows));
    private readonly List<CellKind> kinds = new(Math.Min(expectedCells, Limits.Cells));
    private char[] text = GC.AllocateUninitializedArray<char>(expectedCharacters);
    private int length;

    public int RowCount => lines.Count;

    public int ColumnCount { get; private set; }

    public int Line(int row) => row < lines.Count ? lines[row] : 0;

    public int Width(int row) => (uint)row < (uint)lines.Count ? rowStarts[row + 1] - rowStarts[row] : 0;

    public ReadOnlySpan<char> Span(int row, int column)
    {
        if ((uint)column >= (uint)Width(row))
        {
            return [];
        }

        var cell = rowStarts[row] + column;
        return text.AsSpan(cellStarts[cell], cellStarts[cell + 1] - cellStarts[cell]);
    }

    public CellKind Kind(int row, int column) =>
        (uint)column < (uint)Width(row) ? kinds[rowStarts[row] + column] : CellKind.Text;

    public void Add(ReadOnlySpan<char> value, CellKind kind = CellKind.Text)
    {
        if (length + value.Length > text.Length)
        {
            Refuse(file, length + value.Length > Limits.TableBytes, Limits.TableBytes, "characters");
            Array.Resize(ref text, Math.Min(2 * (length + value.Length), Limits.TableBytes));
        }

        value.CopyTo(text.AsSpan(length));
        length += value.Length;
        cellStarts.Add(length);
        kinds.Add(kind);
    }

    public void EndRow(int line)
    {
        lines.Add(line);
        rowStarts.Add(kinds.Count);
        ColumnCount = Math.Max(ColumnCount, Width(lines.Count - 1));
        RefuseSize(file, lines.Count, ColumnCount);
    }

    /// <exception cref="InputException">A table of this size is past a limit.</exception>
    public static void RefuseSize(string file, long rows, int columns)
    {
        Refuse(file, rows > Limits.Rows, Limits.Rows, "rows");
        Refuse(file, columns > Limits.Columns, Limits.Columns, "columns");
        Refuse(file, columns * rows > Limits.Cells, Limits.Cells, "cells");
    }

    private static void Refuse(string file, bool exceeded, int limit, string what)
    {
        if (exceeded)
        {
            throw new InputException(
                new Location(file),
                $"the table has more than the limit of {limit:N0} {what}",
                "Remove what is not needed, or split it"
            );
        }
    }
}
