using System.CommandLine;
using Projection.Actuarial.Forecasting;
using Projection.Files.Series;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Cli.Fitting;

/// <summary>The models of <c>fit</c> that rest on unobserved components.</summary>
internal static class UcmFitting
{
    /// <summary>The filter keeps a covariance matrix for each period.</summary>
    private const int LongestHistory = 5000;

    public static FittedSeries[] Single(FitRun run)
    {
        var regressors = run.Regressors(FitData.Items(run.Call, run.Options.Regressors));
        var (fit, steps) = Fit(run, regressors, keepRegressors: false);
        var horizon = run.Horizon(fit.Model.Regressors);
        return [run.Finish(UcmAnalysis.Describe(fit, steps, fit.States.Forecast(horizon.Periods, horizon.Confidence)))];
    }

    public static FittedSeries[] Chain(FitRun run)
    {
        var call = run.Call;
        var options = run.Options;
        var general = run.Data.Input(call.Get(options.General)!);
        var history = run.Data.Observed(general)[..run.Data.Length];
        run.Data.RequireValues(general, history, _ => true, "Enter it, or narrow the periods with --from and --to");
        run.Unbroken();
        var inputs = run.Regressors([call.Get(options.ShortRate)!, .. FitData.Items(call, options.Regressors)]);
        var horizon = run.Horizon(inputs);

        var regression = SerialRegression.Fit(
            history,
            inputs[..1],
            call.Get(options.Estimator) ?? RegressionEstimator.Auto
        );
        var first = Analyses.Regression(regression, horizon);
        first = first with { Forecast = first.Forecast.Toward(run.Target(options.GeneralTarget)) };
        var (fit, steps) = Fit(
            run,
            [InflationChain.Link(general.Name, regression, first.Forecast), .. inputs[1..]],
            keepRegressors: true
        );
        var forecast = InflationChain.ClaimsForecast(regression, fit, horizon.Periods, horizon.Confidence);
        return [run.Named(general, first), run.Finish(UcmAnalysis.Describe(fit, steps, forecast))];
    }

    private static (UcmFit Fit, IReadOnlyList<SelectionStep> Steps) Fit(
        FitRun run,
        Regressor[] regressors,
        bool keepRegressors
    )
    {
        var model = Model(run) with { Regressors = regressors };
        var history = model.Lags > 0 ? run.Unbroken() : run.Data.History;
        if (history.Length > LongestHistory)
        {
            throw new FitException(
                $"the history has {history.Length:N0} periods, and this model takes up to {LongestHistory:N0}",
                "Shorten it with --window"
            );
        }

        using var bar = run.Call.Progress("fitting");
        void Report(double done)
        {
            run.Call.Cancellation.ThrowIfCancellationRequested();
            bar.Report(done);
        }

        if (run.Call.Get(run.Options.Selection) == ModelSelection.None)
        {
            return (Ucm.Fit(history, model, progress: Report), []);
        }

        var selection = UcmSelection.Run(history, model, keepRegressors, Report);
        return (selection.Best, selection.Steps);
    }

    private static UcmModel Model(FitRun run)
    {
        var call = run.Call;
        var options = run.Options;
        var season = call.Get(options.Season) ?? run.Data.Timeline.PerYear;
        UcmComponent[] components = call.Has(options.Components)
            ?
            [
                .. FitData
                    .Items(call, options.Components)
                    .Select(name => Parse<UcmComponent>(options.Components, name))
                    .Distinct()
                    .Order(),
            ]
            :
            [
                UcmComponent.Irregular,
                UcmComponent.Level,
                UcmComponent.Slope,
                .. season > 1 ? [UcmComponent.Season] : Array.Empty<UcmComponent>(),
            ];
        var model = new UcmModel(components)
        {
            Lags = call.Get(options.Lags) ?? 0,
            SeasonLength = season,
            SeasonForm = call.Get(options.SeasonForm) ?? SeasonForm.Dummy,
        };
        foreach (var (name, value) in FitData.Items(call, options.Fix).Select(text => FitRun.Pair(options.Fix, text)))
        {
            model = model.With(Parse<UcmParameter>(options.Fix, name), run.Number(options.Fix, value));
        }

        foreach (
            var idle in new Option[] { options.Season, options.SeasonForm }.Where(option =>
                call.Has(option) && !model.Has(UcmComponent.Season)
            )
        )
        {
            call.Faults.Error(
                new(idle.Name),
                "the model has no season",
                "Add season to --components, with --season N for yearly data"
            );
        }

        call.Faults.ThrowIfErrors();
        return model;
    }

    private static T Parse<T>(Option option, string name)
        where T : struct, Enum =>
        Names.Parse<T>(name)
        ?? throw new InputException(
            new(option.Name),
            $"{UserText.Quote(name)} is not a known choice",
            Names.Suggest(name, Names.All<T>())
        );
}
