using MathNet.Numerics.Distributions;

namespace Projection.Actuarial.Statistics;

/// <summary>
/// How far a loss's value at risk or tail value at risk lies above its mean, from its first two moments.
/// A low level gives a negative amount.
/// </summary>
internal static class RiskMeasures
{
    /// <summary>sd × z.</summary>
    public static double NormalVar(double standardDeviation, double level) =>
        Checked(standardDeviation) * Quantile(level);

    /// <summary>sd × φ(z) / (1 − level).</summary>
    public static double NormalTvar(double standardDeviation, double level) =>
        Checked(standardDeviation) * Normal.PDF(0, 1, Quantile(level)) / (1 - level);

    /// <summary>exp(μ + z s) − mean, with μ = ln mean − s² / 2.</summary>
    public static double LognormalVar(double mean, double standardDeviation, double level)
    {
        var s = LognormalSigma(mean, standardDeviation);
        return mean * (Math.Exp(Quantile(level) * s - s * s / 2) - 1);
    }

    /// <summary>mean × (1 − Φ(z − s)) / (1 − level) − mean.</summary>
    public static double LognormalTvar(double mean, double standardDeviation, double level) =>
        mean * (Normal.CDF(0, 1, LognormalSigma(mean, standardDeviation) - Quantile(level)) / (1 - level) - 1);

    /// <summary>A multiple of the standard deviation, as a share of the mean.</summary>
    public static double DeviationMultipleRate(double mean, double standardDeviation, double multiple)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(mean);
        return multiple * Checked(standardDeviation) / mean;
    }

    /// <summary>s = √ln(1 + sd² / mean²).</summary>
    public static double LognormalSigma(double mean, double standardDeviation) =>
        Math.Sqrt(Math.Log(1 + Math.Pow(DeviationMultipleRate(mean, standardDeviation, 1), 2)));

    private static double Checked(double standardDeviation) =>
        standardDeviation >= 0
            ? standardDeviation
            : throw new ArgumentOutOfRangeException(
                nameof(standardDeviation),
                standardDeviation,
                "A standard deviation is zero or more."
            );

    private static double Quantile(double level) =>
        level is > 0 and < 1
            ? Normal.InvCDF(0, 1, level)
            : throw new ArgumentOutOfRangeException(nameof(level), level, "A level lies strictly between 0 and 1.");
}
