using Projection.Actuarial.Reserving.Estimates;
using Projection.Actuarial.Statistics;
using Projection.Modeling.Faults;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Reserving;

/// <summary>The reserves of a method, their uncertainty, and the other methods beside it.</summary>
internal static class EstimateCharts
{
    private static readonly int[] RunCounts =
    [
        50,
        100,
        200,
        500,
        1000,
        2000,
        5000,
        10_000,
        20_000,
        50_000,
        100_000,
        200_000,
        500_000,
        1_000_000,
    ];

    public static IEnumerable<Block> Build(ReserveEstimate estimate, ReserveSettings settings)
    {
        var total = estimate.Total;
        var origins = estimate.Lines.SkipLast(1).ToList();
        var format = NumberFormat.Fitting([total.Ultimate]);
        (string Label, double? Value)[] figures =
        [
            (T("Reserve"), total.Reserve),
            (T("Ultimate"), total.Ultimate),
            (T("Simulated mean"), total.Simulated?.Mean),
            (total.Simulated is null ? T("Standard error") : T("Standard deviation"), total.Deviation),
            (T("Over one year"), total.OneYearDeviation),
        ];
        yield return new KeyFigures([
            .. figures
                .Where(figure => figure.Value is not null)
                .Select(figure => new KeyFigure(figure.Label, format.Write(figure.Value!.Value))),
        ]);
        foreach (var warning in estimate.Warnings)
        {
            yield return new Note($"{warning}.", Tone.Warning);
        }

        yield return Lines(T("Reserves by origin"), T("Origin"), estimate.Lines, settings, hasTotal: true);
        string[] names = [.. origins.Select(line => line.Origin)];
        var intervals = origins.ConvertAll(line => line.Interval(settings.Confidence) ?? (double.NaN, double.NaN));
        yield return new SideBySide([
            new BarChart(
                T("Latest amount and reserve"),
                names,
                [
                    new(T("Latest"), origins.ConvertAll(line => line.Latest)),
                    new(T("Reserve"), origins.ConvertAll(line => line.Reserve)),
                ]
            )
            {
                Stacked = true,
                Format = format,
            },
            new LineChart(
                T("Reserve by origin"),
                names,
                [new(total.Simulated is null ? T("Reserve") : T("Mean"), origins.ConvertAll(line => line.Mean))]
            )
            {
                Bands = total.Deviation is null
                    ? []
                    :
                    [
                        new(
                            IntervalName(settings),
                            intervals.ConvertAll(each => each.Lower),
                            intervals.ConvertAll(each => each.Upper)
                        ),
                    ],
                Format = format,
            },
        ]);
        foreach (var block in Simulations(estimate, settings))
        {
            yield return block;
        }

        if (total.Deviation is not null)
        {
            var rows = RiskAdjustment
                .ByMethod(total, settings)
                .Select(each => new Row(
                    Percent(each.Level),
                    [each.NormalVar, each.NormalTvar, each.LogNormalVar, each.LogNormalTvar, each.SimulatedVar]
                ));
            yield return new Table(
                T("Risk measures less the mean"),
                [
                    T("Level"),
                    T("Normal VaR"),
                    T("Normal TVaR"),
                    T("Log-normal VaR"),
                    T("Log-normal TVaR"),
                    T("Simulated VaR"),
                ],
                [.. rows]
            )
            {
                Format = format,
            };
        }
    }

    /// <summary>Only the columns that the method fills.</summary>
    public static Table Lines(
        string title,
        string corner,
        IReadOnlyList<ReserveLine> lines,
        ReserveSettings settings,
        bool hasTotal
    )
    {
        (Column Column, Func<ReserveLine, double?> Value)[] all =
        [
            (T("Latest"), line => line.Latest),
            (T("Ultimate"), line => line.Ultimate),
            (T("Reserve"), line => line.Reserve),
            (T("Simulated mean"), line => line.Simulated?.Mean),
            (settings.IsBootstrap ? T("Standard deviation") : T("Standard error"), line => line.Deviation),
            (T("Over one year"), line => line.OneYearDeviation),
            (T("Lower"), line => line.Interval(settings.Confidence)?.Lower),
            (T("Upper"), line => line.Interval(settings.Confidence)?.Upper),
        ];
        var columns = Array.FindAll(all, column => lines.Any(line => column.Value(line) is not null));
        var rows = lines.Select(
            (line, i) =>
                Row.Of(
                    line.Origin,
                    columns.Select(column => column.Value(line) ?? double.NaN),
                    hasTotal && i == lines.Count - 1 ? RowStyle.Total : RowStyle.Plain
                )
        );
        return new Table(title, [corner, .. columns.Select(column => column.Column)], [.. rows])
        {
            Format = NumberFormat.Fitting(lines.Select(line => line.Ultimate)),
            Footnote = lines.Any(line => line.Deviation is not null)
                ? T(
                    $"Lower and upper bound the reserve's {IntervalName(settings)}, {(settings.IsBootstrap ? T("as simulated") : T("under a normal law"))}."
                )
                : null,
        };
    }

