using System.Text.Json.Nodes;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;
using static Projection.Web.Charts.OptionParts;

namespace Projection.Web.Charts;

/// <summary>Charts with numbers on both axes.</summary>
internal static class SampleDrawings
{
    public static Drawing Scatter(ScatterChart chart)
    {
        var series = chart.Series.Select(
            (points, index) =>
                new JsonObject
                {
                    ["type"] = points.Joined ? "line" : "scatter",
                    ["name"] = points.Name,
                    ["color"] = Palette.At(index),
                    ["showSymbol"] = !points.Joined,
                    ["symbolSize"] = points.X.Count > 300 ? 4 : 7,
                    ["data"] = List(
                        points
                            .X.Zip(points.Y)
                            .Select(
                                (point, at) =>
                                    new JsonObject
                                    {
                                        ["value"] = Numbers([point.First, point.Second]),
                                        ["tip"] = Texts([
                                            points.Labels?[at] ?? points.Name,
                                            chart.XFormat.Write(point.First),
                                            chart.Format.Write(point.Second),
                                        ]),
                                    }
                            )
                    ),
                }
        );
        var anchor = chart.Series.SelectMany(points => points.X).FirstOrDefault(double.IsFinite);
        var option = Option(
            ValueAxis(chart.XFormat, fromZero: false, chart.XTitle),
            ValueAxis(chart.Format, fromZero: false, chart.YTitle),
            [.. series, .. Rules(chart.Thresholds, upright: false, anchor)],
            "item"
        );
        return new Drawing(
            option,
            [
                .. chart.Series.Select(
                    (points, index) => new LegendEntry(points.Name, Palette.At(index), points.Joined ? "line" : "dot")
                ),
            ]
        );
    }

    public static Drawing Histogram(Histogram chart)
    {
        var total = chart.Counts.Sum();
        var share = NumberFormat.Percent(2);
        var bars = new JsonObject
        {
            ["type"] = "bar",
            ["color"] = "#7fb8d8",
            ["barCategoryGap"] = "6%",
            ["barMaxWidth"] = 200,
            ["data"] = List(
                chart.Counts.Select(
                    (count, bin) =>
                        new JsonObject
                        {
                            ["value"] = Numbers([(chart.Edges[bin] + chart.Edges[bin + 1]) / 2, count / total]),
                            ["tip"] = Texts([
                                T(
                                    $"{chart.Format.Write(chart.Edges[bin])} to {chart.Format.Write(chart.Edges[bin + 1])}"
                                ),
                                T("Share"),
                                share.Write(count / total),
                            ]),
                        }
                )
            ),
        };
        var y = ValueAxis(share, fromZero: true);
        y["axisLine"] = new JsonObject { ["show"] = false };
        return new Drawing(
            Option(
                ValueAxis(chart.Format, fromZero: false, chart.XTitle),
                y,
                [bars, .. Rules(chart.Thresholds, upright: true)],
                "item"
            ),
            []
        );
    }
}
