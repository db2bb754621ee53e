namespace Projection.Web.Documents;

/// <summary>A figure that the browser draws. A value that is not finite leaves a gap.</summary>
public abstract record Chart(string Title) : CaptionedBlock(Title)
{
    /// <summary>The title of the axis of categories, or of x.</summary>
    public string? XTitle { get; init; }

    /// <summary>Levels marked across the chart; on a histogram, values marked on its x axis.</summary>
    public IReadOnlyList<Threshold> Thresholds { get; init; } = [];
}

public sealed record Threshold(string Label, double Value);

/// <summary>One value for each category.</summary>
public sealed record Series(string Name, IReadOnlyList<double> Values)
{
    public SeriesStyle Style { get; init; }
}

public enum SeriesStyle
{
    Plain,

    /// <summary>The line that the others are compared with.</summary>
    Strong,
    Dashed,

    /// <summary>Thin, grey and left out of the legend: one of a crowd.</summary>
    Faint,
}

public sealed record Band(string Name, IReadOnlyList<double> Lower, IReadOnlyList<double> Upper);

public sealed record LineChart(string Title, IReadOnlyList<string> Categories, IReadOnlyList<Series> Series)
    : Chart(Title)
{
    /// <summary>Shaded ranges behind the lines, the widest first.</summary>
    public IReadOnlyList<Band> Bands { get; init; } = [];

    public bool FromZero { get; init; }
}

public sealed record BarChart(string Title, IReadOnlyList<string> Categories, IReadOnlyList<Series> Series)
    : Chart(Title)
{
    public bool Stacked { get; init; }

    /// <summary>Bars run across, which suits long category names.</summary>
    public bool Horizontal { get; init; }

    /// <summary>Lines over the bars, on the same axis.</summary>
    public IReadOnlyList<Series> Lines { get; init; } = [];
}

public sealed record ScatterChart(string Title, IReadOnlyList<Points> Series) : Chart(Title)
{
    public NumberFormat XFormat { get; init; } = NumberFormat.Whole;

    public string? YTitle { get; init; }
}

public sealed record Points(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>Draws a line through the points in their order, in place of dots.</summary>
    public bool Joined { get; init; }

    /// <summary>A name for each point, shown when it is pointed at.</summary>
    public IReadOnlyList<string>? Labels { get; init; }
}

/// <summary>
/// The share of a sample in each bin. The format is that of the edges, of which there is one more than counts.
/// </summary>
public sealed record Histogram(string Title, IReadOnlyList<double> Edges, IReadOnlyList<double> Counts) : Chart(Title)
{
    /// <summary>Counts the finite values of a sample in bins of equal width.</summary>
    public static Histogram Of(string title, IEnumerable<double> sample, int bins = 50)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bins);
        var values = sample.Where(double.IsFinite).ToArray();
        if (values.Length == 0)
        {
            return new(title, [], []);
        }

        var low = values.Min();
        var high = values.Max();
        if (low == high)
        {
            var half = low == 0 ? 0.5 : Math.Abs(low) / 100;
            return new(title, [low - half, high + half], [values.Length]);
        }

        var counts = new double[bins];
        foreach (var value in values)
        {
            counts[Math.Min(bins - 1, (int)((value - low) / (high - low) * bins))]++;
        }

        return new(
            title,
            [.. Enumerable.Range(0, bins + 1).Select(edge => low + ((high - low) * edge / bins))],
            counts
        );
    }
}

/// <summary>The steps from one total to another.</summary>
public sealed record Waterfall(string Title, IReadOnlyList<WaterfallStep> Steps) : Chart(Title);

/// <summary>A change, or a total drawn from zero.</summary>
public sealed record WaterfallStep(string Label, double Value, bool IsTotal = false);
