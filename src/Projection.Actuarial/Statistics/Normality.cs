using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Projection.Actuarial.Statistics;

/// <summary>Tests that a sample is normal. None applies to a constant sample, or to fewer than 4 values.</summary>
internal static class Normality
{
    /// <summary>
    /// Judged as if the mean and deviation were known, which is lenient. The critical value is that of Stephens (1974).
    /// </summary>
    public static HypothesisTest? KolmogorovSmirnov(IReadOnlyList<double> sample)
    {
        var root = Math.Sqrt(sample.Count);
        return Applies(sample)
            ? HypothesisTest.FromCriticalValue(Distance(sample), 1.358 / (root + 0.12 + 0.11 / root))
            : null;
    }

    /// <summary>The same distance, allowing for the estimated mean and deviation (Stephens 1974).</summary>
    public static HypothesisTest? Lilliefors(IReadOnlyList<double> sample)
    {
        var root = Math.Sqrt(sample.Count);
        return Applies(sample)
            ? HypothesisTest.FromCriticalValue(Distance(sample), 0.895 / (root - 0.01 + 0.85 / root))
            : null;
    }

    /// <summary>A² = −n − Σ (2i − 1) [ln F(i) + ln(1 − F(n + 1 − i))] / n.</summary>
    public static HypothesisTest? AndersonDarling(IReadOnlyList<double> sample)
    {
        if (!Applies(sample))
        {
            return null;
        }

        double[] z = [.. Sample.Standardised(sample).Order()];
        double n = z.Length;
        var sum = z.Select((value, i) => (2 * i + 1) * (LogPhi(value) + LogPhi(-z[^(i + 1)]))).Sum();
        return HypothesisTest.FromCriticalValue(-n - sum / n, 0.752 / (1 + 0.75 / n + 2.25 / (n * n)));
    }

    /// <summary>n (skewness² / 6 + (kurtosis − 3)² / 24), against χ² with 2 degrees of freedom.</summary>
    public static HypothesisTest? JarqueBera(IReadOnlyList<double> sample)
    {
        if (!Applies(sample))
        {
            return null;
        }

        var z = Sample.Standardised(sample);
        double Moment(int order) => z.Average(value => Math.Pow(value, order));
        var skewness = Moment(3) / Math.Pow(Moment(2), 1.5);
        var excessKurtosis = Moment(4) / Math.Pow(Moment(2), 2) - 3;
        return HypothesisTest.ChiSquare(z.Length * (skewness * skewness / 6 + excessKurtosis * excessKurtosis / 24), 2);
    }

    /// <summary>With the approximations of Royston (1992), which hold up to 5,000 values.</summary>
    public static HypothesisTest? ShapiroWilk(IReadOnlyList<double> sample)
    {
        var n = sample.Count;
        if (!Applies(sample) || n > 5000)
        {
            return null;
        }

        var weighted = ShapiroWilkWeights(n)
            .Zip(Sample.Standardised(sample).Order(), (weight, value) => weight * value)
            .Sum();
        var w = Math.Min(1, weighted * weighted / (n - 1));
        var (transformed, mean, logDeviation) =
            n <= 11
                ? (
                    -Math.Log(Math.Max(double.Epsilon, -2.273 + 0.459 * n - Math.Log(1 - w))),
                    Polynomial.Evaluate(n, 0.544, -0.39978, 0.025054, -0.0006714),
                    Polynomial.Evaluate(n, 1.3822, -0.77857, 0.062767, -0.0020322)
                )
                : (
                    Math.Log(1 - w),
                    Polynomial.Evaluate(Math.Log(n), -1.5861, -0.31082, -0.083751, 0.0038915),
                    Polynomial.Evaluate(Math.Log(n), -0.4803, -0.082676, 0.0030302)
                );
        return HypothesisTest.FromPValue(w, Normal.CDF(0, 1, (mean - transformed) / Math.Exp(logDeviation)));
    }

    /// <summary>The normal scores scaled to length 1, with the outermost one or two at each end corrected.</summary>
    private static double[] ShapiroWilkWeights(int n)
    {
        var scores = Sample.NormalScores(n);
        var length = Math.Sqrt(Sample.SumOfSquares(scores));
        var u = 1 / Math.Sqrt(n);
        var last = Polynomial.Evaluate(u, scores[^1] / length, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056);
        var beforeLast = Polynomial.Evaluate(
            u,
            scores[^2] / length,
            0.042981,
            -0.293762,
            -1.752461,
            5.682633,
            -3.582633
        );
        double[] outer = n > 5 ? [beforeLast, last] : [last];
        var inner = scores[outer.Length..^outer.Length];
        var scale = Math.Sqrt((1 - 2 * Sample.SumOfSquares(outer)) / Sample.SumOfSquares(inner));
        return
        [
            .. Enumerable.Reverse(outer).Select(weight => -weight),
            .. inner.Select(score => score * scale),
            .. outer,
        ];
    }

    private static bool Applies(IReadOnlyList<double> sample) => sample.Count >= 4 && Sample.Varies(sample);

    /// <summary>The largest gap between the empirical distribution and the fitted normal one.</summary>
    private static double Distance(IReadOnlyList<double> sample) =>
        Sample
            .Standardised(sample)
            .Order()
            .Select(z => Normal.CDF(0, 1, z))
            .Select((f, i) => Math.Max((i + 1.0) / sample.Count - f, f - (double)i / sample.Count))
            .Max();

    private static double LogPhi(double z) => Math.Log(Math.Max(double.Epsilon, Normal.CDF(0, 1, z)));
}
