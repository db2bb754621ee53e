using System.Text.Json.Nodes;
using Projection.Web.Documents;

namespace Projection.Web.Charts;

/// <summary>A chart as the browser needs it. The legend is written as HTML, where it wraps and prints.</summary>
/// <param name="Option">
/// The ECharts option. It holds no formatter, since those are code: chart.js makes them from each axis's <c>format</c>
/// and each item's <c>text</c> and <c>tip</c>.
/// </param>
/// <param name="Legend">The entries of the legend.</param>
/// <param name="Height">In CSS pixels.</param>
internal sealed record Drawing(JsonObject Option, IReadOnlyList<LegendEntry> Legend, int Height = 300)
{
    public static Drawing Draw(Chart chart) =>
        chart switch
        {
            LineChart lines => SeriesDrawings.Lines(lines),
            BarChart bars => SeriesDrawings.Bars(bars),
            ScatterChart scatter => SampleDrawings.Scatter(scatter),
            Histogram histogram => SampleDrawings.Histogram(histogram),
            Waterfall waterfall => WaterfallDrawing.Draw(waterfall),
            _ => throw new ArgumentException($"A {chart.GetType().Name} cannot be drawn.", nameof(chart)),
        };

    /// <summary>The height that gives each of so many horizontal bars its room.</summary>
    public static int HeightOfRows(int rows) => 50 + (28 * Math.Max(rows, 2));
}

/// <param name="Name">The series.</param>
/// <param name="Colour">Its colour.</param>
/// <param name="Shape">The CSS class of its swatch: box, line, dashed or dot.</param>
internal sealed record LegendEntry(string Name, string Colour, string Shape);
