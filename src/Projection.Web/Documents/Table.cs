namespace Projection.Web.Documents;

/// <summary>Labelled rows of cells. A cell's format is its own, else its row's, its column's or the table's.</summary>
/// <param name="Title">The caption.</param>
/// <param name="Columns">The heading of the row labels, then one column for each cell.</param>
/// <param name="Rows">A row may have fewer cells than there are columns.</param>
public sealed record Table(string Title, IReadOnlyList<Column> Columns, IReadOnlyList<Row> Rows)
    : CaptionedBlock(Title);

/// <summary>A column of figures, aligned right, or of text.</summary>
public sealed record Column(string Title, NumberFormat? Format = null, bool IsText = false)
{
    public static implicit operator Column(string title) => new(title);

    public static Column Text(string title) => new(title, IsText: true);
}

public sealed record Row(string Label, IReadOnlyList<Cell> Cells)
{
    public RowStyle Style { get; init; }

    public int Indent { get; init; }

    public NumberFormat? Format { get; init; }

    public static Row Of(string label, IEnumerable<double> values, RowStyle style = RowStyle.Plain) =>
        new(label, [.. values.Select(value => new Cell(value))]) { Style = style };

    public static Row Group(string label) => new(label, []) { Style = RowStyle.Group };
}

public enum RowStyle
{
    Plain,

    /// <summary>A heading over the rows that follow.</summary>
    Group,
    Subtotal,
    Total,

    /// <summary>A memorandum line, outside the sums.</summary>
    Aside,
}

/// <summary>A number, or text when <see cref="Text"/> is set.</summary>
public readonly record struct Cell(double Value)
{
    public static Cell Blank => "";

    public string? Text { get; init; }

    public NumberFormat? Format { get; init; }

    /// <summary>A raised sign after the value, which the table's footnote explains.</summary>
    public string? Mark { get; init; }

    public Tone Tone { get; init; }

    /// <summary>The background: from -1, deepest orange, through 0, none, to 1, deepest blue.</summary>
    public double Shade { get; init; }

    public FigureId? Figure { get; init; }

    public static implicit operator Cell(double value) => new(value);

    public static implicit operator Cell(double? value) => new(value ?? double.NaN);

    public static implicit operator Cell(string text) => new(double.NaN) { Text = text };
}
