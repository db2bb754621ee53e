using Projection.Actuarial.Forecasting;

namespace Projection.Actuarial.Tests.Forecasting;

public sealed class HistoryForecastTests
{
    private static readonly Tolerance Exactly = new(1e-9, 1e-12);

    [Theory]
    [InlineData("Ar1", new double[] { 18, 10, 6, 4 }, new[] { 3, 2.5 })]
    [InlineData("Mean", new double[] { 1, 2, 6 }, new double[] { 3, 3 })]
    [InlineData("Last", new double[] { 1, 2, 6 }, new double[] { 6, 6 })]
    [InlineData("LinearTrend", new double[] { 1, 2, 6 }, new[] { 8, 10.5 })]
    [InlineData("ExponentialTrend", new double[] { 3, 6, 12 }, new double[] { 24, 48 })]
    [InlineData("PowerTrend", new double[] { 2, 16, 54 }, new double[] { 128, 250 })]
    [InlineData("PolynomialTrend", new double[] { 2, 5, 10, 17 }, new double[] { 26, 37 })]
    [InlineData("MovingAverage", new double[] { 100, 1, 2, 6 }, new double[] { 3, 3 })]
    [InlineData("Smoothing", new double[] { 1, 2, 3, 4 }, new double[] { 4, 4 })]
    [InlineData("Ucm", new double[] { 2, 2, 2 }, new double[] { 2, 2 })]
    public void Each_method_gives_the_path_worked_by_hand(string method, double[] history, double[] expected) =>
        Exactly.All(expected, HistoryForecast.Fit(history, Enum.Parse<ForecastMethod>(method), null, 2).Path);

    [Fact]
    public void A_target_is_reached_in_equal_steps_of_weight_and_silences_the_warning()
    {
        var free = HistoryForecast.Fit([1, 2, 3], ForecastMethod.LinearTrend, null, 5);
        var anchored = HistoryForecast.Fit([1, 2, 3], ForecastMethod.LinearTrend, 2, 5, yearsToTarget: 4);

        Assert.Contains("long-run target", Assert.Single(free.Warnings), StringComparison.Ordinal);
        Exactly.All([3.5, 3.5, 3, 2, 2], anchored.Path);
        Assert.Empty(anchored.Warnings);
    }

    [Theory]
    [InlineData(new double[] { 1, 3, 2 }, 2, "last value is held")]
    [InlineData(new[] { 0.1, 0.1, 0.1, 0.1, 0.3 }, 0.3, "last value is held")]
    [InlineData(new double[] { 1, 2, 4, 8 }, 16, "does not settle")]
    [InlineData(new[] { 0.1, 0.2, 0.3, 0.4 }, 0.5, "does not settle")]
    public void Ar1_warns_when_it_holds_or_diverges(double[] history, double next, string warning)
    {
        var forecast = HistoryForecast.Fit(history, ForecastMethod.Ar1, null, 1);

        Exactly.All([next], forecast.Path);
        Assert.Contains(warning, Assert.Single(forecast.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Mean", new double[0], "empty")]
    [InlineData("Last", new[] { 1, double.NaN }, "without a value")]
    [InlineData("LogTrend", new double[] { 1 }, "at least 2 values")]
    [InlineData("ExponentialTrend", new double[] { 1, -2, 3 }, "holds -2")]
    [InlineData("ExponentialTrend", new[] { 1, 1e100 }, "beyond any number")]
    [InlineData("Ucm", new double[] { 1, 3, 2 }, "at least 6 values")]
    public void A_history_that_cannot_be_fitted_gives_the_reason(string method, double[] history, string reason)
    {
        var forecast = HistoryForecast.Fit(history, Enum.Parse<ForecastMethod>(method), null, 5);

        Assert.Empty(forecast.Path);
        Assert.Contains(reason, forecast.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Intervals_of_AR1_and_smoothing_widen_as_their_formulas_say()
    {
        // The pairs (0, 1), (1, 0), (0, 2) give α = −1.5 and residuals −0.5, 0, 0.5. Student's 75% point for 1 degree
        // is 1.
        var ar1 = Autoregression.Fit([0, 1, 0, 2]).Forecast(2, 0.5).Points[1];
        var smoothed = Smoothing.ExponentialForecast([0, 2, 3], 0.5, 2, 0.95).Points[1];

        new Tolerance(1e-7).Equal(3.75 + Math.Sqrt(0.5 * (1 + 2.25)), ar1.Upper);
        Exactly.Equal(2.0, smoothed.Value);
        Exactly.Equal(Math.Sqrt(4 * 1.25), smoothed.StandardError);
    }

    [Fact]
    public void A_missing_year_keeps_its_place_in_a_trend() =>
        Exactly.All([10], Trend.Fit([2, double.NaN, 6, 8], TrendShape.Linear).Forecast(1, 0.95).Values);

    [Fact]
    public void Atypical_years_are_interpolated_and_the_mean_can_be_kept()
    {
        Exactly.All(
            [1, 2, 3, 4, 4],
            Smoothing.ReplaceAtypical([1, 9, 9, 4, 5], new HashSet<int> { 1, 2, 4 }, keepMean: false)
        );
        Exactly.All(
            [2, 4, 6, 8, 8],
            Smoothing.ReplaceAtypical([1, 9, 9, 4, 5], new HashSet<int> { 1, 2, 4 }, keepMean: true)
        );
    }
}
