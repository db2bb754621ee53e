using System.CommandLine;
using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Statistics;
using Projection.Files.Series;
using Projection.Modeling.Faults;

namespace Projection.Cli.Fitting;

/// <summary>
/// A choice of <c>--model</c>: the options that it accepts besides those of the data, and how it is fitted to one
/// series, if it is.
/// </summary>
internal sealed record FitModel(string Name, Option[] Accepts, Func<FitRun, FittedSeries[]>? Fit)
{
    public Option[] Requires { get; init; } = [];

    public static FitModel[] All(FitOptions options)
    {
        FitModel Simple(ForecastMethod method, Func<FitRun, Analysis> analyse, params Option[] own) =>
            new(Names.SnakeCase(method), [.. options.OfForecast, .. own], run => [run.Finish(analyse(run))]);
        FitModel Curve(ForecastMethod method, params Option[] own) =>
            Simple(
                method,
                run =>
                    Analyses.Curve(
                        run.Data.History,
                        HistoryForecast.ShapeOf(method)!.Value,
                        run.Call.Get(options.Degree) ?? 2,
                        run.Horizon()
                    ),
                own
            );

        return
        [
            new("ucm", [.. options.OfForecast, .. options.OfUcm], UcmFitting.Single),
            Simple(ForecastMethod.Ar1, run => Analyses.Ar1(run.Unbroken(), run.Horizon())),
            new("regression", [.. options.OfForecast, options.Future, options.Estimator], Regression)
            {
                Requires = [options.Regressors],
            },
            new(
                "inflation_chain",
                [.. options.OfForecast, .. options.OfUcm, options.Estimator, options.GeneralTarget],
                UcmFitting.Chain
            )
            {
                Requires = [options.General, options.ShortRate],
            },
            Simple(ForecastMethod.Mean, run => Analyses.Mean(run.Data.History, run.Horizon())),
            Simple(ForecastMethod.Last, run => Analyses.Last(run.Data.History, run.Horizon())),
            Curve(ForecastMethod.LinearTrend),
            Curve(ForecastMethod.LogTrend),
            Curve(ForecastMethod.ExponentialTrend),
            Curve(ForecastMethod.PowerTrend),
            Curve(ForecastMethod.PolynomialTrend, options.Degree),
            Simple(
                ForecastMethod.MovingAverage,
                run =>
                    Analyses.MovingAverage(
                        run.Unbroken(),
                        run.Call.Get(options.Span) ?? Smoothing.DefaultSpan,
                        run.Horizon()
                    ),
                options.Span
            ),
            Simple(
                ForecastMethod.Smoothing,
                run => Analyses.ExponentialSmoothing(run.Unbroken(), Weight(run), run.Horizon()),
                options.Weight
            ),
            new("normal", [], run => [run.Finish(Analyses.NormalLaw(run.Data.History))]),
            new("poisson", [], run => [run.Finish(LawFits.Counts(run.Data.History, isPoisson: true))]),
            new("negative_binomial", [], run => [run.Finish(LawFits.Counts(run.Data.History, isPoisson: false))]),
            .. Enum.GetValues<SeverityFamily>().Select(family => Costs(Names.SnakeCase(family), family, options)),
            Costs("lognormal_mixture", null, options),
            new("outperformance", [], run =>
                [run.Finish(Outperformance.Analyse(run.Unbroken(), run.Call.Get(options.Revaluation)!.Value))]
            )
            {
                Requires = [options.Revaluation],
            },
            new(ExposureFitting.Name, [options.Regressors, options.Confidence, .. options.OfExposure], null),
        ];
    }

    private static FitModel Costs(string name, SeverityFamily? family, FitOptions options) =>
        new(
            name,
            [options.Floor, options.Cap, options.Truncate, options.Count, options.Levels, .. options.OfInjuries],
            run =>
            {
                var call = run.Call;
                foreach (
                    var (option, needed) in new (Option, Option)[]
                    {
                        (options.Truncate, options.Cap),
                        (options.Levels, options.Count),
                    }.Where(pair => call.Has(pair.Item1) && !call.Has(pair.Item2))
                )
                {
                    call.Faults.Error(new(option.Name), $"it needs {needed.Name}", "Add it");
                }

                if (call.Get(options.Count) <= 0)
                {
                    call.Faults.Error(
                        new(options.Count.Name),
                        $"{call.Get(options.Count)} is no number of claims",
                        "Give a mean above 0"
                    );
                }

                double[] levels =
                [
                    .. FitData.Items(call, options.Levels).Select(text => run.Number(options.Levels, text)).Distinct(),
                ];
                call.Faults.ThrowIfErrors();
                return
                [
                    run.Finish(
                        LawFits.Costs(
                            run.Data.History,
                            family,
                            call.Get(options.Floor),
                            call.Get(options.Cap) ?? double.PositiveInfinity,
                            call.Get(options.Truncate),
                            call.Get(options.Count),
                            levels
                        )
                    ),
                ];
            }
        );

    private static FittedSeries[] Regression(FitRun run)
    {
        var regressors = run.Regressors(FitData.Items(run.Call, run.Options.Regressors));
        var model = SerialRegression.Fit(
            run.Unbroken(),
            regressors,
            run.Call.Get(run.Options.Estimator) ?? RegressionEstimator.Auto
        );
        return [run.Finish(Analyses.Regression(model, run.Horizon(regressors)))];
    }

    private static double? Weight(FitRun run) =>
        run.Call.Get(run.Options.Weight) switch
        {
            var weight and (< 0 or > 1) => throw new InputException(
                new(run.Options.Weight.Name),
                $"{weight} is not from 0 to 1",
                "Write a fraction, such as 0.3"
            ),
            var weight => weight,
        };
}
