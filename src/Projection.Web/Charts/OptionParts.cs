using System.Text.Json.Nodes;
using Projection.Web.Documents;

namespace Projection.Web.Charts;

/// <summary>The pieces that ECharts options share.</summary>
internal static class OptionParts
{
    public static JsonArray List(IEnumerable<JsonNode?> items) => new([.. items]);

    public static JsonNode? Number(double value) => double.IsFinite(value) ? JsonValue.Create(value) : null;

    public static JsonArray Numbers(IEnumerable<double> values) => List(values.Select(Number));

    public static JsonArray Texts(IEnumerable<string> texts) =>
        List(texts.Select(text => (JsonNode?)JsonValue.Create(text)));

    public static JsonObject Option(JsonObject x, JsonObject y, IEnumerable<JsonObject> series, string trigger) =>
        new()
        {
            ["xAxis"] = x,
            ["yAxis"] = y,
            ["series"] = List(series),
            ["tooltip"] = new JsonObject { ["trigger"] = trigger },
        };

    public static JsonObject CategoryAxis(IEnumerable<string> categories, string? title, bool downward = false) =>
        new()
        {
            ["type"] = "category",
            ["data"] = Texts(categories),
            ["name"] = downward ? null : title,
            ["inverse"] = downward,
        };

    public static JsonObject ValueAxis(NumberFormat format, bool fromZero, string? title = null) =>
        new()
        {
            ["type"] = "value",
            ["scale"] = !fromZero,
            ["name"] = title,
            ["format"] = new JsonObject
            {
                ["decimals"] = format.Decimals,
                ["scale"] = format.Scale,
                ["suffix"] = format.Sign,
            },
        };

    /// <summary>
    /// A series of labelled rules. It holds their values as unseen points, so that the axis reaches them.
    /// </summary>
    public static IEnumerable<JsonObject> Rules(IReadOnlyList<Threshold> thresholds, bool upright, double anchor = 0)
    {
        var rules = thresholds.Where(rule => double.IsFinite(rule.Value)).ToArray();
        if (rules.Length == 0)
        {
            yield break;
        }

        yield return new JsonObject
        {
            ["type"] = "line",
            ["silent"] = true,
            ["symbol"] = "none",
            ["lineStyle"] = new JsonObject { ["opacity"] = 0 },
            ["data"] = List(rules.Select(rule => Numbers(upright ? [rule.Value, anchor] : [anchor, rule.Value]))),
            ["markLine"] = new JsonObject
            {
                ["symbol"] = "none",
                ["silent"] = true,
                ["precision"] = 12,
                ["lineStyle"] = new JsonObject
                {
                    ["color"] = Palette.Ink,
                    ["type"] = "dashed",
                    ["width"] = 1,
                },
                ["label"] = new JsonObject { ["position"] = upright ? "insideEndTop" : "insideStartTop" },
                ["data"] = List(
                    rules.Select(rule => new JsonObject
                    {
                        [upright ? "xAxis" : "yAxis"] = rule.Value,
                        ["text"] = rule.Label,
                    })
                ),
            },
        };
    }
}
