using MathNet.Numerics.Distributions;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Forecasting;

/// <summary>The analysis of each model of a single series other than the unobserved-components one.</summary>
internal static class Analyses
{
    public static Analysis Last(double[] history, Horizon horizon) =>
        new("The last value, held", history)
        {
            Parameters = [new("last", history[^1])],
            Forecast = Forecast.Flat(history[^1], horizon.Periods),
        };

    /// <summary>The normal law, with the tests of normality, outliers and runs.</summary>
    public static Analysis NormalLaw(double[] history)
    {
        var sample = ObservedValues(history);
        var mean = Trend.Fit(sample, TrendShape.Constant).Regression;
        var centre = mean.Coefficients[0];
        var deviation = mean.IsExact ? 0 : mean.Sigma!.Value;
        var scores = new Queue<double>(Outliers.ModifiedZScores(sample) ?? []);
        return new("Independent values of one normal law", history)
        {
            Parameters =
            [
                ParameterEstimate.FromRegression("mean", mean, 0),
                new("standard_deviation", sample.Length > 1 ? deviation : double.NaN),
            ],
            Statistics =
            [
                ("observations", sample.Length),
                ("median", Sample.Median(sample)),
                ("minimum", sample.Min()),
                ("maximum", sample.Max()),
            ],
            Tests =
            [
                ("kolmogorov_smirnov", Normality.KolmogorovSmirnov(sample)),
                ("lilliefors", Normality.Lilliefors(sample)),
                ("anderson_darling", Normality.AndersonDarling(sample)),
                ("shapiro_wilk", Normality.ShapiroWilk(sample)),
                ("jarque_bera", Normality.JarqueBera(sample)),
                ("dixon_low", Outliers.DixonLow(sample)),
                ("dixon_high", Outliers.DixonHigh(sample)),
                ("modified_z", Outliers.ModifiedZ(sample)),
                ("runs", RunsTest.Test(sample)?.Result),
            ],
            Paths =
                scores.Count == 0
                    ? []
                    : [("modified_z", [.. history.Select(value => double.IsNaN(value) ? value : scores.Dequeue())])],
            Law =
                deviation > 0
                    ? new("normal", x => Normal.CDF(centre, deviation, x), p => Normal.InvCDF(centre, deviation, p))
                    : null,
        };
    }

    public static Analysis Mean(double[] history, Horizon horizon)
    {
        var mean = Trend.Fit(history, TrendShape.Constant);
        return NormalLaw(history) with
        {
            Model = "The unweighted mean, held",
            Fitted = [.. history.Select(_ => mean.At(1))],
            Forecast = mean.Forecast(horizon.Periods, horizon.Confidence),
        };
    }

    public static Analysis Curve(double[] history, TrendShape shape, int degree, Horizon horizon)
    {
        var trend = Trend.Fit(history, shape, degree);
        var formula = shape switch
        {
            TrendShape.Linear => "a + b x",
            TrendShape.Logarithmic => "a + b ln x",
            TrendShape.Exponential => "exp(a + b x)",
            TrendShape.Power => "exp(a + b ln x)",
            _ => string.Join(
                " + ",
                Enumerable
                    .Range(0, degree + 1)
                    .Select(j =>
                        Letter(j)
                        + j switch
                        {
                            0 => "",
                            1 => " x",
                            _ => $" x^{j}",
                        }
                    )
            ),
        };
        var residuals = new Queue<double>(trend.Regression.Residuals);
        return WithLeastSquares(
            new($"y = {formula}, with x = 1 in the first period", history),
            trend.Regression,
            [.. history.Select(y => double.IsNaN(y) ? y : residuals.Dequeue())]
        ) with
        {
            Parameters =
            [
                .. trend.Regression.Coefficients.Select(
                    (_, j) => ParameterEstimate.FromRegression(Letter(j), trend.Regression, j)
                ),
            ],
            Fitted = [.. history.Select((_, t) => trend.At(t + 1))],
            Forecast = trend.Forecast(horizon.Periods, horizon.Confidence),
            Trends = true,
        };
    }

    public static Analysis Ar1(double[] history, Horizon horizon)
    {
        var model = Autoregression.Fit(history);
        var analysis = new Analysis("y(t) = alpha y(t-1) + beta", history)
        {
            Parameters = [new("alpha", model.Alpha), new("beta", model.Beta)],
            Forecast = model.Forecast(horizon.Periods, horizon.Confidence),
            Warnings = model.Warning is { } warning ? [(warning, "Check the forecast against the history")] : [],
        };
        return model.Regression is not { } fit
            ? analysis
            : WithLeastSquares(analysis, fit, [double.NaN, .. fit.Residuals], fittedLags: 1) with
            {
                Parameters =
                [
                    ParameterEstimate.FromRegression("alpha", fit, 1),
                    ParameterEstimate.FromRegression("beta", fit, 0),
                    new("long_run_mean", model.LongRunMean ?? double.NaN),
                ],
                Fitted = [double.NaN, .. fit.Fitted],
            };
    }

    public static Analysis MovingAverage(double[] history, int span, Horizon horizon)
    {
        var averages = Smoothing.MovingAverage(history, span);
        return WithOneStepErrors(
            new($"The mean of the last {span} values, held", history),
            averages,
            parameters: 0
        ) with
        {
            Parameters = [new("span", span), new("level", averages[^1])],
            Forecast = Forecast.Flat(averages[^1], horizon.Periods),
        };
    }

