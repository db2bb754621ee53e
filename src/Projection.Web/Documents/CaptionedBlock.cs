namespace Projection.Web.Documents;

/// <summary>A table or a chart: numbers under a caption.</summary>
public abstract record CaptionedBlock(string Title) : Block
{
    /// <summary>Shown beside the title, such as "EUR thousand".</summary>
    public string? Unit { get; init; }

    public NumberFormat Format { get; init; } = NumberFormat.Whole;

    public string? Footnote { get; init; }
}

/// <summary>A hierarchy of amounts, drawn as boxes.</summary>
public sealed record Tree(string Title, TreeNode Root) : CaptionedBlock(Title);

public sealed record TreeNode(string Label, double Value, IReadOnlyList<TreeNode> Children)
{
    /// <summary>A word or two shown with the value, such as "entered".</summary>
    public string? Mark { get; init; }

    public FigureId? Figure { get; init; }
}

/// <summary>A table whose cells are shaded by value: orange below the midpoint, blue above it.</summary>
public sealed record HeatMap(string Title, IReadOnlyList<string> Columns, IReadOnlyList<Series> Rows)
    : CaptionedBlock(Title)
{
    /// <summary>The heading of the row labels.</summary>
    public string Corner { get; init; } = "";

    public double Midpoint { get; init; }

    /// <summary>The same figures as a table. Each side of the midpoint is shaded up to its own extreme.</summary>
    public Table ToTable()
    {
        var gaps = Rows.SelectMany(row => row.Values)
            .Where(double.IsFinite)
            .Select(value => value - Midpoint)
            .DefaultIfEmpty()
            .ToArray();
        var below = -gaps.Min();
        var above = gaps.Max();
        Cell Shaded(double value) =>
            new(value)
            {
                Shade =
                    !double.IsFinite(value) || value == Midpoint
                        ? 0
                        : (value - Midpoint) / (value < Midpoint ? below : above),
            };

        return new Table(
            Title,
            [Corner, .. Columns],
            [.. Rows.Select(row => new Row(row.Name, [.. row.Values.Select(Shaded)]))]
        )
        {
            Unit = Unit,
            Format = Format,
            Footnote = Footnote,
        };
    }
}
