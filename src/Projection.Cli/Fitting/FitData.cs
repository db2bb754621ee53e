using System.CommandLine;
using Projection.Actuarial.Forecasting;
using Projection.Cli.Shell;
using Projection.Files.Series;
using Projection.Modeling.Faults;
using Projection.Modeling.Notation;

namespace Projection.Cli.Fitting;

/// <summary>The series that the user chose, over the chosen periods and after the adjustments asked for.</summary>
internal sealed class FitData
{
    private readonly Invocation call;
    private readonly FitOptions options;
    private readonly SeriesFile file;
    private readonly int start;

    /// <param name="inputs">The names of the series that explain the one to fit.</param>
    /// <param name="computed">The series to fit, if it is none of the file's.</param>
    public FitData(
        Invocation call,
        FitOptions options,
        SeriesFile file,
        IReadOnlyList<string> inputs,
        TimeSeries? computed = null
    )
    {
        this.call = call;
        this.options = options;
        this.file = file;
        var per = call.Get(options.Per);
        var asIf = call.Get(options.AsIf)?.Split('=', 2);
        var chosen = computed
            ?? (
                call.Get(options.Value) is { } name
                    ? file.Get(name)
                    : file.Only([.. inputs, per ?? "", asIf?[0] ?? ""], "Choose one with --value NAME")
            );
        foreach (var unused in Items(call, options.Index).Except([chosen.Name, .. inputs], Names.Comparer))
        {
            call.Faults.Error(
                new(options.Index.Name),
                $"{UserText.Quote(unused)} is not a series of this fit",
                Names.Suggest(unused, [chosen.Name, .. inputs])
            );
        }

        foreach (
            var twice in inputs
                .Append(chosen.Name)
                .GroupBy(input => input, Names.Comparer)
                .Where(group => group.Count() > 1)
        )
        {
            call.Faults.Error(
                Location.Unknown,
                $"{UserText.Quote(twice.Key)} enters the fit twice",
                "Name each series once; use --lags for a series' own past"
            );
        }

        chosen = asIf is null
            ? chosen
            : Restated(
                chosen,
                file.Get(asIf[0]),
                asIf is [_, var level] ? NumberText.Parse(level, new(options.AsIf.Name), call.Faults) : null
            );
        Series = Growth(per is null ? chosen : Divided(chosen, file.Get(per)));
        call.Faults.ThrowIfErrors();
        (start, Length) = Span();
        History = Series.Values[start..(start + Length)];
        var atypical = Items(call, options.Atypical)
            .SelectMany(text => Within(options.Atypical, text, 0, Length, "history"))
            .ToHashSet();
        call.Faults.ThrowIfErrors();
        History =
            atypical.Count > 0 ? Smoothing.ReplaceAtypical(History, atypical, call.Get(options.KeepMean)) : History;
    }

    public TimeSeries Series { get; }

    public int Length { get; }

    /// <summary>It starts and ends with a value, and is NaN in any gap.</summary>
    public double[] History { get; }

    /// <summary>From the first period of the history.</summary>
    public SeriesPeriods Timeline => file.Timeline.From(start);

    /// <summary>The items of an option that may be repeated or hold several, separated by commas.</summary>
    public static string[] Items(Invocation call, Option<string[]> option) =>
        [
            .. (call.Get(option) ?? []).SelectMany(text =>
                text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ),
        ];

    public TimeSeries Input(string name)
    {
        var series = Growth(file.Get(name));
        call.Faults.ThrowIfErrors();
        return series;
    }

    public double[] Observed(TimeSeries series) => series.Values[start..];

    /// <summary>Records a fault for each period of the history in which a series is needed and has no value.</summary>
    public void RequireValues(TimeSeries series, double[] values, Func<int, bool> isNeeded, string mend)
    {
        foreach (var t in Enumerable.Range(0, Length).Where(t => double.IsNaN(values[t]) && isNeeded(t)))
        {
            call.Faults.Error(
                series.Locate(start + t),
                $"{UserText.Quote(series.Name)} has no value for {Timeline.Label(t)}",
                mend
            );
        }
    }

