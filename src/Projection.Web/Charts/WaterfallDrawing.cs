using System.Text.Json.Nodes;
using Projection.Web.Documents;
using static Projection.Web.Charts.OptionParts;

namespace Projection.Web.Charts;

/// <summary>
/// A waterfall runs down the page, so that its labels stay level and legible at any width. Each bar carries its value,
/// in place of a scale.
/// </summary>
internal static class WaterfallDrawing
{
    public static Drawing Draw(Waterfall chart)
    {
        var change = chart.Format with { ShowsPlus = true };
        JsonArray starts = [],
            lengths = [];
        var level = 0.0;
        foreach (var step in chart.Steps)
        {
            var from = step.IsTotal ? 0 : level;
            level = from + (double.IsFinite(step.Value) ? step.Value : 0);
            var text = (step.IsTotal ? chart.Format : change).Write(step.Value);
            starts.Add(Number(Math.Min(from, level)));
            lengths.Add(
                (JsonNode)
                    new JsonObject
                    {
                        ["value"] = Math.Abs(level - from),
                        ["text"] = text,
                        ["tip"] = Texts([step.Label, "", text]),
                        ["itemStyle"] = new JsonObject
                        {
                            ["color"] = step switch
                            {
                                { IsTotal: true } => Palette.Ink,
                                { Value: < 0 } => Palette.Vermilion,
                                _ => Palette.Blue,
                            },
                        },
                    }
            );
        }

        var unseen = Bars(starts);
        unseen["silent"] = true;
        unseen["color"] = "transparent";
        var seen = Bars(lengths);
        seen["label"] = new JsonObject { ["show"] = true, ["position"] = "right" };
        var option = Option(
            ValueAxis(chart.Format, fromZero: true),
            CategoryAxis(chart.Steps.Select(step => step.Label), null, downward: true),
            [unseen, seen, .. Rules(chart.Thresholds, upright: true)],
            "item"
        );
        option["xAxis"]!["show"] = false;
        option["grid"] = new JsonObject { ["right"] = 64, ["bottom"] = 8 };
        return new Drawing(option, [], Drawing.HeightOfRows(chart.Steps.Count));
    }

    private static JsonObject Bars(JsonArray data) =>
        new()
        {
            ["type"] = "bar",
            ["stack"] = "steps",
            ["stackStrategy"] = "all",
            ["data"] = data,
        };
}
