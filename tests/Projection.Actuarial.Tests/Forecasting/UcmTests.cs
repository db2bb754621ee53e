using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Statistics;
using static Projection.Actuarial.Forecasting.UcmComponent;
using static Projection.Actuarial.Forecasting.UcmParameter;

namespace Projection.Actuarial.Tests.Forecasting;

public sealed class UcmTests
{
    private static readonly UcmModel LocalTrend = new([Irregular, Level, Slope]);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_filter_gives_the_likelihood_of_the_dense_formula(int seed)
    {
        var random = new Random(seed);
        var irregular = random.NextDouble();
        var level = random.NextDouble();
        var cycle = random.NextDouble();
        var rho = random.NextDouble();
        var period = 3 + 9 * random.NextDouble();
        var y = Noise(20, seed);
        y[0] = y[7] = y[8] = double.NaN;
        double[] dummy = [.. y.Select((_, t) => t >= 12 ? 1.0 : 0)];
        var model = (new UcmModel([Irregular, Level, Cycle]) with { Regressors = [new("step", dummy, [])] })
            .With(IrregularVariance, irregular)
            .With(LevelVariance, level)
            .With(CycleVariance, cycle)
            .With(CycleDamping, rho)
            .With(CyclePeriod, period);

        int[] seen = [.. Enumerable.Range(0, 20).Where(t => !double.IsNaN(y[t]))];
        double Covariance(int s, int t) =>
            (s == t ? irregular : 0)
            + level * Math.Min(s, t)
            + cycle / (1 - rho * rho) * Math.Pow(rho, Math.Abs(s - t)) * Math.Cos(2 * Math.PI * (s - t) / period);
        var v = Matrix<double>.Build.Dense(17, 17, (i, j) => Covariance(seen[i], seen[j]));
        var x = Matrix<double>.Build.Dense(17, 2, (i, j) => j == 0 ? 1 : dummy[seen[i]]);
        var z = Vector<double>.Build.Dense(17, i => y[seen[i]]);
        var information = x.Transpose() * v.Solve(x);
        var e = z - x * information.Solve(x.Transpose() * v.Solve(z));
        var dense =
            -(15 * Math.Log(2 * Math.PI) + Math.Log(v.Determinant() * information.Determinant()) + e * v.Solve(e)) / 2;

        var fit = Ucm.Fit(y, model);
        Assert.Equal(dense, fit.Likelihood.Value, 1e-9);
        Assert.Equal(Math.Sqrt(information.Inverse()[1, 1]), fit.States.Coefficients[0].StandardError!.Value, 1e-9);
        Assert.Equal(15, fit.Residuals.Length);
    }

    [Fact]
    public void A_constant_level_with_a_lag_has_the_standard_errors_of_least_squares()
    {
        var y = Noise(30, 4);
        var line = LeastSquares.Line(y[..^1], y[1..])!;

        var fit = Ucm.Fit(y, new UcmModel([Irregular, Level]) { Lags = 1 }.With(LevelVariance, 0));

        // The likelihood has 28 degrees of freedom, since it does not count the lag.
        var variance = line.ResidualSumOfSquares / 28;
        var phi = line.Coefficients[1];
        var near = new Tolerance(1e-4);
        near.Equal(variance * Math.Sqrt(2.0 / 28), fit[IrregularVariance].StandardError);
        near.Equal(Math.Sqrt(variance * line.UnscaledCovariance[1, 1]), fit.Parameters[^1].StandardError);
        near.Equal(
            Math.Sqrt(variance * (1 + phi * phi + Math.Pow(1 + phi, 2) / 29)),
            fit.States.Forecast(2, 0.95).Points[1].StandardError
        );
    }

    [Fact]
    public void Fit_statistics_of_a_random_walk_follow_from_its_differences()
    {
        var statistics = Ucm.Fit([1, 2, 4, 3, 5], new UcmModel([Level])).Statistics;

        var near = new Tolerance(1e-9);
        near.Equal(10.0 / 4, statistics.MeanSquaredError);
        near.Equal(1 - 10.0 / 5, statistics.RSquared);
        near.Equal(1 - 0.75 * 10 / 6, statistics.RandomWalkRSquared);
        near.Equal((0.5 + 0.5 + 1.0 / 3 + 0.4) / 4, statistics.MeanAbsoluteRelativeError);
        near.Equal(0.5, statistics.MaximumAbsoluteRelativeError);
    }

