namespace Projection.Tests.Support;

/// <summary>The usual tolerances of a model's figures.</summary>
internal static class Near
{
    public static void Equal(
        double expected,
        double actual,
        string what = "",
        double relative = 1e-11,
        double absolute = 1e-9
    ) => new Tolerance(relative, absolute).Equal(expected, actual, what);

    public static void Equal(
        IReadOnlyList<double> expected,
        IReadOnlyList<double> actual,
        string what = "",
        double relative = 1e-11,
        double absolute = 1e-9
    ) => new Tolerance(relative, absolute).All(expected, actual, what);
}