    public static Analysis ExponentialSmoothing(double[] history, double? givenWeight, Horizon horizon)
    {
        var weight = givenWeight ?? Smoothing.BestWeight(history);
        var levels = Smoothing.Exponential(history, weight);
        return WithOneStepErrors(
            new("level(t) = level(t-1) + weight (y(t) - level(t-1)), held", history),
            levels,
            givenWeight is null ? 1 : 0
        ) with
        {
            Parameters = [new("weight", weight), new("level", levels[^1])],
            Forecast = Smoothing.ExponentialForecast(history, weight, horizon.Periods, horizon.Confidence),
        };
    }

    public static Analysis Regression(SerialRegression model, Horizon horizon)
    {
        IEnumerable<ParameterEstimate> Estimates(string prefix, LeastSquaresFit fit) =>
            model
                .Regressors.Select(x => x.Name)
                .Prepend("intercept")
                .Select((name, j) => ParameterEstimate.FromRegression(prefix + name, fit, j));
        var estimator = model.UsesGls ? "generalised least squares with AR(1) errors" : "ordinary least squares";
        var analysis = WithLeastSquares(
            new(
                $"Regression on {string.Join(", ", model.Regressors.Select(x => x.Name))}, by {estimator}",
                model.History
            ),
            model.Retained,
            model.Retained.Residuals,
            fittedLags: model.UsesGls ? 1 : 0
        );
        return analysis with
        {
            Parameters =
            [
                .. Estimates("", model.Retained),
                .. model.UsesGls ? Estimates("ols_", model.Ols) : Estimates("gls_", model.Gls),
                new("rho", model.Rho),
            ],
            Statistics =
            [
                ("observations", model.History.Length),
                ("uses_gls", model.UsesGls ? 1 : 0),
                ("ols_r_squared", model.Ols.RSquared),
                ("ols_sigma", model.Ols.Sigma),
                ("gls_sigma", model.Gls.Sigma),
                ("durbin_watson_lower_tail", model.DurbinWatson?.LowerTail),
            ],
            Tests = [("durbin_watson", model.DurbinWatson?.Result), .. analysis.Tests],
            Fitted = model.Fitted,
            Regressors = model.Regressors,
            Forecast = model.Forecast(horizon.Periods, horizon.Confidence),
        };
    }

    public static (string, double?)[] Named(FitStatistics fit) =>
        [
            ("one_step_errors", fit.Errors),
            ("mse", fit.MeanSquaredError),
            ("rmse", fit.RootMeanSquaredError),
            ("mean_absolute_relative_error", fit.MeanAbsoluteRelativeError),
            ("maximum_absolute_relative_error", fit.MaximumAbsoluteRelativeError),
            ("r_squared", fit.RSquared),
            ("adjusted_r_squared", fit.AdjustedRSquared),
            ("amemiya_r_squared", fit.AmemiyaRSquared),
            ("random_walk_r_squared", fit.RandomWalkRSquared),
        ];

    public static (string, HypothesisTest?)[] ResidualTests(double[] residuals, HypothesisTest? whiteness) =>
        [
            ("ljung_box", whiteness),
            ("runs", RunsTest.Test(residuals)?.Result),
            ("jarque_bera", Normality.JarqueBera(residuals)),
            ("shapiro_wilk", Normality.ShapiroWilk(residuals)),
            ("modified_z", Outliers.ModifiedZ(residuals)),
        ];

    private static Analysis WithLeastSquares(
        Analysis analysis,
        LeastSquaresFit fit,
        double[] residuals,
        int fittedLags = 0
    )
    {
        var n = fit.Residuals.Length;
        var testable = !fit.IsExact && fit.DegreesOfFreedom > 0;
        return analysis with
        {
            Statistics = [("observations", n), ("r_squared", fit.RSquared), ("sigma", fit.Sigma)],
            Tests = testable
                ? ResidualTests(fit.Residuals, LjungBox.Test(fit.Residuals, LjungBox.Lags(n, fittedLags), fittedLags))
                : [],
            StandardisedResiduals = testable ? [.. residuals.Select(residual => residual / fit.Sigma!.Value)] : null,
        };
    }

    /// <summary>Each level is the forecast of the next value.</summary>
    private static Analysis WithOneStepErrors(Analysis analysis, double[] levels, int parameters)
    {
        double[] forecasts = [double.NaN, .. levels[..^1]];
        double[] errors = [.. analysis.History.Zip(forecasts, (value, forecast) => value - forecast)];
        var known = ObservedValues(errors);
        var statistics = FitStatistics.FromErrors(analysis.History, errors, parameters);
        var testable = Sample.Varies(known) && Sample.Varies(analysis.History);
        return analysis with
        {
            Fitted = forecasts,
            Paths = [("level", levels)],
            Statistics = known.Length > 0 ? Named(statistics) : [],
            Tests = testable
                ? ResidualTests(known, LjungBox.Test(known, LjungBox.Lags(known.Length, parameters), parameters))
                : [],
            StandardisedResiduals = testable
                ? [.. errors.Select(error => error / statistics.RootMeanSquaredError)]
                : null,
        };
    }

    private static double[] ObservedValues(double[] values) => [.. values.Where(value => !double.IsNaN(value))];

    private static string Letter(int coefficient) => ((char)('a' + coefficient)).ToString();
}
