using System.Text.Json.Nodes;

namespace Projection.Tests.Support;

/// <summary>A figure passes if it is within the relative or the absolute tolerance. NaN never passes.</summary>
internal sealed record Tolerance(double Relative = 0, double Absolute = 0)
{
    public static Tolerance OfCase(JsonNode referenceCase) =>
        referenceCase["tolerance"] is JsonObject tolerance
            ? new((double?)tolerance["relative"] ?? 0, (double?)tolerance["absolute"] ?? 0)
            : new(Absolute: (double)referenceCase["tolerance"]!);

    public void Equal(double expected, double? actual, string what = "") =>
        Assert.True(
            Math.Abs(expected - Assert.NotNull(actual)) <= Math.Max(Absolute, Relative * Math.Abs(expected)),
            $"{what}: expected {expected:R}, found {actual:R}"
        );

    public void Equal(JsonNode? expected, double? actual) => Equal((double)expected!, actual);

    public void All(JsonNode? expected, IEnumerable<double> actual, string what = "") =>
        All(expected.Numbers(), actual, what);

    public void All(IEnumerable<double> expected, IEnumerable<double> actual, string what = "")
    {
        double[] wanted = [.. expected];
        double[] found = [.. actual];
        Assert.Equal(wanted.Length, found.Length);
        Assert.All(found, (value, i) => Equal(wanted[i], value, $"{what}[{i}]"));
    }
}
