using MathNet.Numerics.Distributions;

namespace Projection.Actuarial.Simulation;

/// <summary>
/// What a standard normal draw Z means under each law. All but the jump leave the mean where the plan has it.
/// </summary>
internal static class Departures
{
    /// <summary>The share of a departure below which it is taken to be over.</summary>
    private const double Negligible = 1e-3;

    /// <summary>What a departure of 1 adds to its own year and to the later ones: φ^k.</summary>
    public static double[] Persisting(double persistence, int years) =>
        [.. Enumerable.Range(0, years).Select(k => Math.Pow(persistence, k)).TakeWhile(left => left >= Negligible)];

    /// <summary>
    /// The same for a change in a level, which gives back the share κ of what is left of it each year: 1, then −κ (1 −
    /// κ)^(k − 1).
    /// </summary>
    public static double[] Reverting(double reversion, int years) =>
        [1, .. Persisting(1 - reversion, years - 1).Select(left => -reversion * left)];

    public static double Level(double z) => Normal.CDF(0, 1, z);

    /// <summary>One node's draw: √ρ times the common one, and √(1 − ρ) times its own.</summary>
    public static double OfNode(double common, double own, double correlation) =>
        (Math.Sqrt(correlation) * common) + (Math.Sqrt(1 - correlation) * own);

    public static double Lognormal(double z, double sigma) => Math.Exp((sigma * z) - (sigma * sigma / 2));

    public static bool Jumps(double z, double probability) => Level(-z) < probability;

    /// <summary>The member of a sorted sample that has the draw's rank.</summary>
    public static double Resample(double z, ReadOnlySpan<double> sorted) =>
        sorted[Math.Min(sorted.Length - 1, (int)(Level(z) * sorted.Length))];
}
