using MathNet.Numerics;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>Averages that follow a series without a model of its trend.</summary>
internal static class Smoothing
{
    public const int DefaultSpan = 3;

    /// <summary>The mean of each period and the span − 1 before it; NaN until there are that many.</summary>
    public static double[] MovingAverage(double[] history, int span)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(span, 1);
        FitException.ThrowIfFewer(history.Length, span, "this moving average");
        return [.. history.Select((_, t) => t + 1 < span ? double.NaN : history[(t + 1 - span)..(t + 1)].Average())];
    }

    /// <summary>level(t) = level(t − 1) + weight × (y(t) − level(t − 1)), from the first value.</summary>
    public static double[] Exponential(double[] history, double weight)
    {
        var levels = (double[])history.Clone();
        for (var t = 1; t < levels.Length; t++)
        {
            levels[t] = levels[t - 1] + weight * (history[t] - levels[t - 1]);
        }

        return levels;
    }

    /// <summary>
    /// The weight in [0, 1] with the least squared one-step errors: the best hundredth, then refined around it.
    /// </summary>
    public static double BestWeight(double[] history)
    {
        FitException.ThrowIfFewer(history.Length, 3, "estimating a smoothing weight");
        double Loss(double weight) => Sample.SumOfSquares(OneStepErrors(history, weight));
        var coarse = Generate.LinearSpaced(101, 0, 1).MinBy(Loss);
        return Generate.LinearSpaced(201, Math.Max(0, coarse - 0.01), Math.Min(1, coarse + 0.01)).MinBy(Loss);
    }

    public static double[] OneStepErrors(double[] history, double weight) =>
        [.. history.Skip(1).Zip(Exponential(history, weight), (value, level) => value - level)];

    /// <summary>
    /// The last level, held. Its variance is the mean squared one-step error × (1 + (h − 1) weight²).
    /// </summary>
    public static Forecast ExponentialForecast(double[] history, double weight, int horizon, double confidence)
    {
        FitException.ThrowIfFewer(history.Length, 2, "exponential smoothing");
        var level = Exponential(history, weight)[^1];
        var variance = OneStepErrors(history, weight).Average(error => error * error);
        return Forecast.FromPath(
            Enumerable.Range(0, horizon).Select(i => (level, (double?)Math.Sqrt(variance * (1 + i * weight * weight)))),
            confidence
        );
    }

    /// <summary>
    /// Replaces atypical periods by the straight line between their nearest typical neighbours, or at an end by the one
    /// neighbour. With <paramref name="keepMean"/>, the whole series is then scaled back to its former mean.
    /// </summary>
    public static double[] ReplaceAtypical(double[] history, IReadOnlySet<int> atypical, bool keepMean)
    {
        int[] typical =
        [
            .. Enumerable.Range(0, history.Length).Where(t => !atypical.Contains(t) && !double.IsNaN(history[t])),
        ];
        if (typical.Length == 0)
        {
            throw new FitException("every period is marked atypical", "Leave at least one to interpolate from");
        }

        double Interpolated(int t)
        {
            var before = typical.LastOrDefault(s => s < t, typical[0]);
            var after = typical.FirstOrDefault(s => s > t, typical[^1]);
            return before == after
                ? history[before]
                : history[before] + (history[after] - history[before]) * (t - before) / (after - before);
        }

        static double Mean(double[] values) => values.Where(double.IsFinite).Average();
        double[] replaced = [.. history.Select((value, t) => atypical.Contains(t) ? Interpolated(t) : value)];
        var scale = keepMean ? Mean(history) / Mean(replaced) : 1;
        return scale > 0 && double.IsFinite(scale)
            ? [.. replaced.Select(value => value * scale)]
            : throw new FitException(
                $"no positive factor takes the mean from {Mean(replaced):G6} back to {Mean(history):G6}",
                "Do not keep the mean"
            );
    }
}
