using MathNet.Numerics.Distributions;

namespace Projection.Actuarial.Statistics;

/// <summary>Descriptive statistics of a list of values.</summary>
internal static class Sample
{
    public static void RequireFinite(IReadOnlyList<double> values)
    {
        for (var i = 0; i < values.Count; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                throw new ArgumentException($"Value {i + 1} is {values[i]}, not a finite number.", nameof(values));
            }
        }
    }

    public static double SumOfSquares(IEnumerable<double> values) => values.Sum(value => value * value);

    public static double SumOfSquaredDeviations(IReadOnlyList<double> values)
    {
        var mean = values.Average();
        return SumOfSquares(values.Select(value => value - mean));
    }

    /// <summary>With the divisor n − 1.</summary>
    public static double StandardDeviation(IReadOnlyList<double> values) =>
        Math.Sqrt(SumOfSquaredDeviations(values) / (values.Count - 1));

    public static double Median(IReadOnlyList<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    /// <summary>Whether the values differ by more than rounding errors.</summary>
    public static bool Varies(IReadOnlyList<double> values) =>
        values.Count > 1 && values.Max() - values.Min() > 1e-13 * values.Max(Math.Abs);

    /// <summary>Less their mean and over their standard deviation.</summary>
    public static double[] Standardised(IReadOnlyList<double> values)
    {
        var mean = values.Average();
        var deviation = StandardDeviation(values);
        return [.. values.Select(value => (value - mean) / deviation)];
    }

    /// <summary>Blom's (i − 3/8) / (n + 1/4): the probabilities at which a Q-Q plot places a sorted sample.</summary>
    public static IEnumerable<double> PlottingPositions(int size) =>
        Enumerable.Range(1, size).Select(i => (i - 0.375) / (size + 0.25));

    /// <summary>Close to the expected order statistics of a standard normal sample.</summary>
    public static double[] NormalScores(int size) => [.. PlottingPositions(size).Select(p => Normal.InvCDF(0, 1, p))];

    /// <summary>Σ d(t) d(t − lag) / Σ d(t)², with d the deviations from the mean.</summary>
    public static double Autocorrelation(IReadOnlyList<double> values, int lag)
    {
        var mean = values.Average();
        return values.Skip(lag).Zip(values, (later, earlier) => (later - mean) * (earlier - mean)).Sum()
            / SumOfSquaredDeviations(values);
    }
}
