using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>AR(1): x(n + 1) = α x(n) + β + noise, by least squares.</summary>
/// <param name="Regression">Null where the history is too short or too flat, and its last value is held.</param>
internal sealed record Autoregression(double Last, LeastSquaresFit? Regression)
{
    public double Alpha => Regression?.Coefficients[1] ?? 0;

    public double Beta => Regression?.Coefficients[0] ?? Last;

    /// <summary>|α| &lt; 1, by more than the rounding that a straight line leaves in α = 1.</summary>
    public bool IsStationary => Math.Abs(Alpha) < 1 - 1e-9;

    public double? LongRunMean => IsStationary ? Beta / (1 - Alpha) : null;

    public string? Warning
    {
        get
        {
            if (Regression is null)
            {
                return "AR(1) needs 4 values that vary before the last one, so the last value is held";
            }

            return IsStationary
                ? null
                : $"the AR(1) coefficient is {Alpha:0.###}, not between -1 and 1, so the forecast does not settle: consider a long-run target or the mean";
        }
    }

    public static Autoregression Fit(double[] history)
    {
        FitException.ThrowIfFewer(history.Length, 1, "AR(1)");
        Sample.RequireFinite(history);
        return new Autoregression(
            history[^1],
            history.Length < 4 ? null : LeastSquares.Line(history[..^1], history[1..])
        );
    }

    /// <summary>
    /// The recursion without noise. Its variance is σ² (1 + α² + … + α^(2h − 2)), which takes α and β as known.
    /// </summary>
    public Forecast Forecast(int horizon, double confidence)
    {
        var path = new List<(double, double?)>();
        var value = Last;
        var variance = 0.0;
        for (var h = 0; h < horizon; h++)
        {
            value = Alpha * value + Beta;
            variance = Alpha * Alpha * variance + 1;
            path.Add((value, Regression?.Sigma * Math.Sqrt(variance)));
        }

        return Forecasting.Forecast.FromPath(path, confidence, Regression?.DegreesOfFreedom);
    }
}
