namespace Projection.Engine.Tests;

internal static class Near
{
    public static void Equal(
        double expected,
        double actual,
        string what = "",
        double relative = 1e-11,
        double absolute = 1e-9
    ) =>
        Assert.True(
            Math.Abs(expected - actual) <= Math.Max(absolute, relative * Math.Abs(expected)),
            $"{what}: expected {expected:R}, found {actual:R}"
        );

    public static void Equal(
        IReadOnlyList<double> expected,
        IReadOnlyList<double> actual,
        string what = "",
        double relative = 1e-11,
        double absolute = 1e-9
    )
    {
        Assert.Equal(expected.Count, actual.Count);
        for (var i = 0; i < expected.Count; i++)
        {
            Equal(expected[i], actual[i], $"{what}[{i}]", relative, absolute);
        }
    }
}
