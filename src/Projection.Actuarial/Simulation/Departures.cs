using MathNet.Numerics.Distributions;

namespace Projection.Actuarial.Simulation;

/// <summary>What a standard normal draw Z means under each law. All but the jump leave the mean where the plan has it.</summary>
internal static class Departures
{
    public static double Level(double z) => Normal.CDF(0, 1, z);

    /// <summary>One node's draw: √ρ times the common one, and √(1 − ρ) times its own.</summary>
    public static double OfNode(double common, double own, double correlation) => (Math.Sqrt(correlation) * common) + (Math.Sqrt(1 - correlation) * own);

    public static double Lognormal(double z, double sigma) => Math.Exp((sigma * z) - (sigma * sigma / 2));

    public static bool Jumps(double z, double probability) => Level(-z) < probability;

    /// <summary>The member of a sorted sample that has the draw's rank.</summary>
    public static double Resample(double z, ReadOnlySpan<double> sorted) => sorted[Math.Min(sorted.Length - 1, (int)(Level(z) * sorted.Length))];
}