    public static IEnumerable<Block> Simulations(ReserveEstimate estimate, ReserveSettings settings)
    {
        if (estimate.Paths?.Total is not { } totals)
        {
            yield break;
        }

        var format = NumberFormat.Fitting([estimate.Total.Ultimate]);
        var range = SimulatedDistribution.FromSample(totals, [0.0005, 0.9995, 0.995]).Quantiles;
        int[] counts = [.. RunCounts.Where(count => count < totals.Length), totals.Length];
        var runs = Array.ConvertAll(counts, count =>
            SimulatedDistribution.FromSample(totals.AsSpan(0, count), settings.SimulatedLevels)
        );
        yield return new SideBySide([
            Histogram.Of(
                T("Simulated total reserve"),
                totals.Where(total => total >= range[0] && total <= range[1])
            ) with
            {
                Thresholds = [new(T("Mean"), estimate.Total.Mean), new(T("99.5%"), range[2])],
                Format = format,
                Footnote = T("The lowest and highest 0.05% are not drawn."),
            },
            new LineChart(
                T("Interval by number of simulations"),
                [.. counts.Select(count => T($"{count:N0}"))],
                [new(T("Mean"), Array.ConvertAll(runs, run => run.Mean))]
            )
            {
                Bands =
                [
                    new(
                        IntervalName(settings),
                        Array.ConvertAll(runs, run => run.Quantiles[0]),
                        Array.ConvertAll(runs, run => run.Quantiles[1])
                    ),
                ],
                Format = format,
                Footnote = T("More simulations locate the interval better. They do not narrow it."),
            },
        ]);
    }

    public static IEnumerable<Block> Comparison(ReserveSubject subject, ReserveSettings settings)
    {
        var all = ReserveEstimator
            .Compare(subject, settings)
            .Select(each => (Name: Names.SnakeCase(each.Method), each.Estimate))
            .ToList();
        if (subject.Options.Exclusions.Count > 0)
        {
            all.Add(
                (
                    T("mack, without exclusions"),
                    ReserveEstimator.Estimate(
                        subject with
                        {
                            Options = subject.Options with { Exclusions = [] },
                        },
                        settings with
                        {
                            Method = ReserveMethod.Mack,
                        }
                    )
                )
            );
        }

        var totals = all.Where(each => each.Estimate.Reason is null)
            .Select(each =>
                (each.Name, Line: each.Estimate.Total, Interval: each.Estimate.Total.Interval(settings.Confidence))
            )
            .ToList();
        var format = NumberFormat.Fitting(totals.Select(each => each.Line.Ultimate));
        yield return new Table(
            T("Total reserve by method"),
            [
                T("Method"),
                T("Mean"),
                T("Deviation"),
                T("Lower"),
                T("Upper"),
                new(T("Width over ultimate"), NumberFormat.Percent(1)),
            ],
            [
                .. totals.Select(each => new Row(
                    each.Name,
                    [
                        each.Line.Mean,
                        each.Line.Deviation,
                        each.Interval?.Lower,
                        each.Interval?.Upper,
                        each.Line.RelativeWidth(settings.Confidence),
                    ]
                )),
            ]
        )
        {
            Format = format,
            Footnote = T(
                "A narrower interval is not a better one: see the back-tests. The regressions use every cell, and no tail."
            ),
        };
        var banded = totals.FindAll(each => each.Interval is not null);
        Series[] series =
        [
            new(T("Lower"), banded.ConvertAll(each => each.Interval!.Value.Lower)),
            new(T("Mean"), banded.ConvertAll(each => each.Line.Mean)),
            new(T("Upper"), banded.ConvertAll(each => each.Interval!.Value.Upper)),
        ];
        yield return new BarChart(
            T($"Mean and {IntervalName(settings)} by method"),
            banded.ConvertAll(each => each.Name),
            series
        )
        {
            Horizontal = true,
            Format = format,
        };
        if (totals.Count < all.Count)
        {
            yield return new Bullets([
                .. all.Where(each => each.Estimate.Reason is not null)
                    .Select(each => T($"{each.Name}: {each.Estimate.Reason}.")),
            ]);
        }
    }

    public static string Percent(double level) => T($"{100 * level:0.####}%");

    private static string IntervalName(ReserveSettings settings) => T($"{Percent(settings.Confidence)} interval");
}
