using System.Globalization;
using System.Text.Json.Nodes;
using Projection.Actuarial.Forecasting;
using static Projection.Actuarial.Forecasting.UcmParameter;

namespace Projection.Actuarial.Tests.Forecasting;

public sealed class UcmReferenceTests
{
    private const string Levels = "forecasting/local-level-and-trend.json";
    private const string Inflation = "forecasting/inflation.json";

    [Theory]
    [InlineData("nile-level")]
    [InlineData("nile-gaps")]
    [InlineData("nile-trend")]
    [InlineData("french-inflation")]
    [InlineData("french-health-inflation")]
    public void Given_variances_give_the_reference_likelihood_level_and_forecast(string id)
    {
        var reference = Repository.Case(Levels, id);
        var expected = reference["expected"]!;
        var near = Tolerance.OfCase(reference);
        var (series, model) = LevelCase(reference["inputs"]!);

        var fit = Ucm.Fit(series, model);

        var forecast = fit.States.Forecast(5, 0.95);
        near.Equal(expected["log_likelihood"], CountingDiffusePoints(fit));
        near.All(expected["smoothed_level"], fit.States.Smoothed(UcmComponent.Level));
        near.All(expected["forecast_mean"], forecast.Values);
        near.All(expected["forecast_variance"], Variances(forecast));
        near.All(expected["coefficients"] ?? new JsonArray(), fit.States.Coefficients.Select(theta => theta.Value));
    }

    [Theory]
    [InlineData("nile-level")]
    [InlineData("french-inflation")]
    [InlineData("french-health-inflation")]
    public void Maximum_likelihood_finds_the_reference_variances(string id)
    {
        var reference = Repository.Case(Levels, id);
        var expected = reference["expected"]!["maximum_likelihood"]!;
        var tolerance = reference["tolerance"]!;
        var (series, model) = LevelCase(reference["inputs"]!);

        var fit = Ucm.Fit(series, model with { Fixed = new Dictionary<UcmParameter, double>() });

        var near = new Tolerance((double)tolerance["fitted_variances_relative"]!);
        near.Equal(expected["irregular_variance"], fit.Values[IrregularVariance]);
        near.Equal(expected["level_variance"], fit.Values[LevelVariance]);
        new Tolerance(Absolute: (double)tolerance["fitted_log_likelihood_absolute"]!).Equal(
            expected["log_likelihood"],
            CountingDiffusePoints(fit)
        );
    }

    [Theory]
    [InlineData("refit-no-regressor-1991-2017")]
    [InlineData("refit-cpi-regressor-1991-2017")]
    [InlineData("refit-no-regressor-1991-2015")]
    [InlineData("refit-cpi-regressor-1991-2015")]
    public void A_straight_line_with_lags_matches_the_reference_on_health_inflation(string id)
    {
        var reference = Repository.Case(Inflation, id);
        var expected = reference["expected"]!;
        var near = Tolerance.OfCase(reference);
        var (series, model) = HealthCase(
            reference["inputs"]!,
            new()
            {
                [IrregularVariance] = null,
                [LevelVariance] = 0,
                [SlopeVariance] = 0,
            }
        );

        var fit = Ucm.Fit(series, model);

        near.All(expected["phi"], fit.Likelihood.Phi);
        near.Equal(expected["irregularVariance"], fit.Values[IrregularVariance]);
        near.Equal(expected["slope"], fit.States.Final(UcmComponent.Slope).Value);
        near.Equal(expected["logLikelihood"], fit.Likelihood.Value);
        near.All(expected["coefficients"], fit.States.Coefficients.Select(theta => theta.Value));
        near.All(expected["forecast"], fit.States.Forecast(5, 0.95).Values);
    }

