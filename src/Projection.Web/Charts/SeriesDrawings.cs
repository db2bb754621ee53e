using System.Text.Json.Nodes;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;
using static Projection.Web.Charts.OptionParts;

namespace Projection.Web.Charts;

/// <summary>Lines and bars over categories.</summary>
internal static class SeriesDrawings
{
    /// <summary>The pixels that a series' line and marks gain or lose.</summary>
    private static int Emphasis(bool strong, bool faint) =>
        (strong, faint) switch
        {
            (true, _) => 1,
            (_, true) => -1,
            _ => 0,
        };

    private const int MostMarkedPoints = 16;

    public static Drawing Lines(LineChart chart)
    {
        List<LegendEntry> legend = [];
        var lines = Lines(chart.Series, legend, firstColour: 0);
        legend.AddRange(
            chart.Bands.Select((band, depth) => new LegendEntry(band.Name, Palette.Band(depth + 1), "box"))
        );
        var option = Option(
            CategoryAxis(chart.Categories, chart.XTitle),
            ValueAxis(chart.Format, chart.FromZero),
            [
                .. chart.Bands.SelectMany((band, index) => Band(band, index, chart.Format)),
                .. lines,
                .. Rules(chart.Thresholds, upright: false),
            ],
            "axis"
        );
        return new Drawing(option, legend);
    }

    public static Drawing Bars(BarChart chart)
    {
        // Bars under lines are paler, so that the lines stand out.
        string Fill(int index) => Palette.At(index) + (chart.Lines.Count > 0 ? "90" : "");
        List<LegendEntry> legend =
        [
            .. chart.Series.Select((series, index) => new LegendEntry(series.Name, Fill(index), "box")),
        ];
        var bars = chart.Series.Select(
            (series, index) =>
                new JsonObject
                {
                    ["type"] = "bar",
                    ["name"] = series.Name,
                    ["color"] = Fill(index),
                    ["stack"] = chart.Stacked ? "bars" : null,
                    ["data"] = Numbers(series.Values),
                }
        );
        var categories = CategoryAxis(chart.Categories, chart.XTitle, downward: chart.Horizontal);
        var values = ValueAxis(chart.Format, fromZero: true);
        JsonObject[] series =
        [
            .. bars,
            .. Lines(chart.Lines, legend, chart.Series.Count),
            .. Rules(chart.Thresholds, upright: chart.Horizontal),
        ];
        var barsInCategory = chart.Stacked ? 1 : (chart.Series.Count + 1) / 2;
        return chart.Horizontal
            ? new Drawing(
                Option(values, categories, series, "axis"),
                legend,
                Drawing.HeightOfRows(chart.Categories.Count * barsInCategory)
            )
            : new Drawing(Option(categories, values, series, "axis"), legend);
    }

    private static List<JsonObject> Lines(IReadOnlyList<Series> all, List<LegendEntry> legend, int firstColour)
    {
        List<JsonObject> lines = [];
        var next = firstColour;
        foreach (var series in all)
        {
            var strong = series.Style == SeriesStyle.Strong;
            var faint = series.Style == SeriesStyle.Faint;
            var dashed =
                series.Style == SeriesStyle.Dashed || (series.Style == SeriesStyle.Plain && next >= Palette.Count);
            string colour;
            if (strong)
            {
                colour = Palette.Ink;
            }
            else
            {
                colour = faint ? Palette.Grey : Palette.At(next++);
            }

            if (!faint)
            {
                legend.Add(new LegendEntry(series.Name, colour, dashed ? "dashed" : "line"));
            }

            lines.Add(
                new JsonObject
                {
                    ["type"] = "line",
                    ["name"] = series.Name,
                    ["color"] = colour,
                    ["z"] = 4 + Emphasis(strong, faint),
                    ["showSymbol"] = !faint && series.Values.Count(double.IsFinite) <= MostMarkedPoints,
                    ["lineStyle"] = new JsonObject
                    {
                        ["width"] = 2 + Emphasis(strong, faint),
                        ["type"] = dashed ? "dashed" : "solid",
                    },
                    ["data"] = Numbers(series.Values),
                }
            );
        }

        return lines;
    }

    /// <summary>An unseen line at the lower bound, with the band's width stacked on it.</summary>
    private static JsonObject[] Band(Band band, int index, NumberFormat format)
    {
        JsonObject Edge(JsonArray data) =>
            new()
            {
                ["type"] = "line",
                ["stack"] = $"band{index}",
                ["stackStrategy"] = "all",
                ["symbol"] = "none",
                ["color"] = Palette.Band(1),
                ["lineStyle"] = new JsonObject { ["opacity"] = 0 },
                ["data"] = data,
            };

        var lower = Edge(Numbers(band.Lower));
        lower["silent"] = true;
        var width = Edge(
            List(
                band.Lower.Zip(band.Upper, (low, high) =>
                    new JsonObject
                    {
                        ["value"] = Number(high - low),
                        ["text"] = T($"{format.Write(low)} to {format.Write(high)}"),
                    }
                )
            )
        );
        width["name"] = band.Name;
        width["areaStyle"] = new JsonObject { ["opacity"] = 1 };
        return [lower, width];
    }
}
