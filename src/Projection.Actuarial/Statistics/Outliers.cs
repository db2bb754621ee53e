namespace Projection.Actuarial.Statistics;

/// <summary>Tests that point at doubtful values. They remove nothing.</summary>
internal static class Outliers
{
    public const double ModifiedZLimit = 3.5;

    /// <summary>Dixon's one-sided 5% points, for samples of 3 to 30.</summary>
    private static readonly double[] DixonPoints =
    [
        0.941,
        0.765,
        0.642,
        0.560,
        0.507,
        0.554,
        0.512,
        0.477,
        0.576,
        0.546,
        0.521,
        0.546,
        0.525,
        0.507,
        0.490,
        0.475,
        0.462,
        0.450,
        0.440,
        0.430,
        0.421,
        0.413,
        0.406,
        0.399,
        0.393,
        0.387,
        0.381,
        0.376,
    ];

    /// <summary>
    /// Dixon's test of the smallest value: (y(1 + j) − y(1)) / (y(n − k) − y(1)) on the sorted sample.
    /// </summary>
    public static HypothesisTest? DixonLow(IReadOnlyList<double> sample)
    {
        if (sample.Count is < 3 or > 30)
        {
            return null;
        }

        double[] y = [.. sample.Order()];
        var (j, k) = y.Length switch
        {
            <= 7 => (1, 0),
            <= 10 => (1, 1),
            <= 13 => (2, 1),
            _ => (2, 2),
        };
        var range = y[^(1 + k)] - y[0];
        return Sample.Varies(y[..^k])
            ? HypothesisTest.FromCriticalValue((y[j] - y[0]) / range, DixonPoints[y.Length - 3])
            : null;
    }

    public static HypothesisTest? DixonHigh(IReadOnlyList<double> sample) =>
        DixonLow([.. sample.Select(value => -value)]);

    /// <summary>
    /// Iglewicz and Hoaglin's 0.6745 (x − median) / MAD. Null if the median absolute deviation is zero.
    /// </summary>
    public static double[]? ModifiedZScores(IReadOnlyList<double> sample)
    {
        var median = Sample.Median(sample);
        var deviation = Sample.Median([.. sample.Select(value => Math.Abs(value - median))]);
        return deviation > 1e-13 * Math.Abs(median)
            ? [.. sample.Select(value => 0.6745 * (value - median) / deviation)]
            : null;
    }

    /// <summary>The largest absolute score, against 3.5.</summary>
    public static HypothesisTest? ModifiedZ(IReadOnlyList<double> sample) =>
        ModifiedZScores(sample) is { } scores
            ? HypothesisTest.FromCriticalValue(scores.Max(Math.Abs), ModifiedZLimit)
            : null;
}