    [Fact]
    public void A_trend_and_a_damped_cycle_match_the_reference()
    {
        var reference = Repository.Case(Inflation, "filter-fixed-parameters");
        var given = reference["inputs"]!["model"]!;
        var expected = reference["expected"]!;
        var near = Tolerance.OfCase(reference);
        var (series, model) = HealthCase(
            reference["inputs"]!,
            new()
            {
                [IrregularVariance] = (double)given["irregularVariance"]!,
                [LevelVariance] = (double)given["levelVariance"]!,
                [SlopeVariance] = (double)given["slopeVariance"]!,
                [CycleVariance] = (double)given["cycle"]!["variance"]!,
                [CycleDamping] = (double)given["cycle"]!["damping"]!,
                [CyclePeriod] = (double)given["cycle"]!["period"]!,
            }
        );

        var fit = Ucm.Fit(series, model);

        var forecast = fit.States.Forecast(3, 0.95);
        near.Equal(expected["logLikelihood"], fit.Likelihood.Value);
        near.All(expected["coefficients"], fit.States.Coefficients.Select(theta => theta.Value));
        near.All(expected["forecast"], forecast.Values);
        near.All(expected["forecastStdError"], forecast.Points.Select(point => point.StandardError!.Value));
    }

    // The best of 40 random starts of SciPy's L-BFGS-B on the dense likelihood, which a maximum can only equal or
    // exceed.
    [Theory]
    [InlineData("cpi_inflation_pct", 1960, 2024, -115.589992)]
    [InlineData("real_gdp_growth_pct", 1961, 2017, -102.304468)]
    [InlineData("health_inflation_pct", 1991, 2023, -32.212960)]
    [InlineData("outpatient_inflation_pct", 1991, 2023, -45.237308)]
    public void The_highest_of_a_cycle_s_many_maxima_is_found(string column, int first, int last, double logLikelihood)
    {
        var model = new UcmModel([UcmComponent.Irregular, UcmComponent.Level, UcmComponent.Slope, UcmComponent.Cycle]);

        var fit = Ucm.Fit(Column("series/france-annual.csv", column, first, last), model);

        Assert.True(
            fit.Likelihood.Value >= logLikelihood - 1e-6,
            $"{fit.Likelihood.Value} at period {fit.Values[CyclePeriod]}"
        );
    }

    [Fact]
    public void Fit_statistics_match_the_published_ones()
    {
        var reference = Repository.Case(Inflation, "fit-statistics");
        var inputs = reference["inputs"]!;
        var expected = reference["expected"]!;
        var near = Tolerance.OfCase(reference);

        var fits = Enumerable
            .Range(0, 2)
            .Select(i => new FitStatistics(
                (int)inputs["n"]![i]!,
                (int)inputs["k"]![i]!,
                (double)inputs["mse"]![i]!,
                (double)inputs["rSquare"]![i]!
            ))
            .ToList();

        near.All(expected["adjusted"], fits.Select(fit => fit.AdjustedRSquared!.Value));
        near.All(expected["amemiya"], fits.Select(fit => fit.AmemiyaRSquared!.Value));
        near.All(expected["rmse"], fits.Select(fit => fit.RootMeanSquaredError));
    }

    [Fact]
    public void P_values_match_the_published_ones()
    {
        var reference = Repository.Case(Inflation, "p-values");

        var pValues = reference["inputs"]!
            ["estimate"]
            .Numbers()
            .Zip(reference["inputs"]!["stdError"].Numbers(), (value, error) =>
                ParameterEstimate.Asymptotic("x", value, error).PValue!.Value
            );

        Tolerance.OfCase(reference).All(reference["expected"]!["p"], pValues);
    }

    [Theory]
    [InlineData("dummy-season")]
    [InlineData("trigonometric-season")]
    [InlineData("no-irregular")]
    [InlineData("autoregression")]
    [InlineData("undamped-cycle")]
    public void Seasons_cycles_and_autoregression_match_statsmodels(string id)
    {
        var reference = Repository.Case("forecasting/statsmodels.json", id);
        var inputs = reference["inputs"]!;
        var expected = reference["expected"]!;
        var near = new Tolerance(1e-7, 1e-7);
        var model = ModelOf(
            inputs["fixed"]!.AsObject().ToDictionary(entry => Parameter(entry.Key), entry => (double?)entry.Value)
        ) with
        {
            SeasonLength = (int)inputs["season"]!,
            SeasonForm = Enum.Parse<SeasonForm>((string)inputs["form"]!, ignoreCase: true),
        };

        var fit = Ucm.Fit(inputs["series"].Numbers(), model);

        var forecast = fit.States.Forecast(6, 0.95);
        near.Equal(expected["log_likelihood"], CountingDiffusePoints(fit));
        near.All(expected["level"], fit.States.Smoothed(UcmComponent.Level));
        near.All(expected["forecast"], forecast.Values);
        near.All(expected["variance"], Variances(forecast));
        near.All(expected["errors"], fit.States.Errors.Where(double.IsFinite));
        near.All(expected["residuals"], fit.Residuals);
        if (model.Has(UcmComponent.Season))
        {
            near.All(expected["season"], fit.States.Smoothed(UcmComponent.Season));
            near.Equal(expected["slope_chi_square"], fit.States.Significance(UcmComponent.Slope)!.Statistic);
        }

        if (expected["maximum"] is { } maximum)
        {
            new Tolerance(Absolute: 1e-4).Equal(
                maximum,
                CountingDiffusePoints(
                    Ucm.Fit(fit.Series, model with { Fixed = new Dictionary<UcmParameter, double>() })
                )
            );
        }
    }

