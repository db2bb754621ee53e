using System.Text.Json.Nodes;

namespace Projection.Actuarial.Tests.Statistics;

/// <summary>A tolerance: a figure passes if it is within the relative or the absolute one.</summary>
internal sealed record Near(double Relative = 0, double Absolute = 0)
{
    public static Near Of(JsonNode referenceCase) =>
        referenceCase["tolerance"] is JsonObject tolerance
            ? new((double?)tolerance["relative"] ?? 0, (double?)tolerance["absolute"] ?? 0)
            : new(Absolute: (double)referenceCase["tolerance"]!);

    public void Equal(double expected, double? actual) =>
        Assert.Equal(expected, Assert.NotNull(actual), Math.Max(Absolute, Relative * Math.Abs(expected)));

    public void Equal(JsonNode? expected, double? actual) => Equal((double)expected!, actual);

    public void All(JsonNode? expected, IEnumerable<double> actual) => All(expected.Numbers(), actual);

    public void All(double[] expected, IEnumerable<double> actual)
    {
        double[] values = [.. actual];
        Assert.Equal(expected.Length, values.Length);
        Assert.All(values, (value, i) => Equal(expected[i], value));
    }
}
