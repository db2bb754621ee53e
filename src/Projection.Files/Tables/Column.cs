namespace Projection.Files.Tables;

/// <summary>A column of a table: its heading, and its cells by row from zero.</summary>
internal sealed class Column(Cell header, int[] rows)
{
    public Cell Header { get; } = header;

    /// <summary>The heading as written. Only the first column's can be empty.</summary>
    public string Name { get; } = header.Text;

    public Cell this[int row] => Header with { Row = rows[row] };
}
