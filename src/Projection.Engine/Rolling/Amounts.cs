namespace Projection.Engine.Rolling;

/// <summary>Compares and divides the amounts that a roll carries forward.</summary>
internal static class Amounts
{
    /// <summary>Relative: two figures this close differ by rounding alone.</summary>
    private const double Rounding = 1e-12;

    public static bool Differ(double a, double b) =>
        !(Math.Abs(a - b) <= Rounding * Math.Max(Math.Abs(a), Math.Abs(b)));

    /// <summary>Zero if there is no total.</summary>
    public static double Over(double amount, double total) => total == 0 ? 0 : amount / total;
}
