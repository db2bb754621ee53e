using Projection.Actuarial.Forecasting;

namespace Projection.Actuarial.Tests.Forecasting;

public sealed class InflationTests
{
    [Fact]
    public void Inflation_on_the_short_rate_matches_the_reference_by_both_estimators()
    {
        var reference = Repository.Case("forecasting/inflation.json", "inflation-on-short-rate");
        var inputs = reference["inputs"]!;
        var expected = reference["expected"]!;
        var near = Tolerance.OfCase(reference);

        var fit = SerialRegression.Fit(
            inputs["inflation"].Numbers(),
            [new("short_rate", inputs["shortRate"].Numbers(), [])]
        );

        near.All(
            [.. expected["ols"]!.AsObject().Select(entry => (double)entry.Value!)],
            [.. fit.Ols.Coefficients, fit.Ols.Sigma!.Value]
        );
        near.All(
            [.. expected["gls"]!.AsObject().Select(entry => (double)entry.Value!)],
            [.. fit.Gls.Coefficients, fit.Gls.Sigma!.Value]
        );
        near.Equal(expected["durbinWatson"], fit.DurbinWatson!.Statistic);
        near.Equal(expected["rho"], fit.Rho);
        Assert.False(fit.UsesGls);
    }

    [Fact]
    public void Forecasts_and_their_errors_match_dense_least_squares()
    {
        var expected = Repository.Case("forecasting/statsmodels.json", "regression")["expected"]!;
        var near = new Tolerance(1e-7);

        var ols = General(RegressionEstimator.Ols);
        var gls = General(RegressionEstimator.Gls);

        near.All(expected["ols_upper"], ols.Forecast(3, 0.95).Points.Select(point => point.Upper!.Value));
        near.All(expected["gls"], gls.Retained.Coefficients);
        near.All(expected["gls_errors"], [gls.Gls.StandardError(0)!.Value, gls.Gls.StandardError(1)!.Value]);
        near.All(expected["gls_forecast"], gls.Forecast(3, 0.95).Values);
        near.All(
            expected["gls_covariance"],
            from h in Enumerable.Range(1, 3)
            from k in Enumerable.Range(1, 3)
            select gls.ErrorCovariance(h, k)
        );
    }

    [Fact]
    public void Autocorrelated_errors_switch_to_generalised_least_squares()
    {
        double[] x = [.. Enumerable.Range(0, 30).Select(t => (double)(t * 7 % 11))];

        var fit = SerialRegression.Fit([.. x.Select((value, t) => value + Math.Sin(t / 3.0))], [new("x", x, [])]);

        Assert.True(fit.UsesGls);
    }

    [Fact]
    public void The_chain_passes_on_the_forecast_of_general_inflation_and_its_error()
    {
        var general = General(RegressionEstimator.Ols);
        var ahead = general.Forecast(3, 0.95);
        var model = new UcmModel([UcmComponent.Irregular, UcmComponent.Level])
        {
            Regressors = [InflationChain.Link("general", general, ahead)],
        };

        // Claims inflation is 1% + 2 × general inflation exactly, so the only error is that of general inflation.
        var claims = Ucm.Fit(
            [.. general.History.Select(rate => 0.01 + 2 * rate)],
            model.With(UcmParameter.IrregularVariance, 1e-16).With(UcmParameter.LevelVariance, 0)
        );
        var forecast = InflationChain.ClaimsForecast(general, claims, 3, 0.95);

        var near = new Tolerance(1e-8);
        near.All([.. ahead.Values.Select(rate => 0.01 + 2 * rate)], forecast.Values);
        near.All(
            [.. ahead.Points.Select(point => 2 * point.StandardError!.Value)],
            forecast.Points.Select(point => point.StandardError!.Value)
        );
    }

    private static SerialRegression General(RegressionEstimator estimator)
    {
        var inputs = Repository.Case("forecasting/statsmodels.json", "regression")["inputs"]!;
        return SerialRegression.Fit(
            inputs["y"].Numbers(),
            [new("short_rate", inputs["x"].Numbers(), inputs["future"].Numbers())],
            estimator
        );
    }
}
