using System.CommandLine;
using Projection.Actuarial.Forecasting;
using Projection.Cli.Shell;
using Projection.Files.Series;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Cli.Fitting;

/// <summary>
/// What the models of one call of <c>fit</c> share: its data, regressors and horizon, and the last touches to a
/// forecast.
/// </summary>
internal sealed class FitRun(Invocation call, FitOptions options, FitData data)
{
    private const int DefaultYears = 5;

    public Invocation Call => call;

    public FitOptions Options => options;

    public FitData Data => data;

    /// <summary>The history, for a model that allows no gap in it.</summary>
    public double[] Unbroken()
    {
        data.RequireValues(
            data.Series,
            data.History,
            _ => true,
            "Enter it, interpolate it with --atypical, or start later with --from"
        );
        call.Faults.ThrowIfErrors();
        return data.History;
    }

    /// <summary>
    /// Their future is that of <c>--future</c>, or else the file's values after the history, up to the first gap.
    /// </summary>
    public Regressor[] Regressors(IReadOnlyList<string> names)
    {
        var given = new Dictionary<string, double[]>(Names.Comparer);
        foreach (var (name, values) in (call.Get(options.Future) ?? []).Select(text => Pair(options.Future, text)))
        {
            given[name] = [.. values.Split(',').Select(value => Number(options.Future, value))];
            if (!names.Contains(name, Names.Comparer))
            {
                call.Faults.Error(
                    new(options.Future.Name),
                    $"{UserText.Quote(name)} is not a regressor",
                    Names.Suggest(name, names)
                );
            }
        }

        Regressor[] regressors =
        [
            .. names
                .Select(data.Input)
                .Select(series =>
                {
                    var values = data.Observed(series);
                    data.RequireValues(
                        series,
                        values,
                        t => !double.IsNaN(data.History[t]),
                        "Enter it, or narrow the periods with --from and --to"
                    );
                    var future = given.TryGetValue(series.Name, out var path)
                        ? path.Concat(Enumerable.Repeat(path[^1], FitOptions.MostPeriods))
                        : values.Skip(data.Length).TakeWhile(double.IsFinite);
                    return new Regressor(series.Name, values[..data.Length], [.. future]);
                }),
        ];
        call.Faults.ThrowIfErrors();
        return regressors;
    }

    public Horizon Horizon(params IEnumerable<Regressor> regressors)
    {
        var asked = call.Get(options.Horizon);
        var usual = DefaultYears * data.Timeline.PerYear;
        foreach (var regressor in regressors.Where(regressor => regressor.Future.Length < (asked ?? 1)))
        {
            Action<Location, string, string> record = asked is null ? call.Faults.Warn : call.Faults.Error;
            record(
                Location.Unknown,
                $"{UserText.Quote(regressor.Name)} has no value for {data.Timeline.Label(data.Length + regressor.Future.Length)}, which cannot be forecast without it",
                $"Add rows for the future, or give --future {regressor.Name}=X,Y"
            );
        }

        var confidence = call.Get(options.Confidence) ?? Forecast.DefaultConfidence;
        if (confidence is not (> 0 and <= Forecast.HighestConfidence))
        {
            call.Faults.Error(
                new(options.Confidence.Name),
                $"{confidence} is not a level above 0 and up to {Forecast.HighestConfidence}",
                "Write 0.95 or 95%"
            );
        }

        call.Faults.ThrowIfErrors();
        return new Horizon(
            asked ?? regressors.Select(regressor => regressor.Future.Length).Append(usual).Min(),
            confidence
        );
    }

    public LongRunTarget? Target(Option<double?> option) =>
        call.Get(option) is { } value
            ? new LongRunTarget(
                value,
                call.Get(options.TargetAfter) ?? LongRunTarget.DefaultYears * data.Timeline.PerYear
            )
            : null;

    /// <summary>Applies the target, then the floor and cap, then the planned figures.</summary>
    public FittedSeries Finish(Analysis analysis)
    {
        var target = Target(options.Target);
        var periods = analysis.Forecast.Points.Count;
        var floor = call.Get(options.Floor) ?? double.NegativeInfinity;
        var cap = call.Get(options.Cap) ?? double.PositiveInfinity;
        if (floor > cap)
        {
            call.Faults.Error(new(options.Floor.Name), $"the floor {floor} is above the cap {cap}", "Swap them");
        }

        var planned = new Dictionary<int, double>();
        foreach (
            var (period, value) in FitData.Items(call, options.Override).Select(text => Pair(options.Override, text))
        )
        {
            foreach (var index in data.Within(options.Override, period, data.Length, periods, "forecast"))
            {
                planned[index - data.Length] = Number(options.Override, value);
            }
        }

        call.Faults.ThrowIfErrors();
        var warnings = analysis.Warnings.ToList();
        if (Enumerable.Range(0, data.Length).Where(t => double.IsNaN(data.History[t])).ToList() is [var gap, ..] gaps)
        {
            warnings.Add(
                (
                    $"no value for {data.Timeline.Label(gap)}{(gaps.Count > 1 ? $" and {gaps.Count - 1} more" : "")}, so the fit leaves a gap",
                    "Enter 0 where a value is nil"
                )
            );
        }

        if (analysis.Trends && target is null && LongRunTarget.MissingFor(data.Length, periods) is { } warning)
        {
            warnings.Add((warning, "Set one with --target"));
        }

        var forecast = analysis.Forecast.Toward(target).Within(floor, cap).Overridden(planned);
        return Named(data.Series, analysis with { Forecast = forecast, Warnings = warnings });
    }

    public FittedSeries Named(TimeSeries series, Analysis analysis)
    {
        if (!analysis.Forecast.IsFinite)
        {
            throw new FitException(
                "the forecast grows beyond any number",
                "Shorten the horizon or choose another model"
            );
        }

        foreach (var (cause, mend) in analysis.Warnings)
        {
            call.Faults.Warn(new(series.Name), cause, mend);
        }

        return new FittedSeries(
            series.Name,
            data.Timeline,
            data.Observed(series),
            analysis,
            call.Get(options.Confidence) ?? Forecast.DefaultConfidence
        );
    }

    public static (string Name, string Value) Pair(Option option, string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value]
            ? (name, value)
            : throw new InputException(
                new(option.Name),
                $"{UserText.Quote(text)} is not of the form {option.HelpName}",
                "Join a name and its value with =, and write decimals with a point"
            );

    public double Number(Option option, string text) =>
        NumberText.Parse(text.Trim(), new(option.Name), call.Faults) ?? 0;
}