    private static double CountingDiffusePoints(UcmFit fit) =>
        fit.Likelihood.Value - fit.States.DiffuseStates * Math.Log(2 * Math.PI) / 2;

    private static IEnumerable<double> Variances(Forecast forecast) =>
        forecast.Points.Select(point => Math.Pow(point.StandardError!.Value, 2));

    private static UcmParameter Parameter(string name) =>
        Enum.GetValues<UcmParameter>().Single(parameter => UcmModel.Name(parameter) == name);

    /// <summary>The model that has these parameters; a null one is left to estimate.</summary>
    private static UcmModel ModelOf(Dictionary<UcmParameter, double?> parameters) =>
        new([.. parameters.Keys.Select(UcmModel.ComponentOf).Distinct()])
        {
            Fixed = parameters
                .Where(entry => entry.Value is not null)
                .ToDictionary(entry => entry.Key, entry => entry.Value!.Value),
        };

    private static (double[] Series, UcmModel Model) LevelCase(JsonNode inputs)
    {
        var file = (string)inputs["series"]!;
        var years = inputs["years"]?.Numbers() ?? [1871, 1970];
        var series = Column(file, (string)inputs["column"]!, years[0], years[1]);
        foreach (var gap in inputs["missing_years"]?.AsArray() ?? [])
        {
            int[] ends =
            [
                .. ((string)gap!)
                    .Split('-')
                    .Select(year => int.Parse(year, CultureInfo.InvariantCulture) - (int)years[0]),
            ];
            series.AsSpan(ends[0]..(ends[1] + 1)).Fill(double.NaN);
        }

        var regressors = (inputs["regressors"]?.AsArray() ?? []).Select(
            (name, j) =>
                new Regressor(
                    (string)name!,
                    Column(file, (string)name!, years[0], years[1]),
                    [.. inputs["future_regressors"]!.AsArray().Select(row => (double)row![j]!)]
                )
        );
        var model = ModelOf(
            inputs["variances"]!
                .AsObject()
                .ToDictionary(entry => Parameter($"{entry.Key}_variance"), entry => (double?)entry.Value)
        );
        return (series, model with { Regressors = [.. regressors] });
    }

    private static (double[] Series, UcmModel Model) HealthCase(
        JsonNode inputs,
        Dictionary<UcmParameter, double?> parameters
    )
    {
        var years = inputs["years"].Numbers();
        double[] Rates(string column)
        {
            var index = Column("france-cpi-annual.csv", column, years[0] - 1, years[1]);
            return [.. index.Skip(1).Zip(index, (now, before) => now / before - 1)];
        }

        Regressor[] regressors = (double?)inputs["futureInflation"] is { } future
            ? [new("all_items", Rates("all_items_index"), [.. Enumerable.Repeat(future, 5)])]
            : [];
        return (
            Rates("health_index"),
            ModelOf(parameters) with
            {
                Lags = (int?)inputs["lags"] ?? 0,
                Regressors = regressors,
            }
        );
    }

    private static double[] Column(string file, string name, double firstYear, double lastYear)
    {
        var rows = File.ReadLines(Repository.PublicData(file)).Select(line => line.Split(',')).ToList();
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        return
        [
            .. rows.Skip(1)
                .Where(row => Number(row[0]) >= firstYear && Number(row[0]) <= lastYear)
                .Select(row => Number(row[Array.IndexOf(rows[0], name)])),
        ];
    }
}
