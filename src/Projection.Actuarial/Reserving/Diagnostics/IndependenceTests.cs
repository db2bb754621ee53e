using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Projection.Actuarial.Reserving.Diagnostics;

/// <summary>
/// A statistic, its moments if the chain ladder's assumption holds, and the central range of a normal law with those
/// moments.
/// </summary>
internal sealed record RangeTest(double Statistic, double Mean, double Variance, double Coverage)
{
    public double Lower => Mean - HalfWidth;

    public double Upper => Mean + HalfWidth;

    public bool Rejected => Math.Abs(Statistic - Mean) > HalfWidth;

    private double HalfWidth => Normal.InvCDF(0, 1, (1 + Coverage) / 2) * Math.Sqrt(Variance);
}

/// <summary>The two tests of Mack (1994). Each is null if the triangle is too small for it.</summary>
internal static class IndependenceTests
{
    /// <summary>
    /// Calendar effects, on the kept ratios. Each is marked above or below its step's median. On a diagonal with n
    /// marks, Z is the rarer count, with E = n/2 − c n and V = n(n − 1)/4 − c n(n − 1) + E − E², where c = C(n − 1, ⌊(n
    /// − 1)/2⌋) / 2ⁿ.
    /// </summary>
    public static RangeTest? CalendarYears(ChainLadderResult fit, double coverage = 0.95)
    {
        var triangle = fit.Triangle;
        var marks = fit.Steps.SelectMany(
            (step, j) =>
            {
                // Ratios are compared with the middle ones, since a median computed from them could move by a rounding
                // step.
                var sorted = step.Origins.Select(i => triangle.Ratio(i, j)).Order().ToList();
                return step.Origins.Select(i =>
                    (
                        Diagonal: triangle.Month(i, j + 1),
                        Above: triangle.Ratio(i, j) > sorted[(sorted.Count - 1) / 2],
                        Below: triangle.Ratio(i, j) < sorted[sorted.Count / 2]
                    )
                );
            }
        );
        double z = 0,
            mean = 0,
            variance = 0;
        foreach (var diagonal in marks.Where(mark => mark.Above || mark.Below).GroupBy(mark => mark.Diagonal))
        {
            var n = diagonal.Count();
            var above = diagonal.Count(mark => mark.Above);
            var c = Math.ScaleB(SpecialFunctions.Binomial(n - 1, (n - 1) / 2), -n);
            var e = (n / 2.0) - (c * n);
            z += Math.Min(above, n - above);
            mean += e;
            variance += (n * (n - 1) * (0.25 - c)) + e - (e * e);
        }

        return variance > 0 ? new(z, mean, variance, coverage) : null;
    }

    /// <summary>
    /// Correlation of successive factors, on all ratios: the mean over adjacent steps of Spearman's 1 − 6 Σ d² / (m³ −
    /// m), weighted by m − 1 for m origins. A step whose ratios are all equal has no ranks, and is left out. The range
    /// is the central 50%, so a rejection is only a hint.
    /// </summary>
    public static RangeTest? AdjacentFactors(Triangle triangle)
    {
        double sum = 0,
            weights = 0;
        for (var j = 1; j < triangle.Steps; j++)
        {
            var both = Enumerable
                .Range(0, triangle.Origins.Count)
                .Where(i => HasRatio(i, j - 1) && HasRatio(i, j))
                .ToList();
            var before = both.Select(i => triangle.Ratio(i, j - 1)).Ranks();
            var after = both.Select(i => triangle.Ratio(i, j)).Ranks();
            if (before.Distinct().Count() > 1 && after.Distinct().Count() > 1)
            {
                double m = both.Count;
                sum += (m - 1) * (1 - (6 * before.Zip(after, (a, b) => (a - b) * (a - b)).Sum() / ((m * m * m) - m)));
                weights += m - 1;
            }
        }

        return weights > 0 ? new(sum / weights, 0, 1 / weights, 0.5) : null;

        bool HasRatio(int origin, int step) => triangle.HasPair(origin, step) && triangle[origin, step] > 0;
    }
}
