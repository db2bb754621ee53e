using MathNet.Numerics.Distributions;

namespace Projection.Actuarial.Forecasting;

/// <summary>One future period. The standard error and the interval are null where the model gives none.</summary>
internal sealed record ForecastPoint(
    double Value,
    double? StandardError = null,
    double? Lower = null,
    double? Upper = null
)
{
    /// <summary>The same interval around another value.</summary>
    public ForecastPoint MovedTo(double value) =>
        new(value, StandardError, Lower + (value - Value), Upper + (value - Value));
}

/// <summary>The periods that follow a history, with their prediction intervals.</summary>
internal sealed record Forecast(IReadOnlyList<ForecastPoint> Points)
{
    public const double DefaultConfidence = 0.95;
    public const double HighestConfidence = 0.999;

    public double[] Values => [.. Points.Select(point => point.Value)];

    public bool IsFinite =>
        Points.All(point => double.IsFinite(point.Value + (point.StandardError ?? 0) + (point.Upper ?? 0)));

    public static Forecast Flat(double value, int horizon) =>
        new([.. Enumerable.Repeat(new ForecastPoint(value), horizon)]);

    /// <summary>
    /// Intervals of value ± q × standard error, with q a Student quantile if degrees of freedom are given and a normal
    /// one if not.
    /// </summary>
    public static Forecast FromPath(
        IEnumerable<(double Value, double? StandardError)> path,
        double confidence,
        int? degreesOfFreedom = null
    )
    {
        if (confidence is not (> 0 and <= HighestConfidence))
        {
            throw new ArgumentOutOfRangeException(
                nameof(confidence),
                confidence,
                $"A confidence level is above 0 and at most {HighestConfidence}."
            );
        }

        var p = (1 + confidence) / 2;
        var q = degreesOfFreedom > 0 ? StudentT.InvCDF(0, 1, degreesOfFreedom.Value, p) : Normal.InvCDF(0, 1, p);
        return new([
            .. path.Select(x => new ForecastPoint(
                x.Value,
                x.StandardError,
                x.Value - q * x.StandardError,
                x.Value + q * x.StandardError
            )),
        ]);
    }

    /// <summary>
    /// Period h takes target × w + forecast × (1 − w), with w = min(1, h / periods). Intervals keep their width.
    /// </summary>
    public Forecast Toward(LongRunTarget? target) =>
        target is null ? this : new([.. Points.Select((point, i) => point.MovedTo(target.Blend(point.Value, i + 1)))]);

    public Forecast Within(double minimum, double maximum)
    {
        double? Clamp(double? value) => value is { } x ? Math.Clamp(x, minimum, maximum) : null;
        return new([
            .. Points.Select(x => new ForecastPoint(
                Math.Clamp(x.Value, minimum, maximum),
                x.StandardError,
                Clamp(x.Lower),
                Clamp(x.Upper)
            )),
        ]);
    }

    /// <summary>Planned figures, by index of future period, in place of the forecast. They have no interval.</summary>
    public Forecast Overridden(IReadOnlyDictionary<int, double> planned) =>
        new([.. Points.Select((point, i) => planned.TryGetValue(i, out var value) ? new ForecastPoint(value) : point)]);
}
