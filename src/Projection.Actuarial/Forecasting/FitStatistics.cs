using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>
/// How well m one-step forecasts matched a series, for a model with k estimated parameters. An undefined figure is
/// null.
/// </summary>
internal sealed record FitStatistics(int Errors, int Parameters, double MeanSquaredError, double? RSquared)
{
    public double RootMeanSquaredError => Math.Sqrt(MeanSquaredError);

    /// <summary>The mean of |error / value|, over the values that are not zero.</summary>
    public double? MeanAbsoluteRelativeError { get; init; }

    public double? MaximumAbsoluteRelativeError { get; init; }

    /// <summary>
    /// 1 − ((m − 1) / m) SSE / RWSSE, where RWSSE sums the squared deviations of the first differences from their mean.
    /// </summary>
    public double? RandomWalkRSquared { get; init; }

    public double? AdjustedRSquared =>
        Errors > Parameters ? 1 - (1 - RSquared) * (Errors - 1) / (Errors - Parameters) : null;

    public double? AmemiyaRSquared =>
        Errors > Parameters ? 1 - (1 - RSquared) * (Errors + Parameters) / (Errors - Parameters) : null;

    /// <summary>From a series and its errors, which are NaN in the periods that have none.</summary>
    public static FitStatistics FromErrors(double[] series, double[] errors, int parameters)
    {
        int[] periods = [.. Enumerable.Range(0, series.Length).Where(t => !double.IsNaN(errors[t]))];
        var m = periods.Length;
        var squaredErrors = Sample.SumOfSquares(periods.Select(t => errors[t]));
        double? Unexplained(double[] values) =>
            Sample.Varies(values) ? squaredErrors / Sample.SumOfSquaredDeviations(values) : null;
        double?[] relative = [.. periods.Where(t => series[t] != 0).Select(t => Math.Abs(errors[t] / series[t]))];
        double[] differences =
        [
            .. periods.Where(t => t > 0).Select(t => series[t] - series[t - 1]).Where(double.IsFinite),
        ];
        return new FitStatistics(m, parameters, squaredErrors / m, 1 - Unexplained([.. periods.Select(t => series[t])]))
        {
            MeanAbsoluteRelativeError = relative.Average(),
            MaximumAbsoluteRelativeError = relative.Max(),
            RandomWalkRSquared = 1 - (m - 1.0) / m * Unexplained(differences),
        };
    }
}