    [Fact]
    public void The_period_of_a_cycle_is_found()
    {
        double[] y = [.. Noise(60, 5).Select((noise, t) => 10 + 3 * Math.Sin(2 * Math.PI * t / 7.5) + noise)];

        var fit = UcmSelection.Run(y, new UcmModel([Irregular, Level, Cycle])).Best;

        Assert.Equal(7.5, fit.Values[CyclePeriod], 0.2);
    }

    [Fact]
    public void Selection_keeps_the_line_and_the_regressor_that_made_the_series()
    {
        var real = Noise(60, 6);
        var idle = Noise(60, 7);
        double[] y = [.. Noise(60, 8).Select((noise, t) => 5 + 0.3 * t + 2 * real[t] + noise)];

        var selection = UcmSelection.Run(
            y,
            LocalTrend with
            {
                Regressors = [new("idle", idle, []), new("real", real, [])],
            }
        );

        var best = selection.Best;
        var comparable = selection.Steps.TakeWhile(step => step.ErrorRatio is null).ToList();
        Assert.Equal(
            ["full model", "slope_variance = 0", "level_variance = 0"],
            comparable.Select(step => step.Change)
        );
        Assert.Equal(comparable.MinBy(step => step.Fit.Aic)!.Fit.Model.Free, best.Model.Free);
        Assert.Equal("real", Assert.Single(best.Model.Regressors).Name);
        Assert.Equal(0.3, best.States.Final(Slope).Value, 0.03);
        Assert.NotNull(selection.Steps[^1].ErrorRatio);
    }

    [Fact]
    public void Dropping_a_moving_slope_lets_the_level_move_again()
    {
        double[] y = [.. Noise(40, 9).Select((noise, t) => 4 * Math.Sin(t / 5.0) + noise)];

        var free = UcmSelection.Run(y, LocalTrend);
        var held = UcmSelection.Run(y, LocalTrend.With(LevelVariance, 0));

        Assert.Contains(free.Steps, step => step is { Change: "level_variance = 0", Kept: true });
        Assert.True(free.Steps.Single(step => step.Change == "without slope").Fit.Values[LevelVariance] > 0);
        Assert.All(held.Steps, step => Assert.Equal(0, step.Fit.Values[LevelVariance]));
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e9)]
    public void The_unit_of_the_series_does_not_change_the_fit(double unit)
    {
        double[] y = [.. Noise(40, 9).Select((noise, t) => 100 + 4 * Math.Sin(t / 5.0) + noise)];

        var plain = UcmSelection.Run(y, LocalTrend);
        var scaled = UcmSelection.Run([.. y.Select(value => value * unit)], LocalTrend);

        new Tolerance(1e-5).All(
            plain.Best.States.Forecast(5, 0.95).Values,
            scaled.Best.States.Forecast(5, 0.95).Values.Select(value => value / unit)
        );
    }

    [Fact]
    public void Any_short_history_gives_a_finite_forecast()
    {
        var full = new UcmModel([Irregular, Level, Slope, Cycle, UcmComponent.Autoregression]);
        for (var seed = 0; seed < 60; seed++)
        {
            var y = Noise(seed < 4 ? 14 : 6 + seed % 7, seed)
                .Select((noise, t) => Math.Round(noise + seed % 3 * t * t / 10.0, 1))
                .ToArray();
            Assert.True(UcmSelection.Run(y, seed < 4 ? full : LocalTrend).Best.States.Forecast(5, 0.95).IsFinite);
        }
    }

    [Fact]
    public void A_model_that_the_series_cannot_bear_is_refused_with_the_reason()
    {
        static void Refused(string cause, double[] series, UcmModel model) =>
            Assert.Contains(
                cause,
                Assert.Throws<FitException>(() => Ucm.Fit(series, model)).Cause,
                StringComparison.Ordinal
            );
        var y = Noise(12, 1);

        Refused("at least 6 values and has 5", y[..5], LocalTrend);
        Refused("no noise", [1, 2, 3, 4, 5, 6, 7], LocalTrend);
        Refused("missing values", [.. y, double.NaN, 1], LocalTrend with { Lags = 1 });
        Refused("apart", y, LocalTrend with { Regressors = [new("time", [.. y.Select((_, t) => 2000.0 + t)], [])] });
        Refused("level_variance is -1", y, LocalTrend.With(LevelVariance, -1));
        Refused("has no cycle", y, LocalTrend.With(CyclePeriod, 5));
        Refused("no level", y, LocalTrend.Without(Level));
        Refused("every variance", y, new UcmModel([Level]).With(LevelVariance, 0));
    }

    private static double[] Noise(int count, int seed) => [.. new Normal(new Random(seed)).Samples().Take(count)];
}