    /// <summary>
    /// The indices of a typed period, which must lie among <paramref name="count"/> periods from
    /// <paramref name="first"/>.
    /// </summary>
    public IEnumerable<int> Within(Option option, string text, int first, int count, string what)
    {
        if (Timeline.Find(text) is var (from, to) && to >= first && from < first + count)
        {
            return Enumerable.Range(from, to - from + 1).Where(index => index >= first && index < first + count);
        }

        var mend =
            count > 0 ? $"Choose from {Timeline.Label(first)} to {Timeline.Label(first + count - 1)}" : "Lengthen it";
        call.Faults.Error(new(option.Name), $"{UserText.Quote(text)} is not a period of the {what}", mend);
        return [];
    }

    private (int Start, int Length) Span()
    {
        (int First, int Last)? Bound(Option<string?> option) =>
            call.Get(option) is not { } text
                ? null
                : file.Timeline.Find(text)
                    ?? throw new InputException(
                        new(option.Name),
                        $"{UserText.Quote(text)} is not a period",
                        $"Write it as {file.Timeline.Label(0)}"
                    );
        var from = Bound(options.From)?.First ?? 0;
        var to = Bound(options.To)?.Last ?? int.MaxValue;
        int[] known =
        [
            .. Enumerable
                .Range(0, Series.Values.Length)
                .Where(t => t >= from && t <= to && !double.IsNaN(Series.Values[t])),
        ];
        if (known.Length == 0)
        {
            var periods = $"{file.Timeline.Label(0)} to {file.Timeline.Label(Series.Values.Length - 1)}";
            throw new InputException(
                new(Series.Locate(0).File),
                $"{UserText.Quote(Series.Name)} has no value in the chosen periods",
                $"The file runs from {periods}"
            );
        }

        var available = known[^1] - known[0] + 1;
        var window = call.Get(options.Window) ?? available;
        if (window > available)
        {
            call.Faults.Error(
                new(options.Window.Name),
                $"the history has {available} periods, fewer than {window}",
                "Shorten the window"
            );
        }

        var first = known.First(t => t > known[^1] - window);
        return (first, known[^1] - first + 1);
    }

    /// <summary>value(t) × level / index(t), the level being by default the index's last.</summary>
    private TimeSeries Restated(TimeSeries amounts, TimeSeries index, double? level)
    {
        foreach (
            var t in Enumerable
                .Range(0, amounts.Values.Length)
                .Where(t => double.IsFinite(amounts.Values[t]) && !(index.Values[t] > 0))
        )
        {
            call.Faults.Error(
                index.Locate(t),
                $"{UserText.Quote(index.Name)} has no positive value here, so the value beside it cannot be restated",
                "Fill the cell"
            );
        }

        if (level <= 0)
        {
            call.Faults.Error(new(options.AsIf.Name), $"the level is {level}", "Give a positive one");
        }

        level ??= index.Values.LastOrDefault(double.IsFinite);
        return amounts with
        {
            Values = [.. amounts.Values.Select((amount, t) => amount * (level.Value / index.Values[t]))],
        };
    }

    private TimeSeries Divided(TimeSeries amounts, TimeSeries bases) =>
        amounts with
        {
            Name = $"{amounts.Name}/{bases.Name}",
            Values =
            [
                .. amounts.Values.Select(
                    (amount, t) =>
                        bases.Values[t] == 0 && !double.IsNaN(amount) ? Undefined(bases, t) : amount / bases.Values[t]
                ),
            ],
        };

    private double Undefined(TimeSeries bases, int t)
    {
        call.Faults.Warn(
            bases.Locate(t),
            $"{UserText.Quote(bases.Name)} is zero, so {file.Timeline.Label(t)} has no ratio and counts as missing",
            "Check the cell"
        );
        return double.NaN;
    }

    /// <summary>index(t) / index(a year before) − 1, for a series named in <c>--index</c>.</summary>
    private TimeSeries Growth(TimeSeries series)
    {
        if (
            !Items(call, options.Index)
                .Any(name =>
                    Names.Same(name, series.Name)
                    || series.Name.Split('/') is [var amounts, _] && Names.Same(name, amounts)
                )
        )
        {
            return series;
        }

        foreach (var (t, value) in series.Values.Index().Where(entry => entry.Item <= 0))
        {
            call.Faults.Error(
                series.Locate(t),
                $"an index is positive, and this is {value}",
                "Mend the cell, or leave the series out of --index if it holds rates"
            );
        }

        var year = file.Timeline.PerYear;
        return series with
        {
            Values =
            [
                .. series.Values.Select((value, t) => t < year ? double.NaN : value / series.Values[t - year] - 1),
            ],
        };
    }
}
