using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>How a yearly history is carried forward, with every setting at its default.</summary>
internal enum ForecastMethod
{
    Ar1,
    Mean,
    Last,
    LinearTrend,
    LogTrend,
    ExponentialTrend,
    PowerTrend,
    PolynomialTrend,
    MovingAverage,

    /// <summary>Exponential smoothing, with its weight estimated.</summary>
    Smoothing,

    /// <summary>Irregular, level and slope, after stepwise selection.</summary>
    Ucm,
}

/// <summary>The path that follows a yearly history, or the reason why there is none.</summary>
/// <param name="Path">A value for each year after the last of the history. Empty if there is a reason.</param>
internal sealed record HistoryForecast(double[] Path, IReadOnlyList<string> Warnings, string? Reason = null)
{
    /// <param name="history">Consecutive years, the oldest first.</param>
    /// <param name="target">The value that the path reaches after <paramref name="yearsToTarget"/> years.</param>
    public static HistoryForecast Fit(
        double[] history,
        ForecastMethod method,
        double? target,
        int years,
        int yearsToTarget = LongRunTarget.DefaultYears
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(years);
        ArgumentOutOfRangeException.ThrowIfLessThan(yearsToTarget, 1);
        if (history.Length == 0 || !history.All(double.IsFinite))
        {
            return new([], [], "the history is empty or has a year without a value");
        }

        try
        {
            var (forecast, trends, warning) = Fit(history, method, years);
            var path = forecast.Toward(target is { } value ? new LongRunTarget(value, yearsToTarget) : null).Values;
            string?[] warnings =
            [
                warning,
                trends && target is null ? LongRunTarget.MissingFor(history.Length, years) : null,
            ];
            return path.All(double.IsFinite)
                ? new(path, [.. warnings.OfType<string>()])
                : new([], [], "the forecast grows beyond any number");
        }
        catch (FitException refusal)
        {
            return new([], [], refusal.Cause);
        }
    }

    /// <summary>The curve that a method fits, if it is a trend or the mean.</summary>
    public static TrendShape? ShapeOf(ForecastMethod method) =>
        method switch
        {
            ForecastMethod.Mean => TrendShape.Constant,
            ForecastMethod.LinearTrend => TrendShape.Linear,
            ForecastMethod.LogTrend => TrendShape.Logarithmic,
            ForecastMethod.ExponentialTrend => TrendShape.Exponential,
            ForecastMethod.PowerTrend => TrendShape.Power,
            ForecastMethod.PolynomialTrend => TrendShape.Polynomial,
            _ => null,
        };

    private static (Forecast Forecast, bool Trends, string? Warning) Fit(
        double[] history,
        ForecastMethod method,
        int years
    )
    {
        const double Confidence = Forecast.DefaultConfidence;
        switch (method)
        {
            case var _ when ShapeOf(method) is { } shape:
                return (Trend.Fit(history, shape).Forecast(years, Confidence), shape != TrendShape.Constant, null);
            case ForecastMethod.Ar1:
                var autoregression = Autoregression.Fit(history);
                return (autoregression.Forecast(years, Confidence), false, autoregression.Warning);
            case ForecastMethod.MovingAverage:
                return (Forecast.Flat(Smoothing.MovingAverage(history, Smoothing.DefaultSpan)[^1], years), false, null);
            case ForecastMethod.Smoothing:
                return (
                    Smoothing.ExponentialForecast(history, Smoothing.BestWeight(history), years, Confidence),
                    false,
                    null
                );
            case ForecastMethod.Ucm when Sample.Varies(history):
                var fit = UcmSelection
                    .Run(history, new UcmModel([UcmComponent.Irregular, UcmComponent.Level, UcmComponent.Slope]))
                    .Best;
                var warning = fit.Whiteness is { Rejected: true }
                    ? "the model's errors are autocorrelated (Ljung-Box, 5%), so it misses part of the history's pattern"
                    : null;
                return (fit.States.Forecast(years, Confidence), fit.Model.Has(UcmComponent.Slope), warning);
            default:
                return (Forecast.Flat(history[^1], years), false, null);
        }
    }
}
