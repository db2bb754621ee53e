using Projection.Actuarial.Forecasting;
using Projection.Actuarial.Statistics;
using Projection.Files.Series;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports;

/// <summary>The charts of a fit.</summary>
internal static class FitCharts
{
    private static readonly NumberFormat Score = NumberFormat.Fixed(2);

    public static string Interval(FittedSeries fit) => T($"{fit.Confidence * 100:0.##}% interval");

    /// <summary>History, fit and forecast, with what was observed later where the file has it.</summary>
    public static LineChart Path(FittedSeries fit)
    {
        var analysis = fit.Analysis;
        var points = fit.Analysis.Forecast.Points;
        var periods = fit.Length + points.Count;
        double[] Ahead(Func<ForecastPoint, double?> pick) =>
            [.. Enumerable.Repeat(double.NaN, fit.Length), .. points.Select(point => pick(point) ?? double.NaN)];
        Series? Past(string name, double[]? values) =>
            values is null ? null : new(name, [.. values, .. points.Select(_ => double.NaN)]);
        Series?[] lines =
        [
            new(T("Observed"), [.. Enumerable.Range(0, periods).Select(fit.ObservedAt)]) { Style = SeriesStyle.Strong },
            Past(T("Fitted"), analysis.Fitted),
            points.Count == 0 ? null : new(T("Forecast"), Ahead(point => point.Value)) { Style = SeriesStyle.Dashed },
            Past(
                T("With atypical periods replaced"),
                analysis.History.SequenceEqual(fit.Observed.Take(fit.Length)) ? null : analysis.History
            ),
        ];
        return new LineChart(fit.Name, Labels(fit, periods), [.. lines.OfType<Series>()])
        {
            Bands = points.Any(point => point.Lower is not null)
                ? [new Band(Interval(fit), Ahead(point => point.Lower), Ahead(point => point.Upper))]
                : [],
            Format = NumberFormat.Fitting(analysis.History),
        };
    }

    /// <summary>Each component over time, and the series against each regressor.</summary>
    public static IEnumerable<Block> Parts(FittedSeries fit) =>
        [
            .. fit
                .Analysis.Paths.Where(_ => fit.Analysis.Law is null)
                .Select(path => new LineChart(
                    T($"Smoothed {Term(path.Name)}"),
                    Labels(fit, fit.Length),
                    [new(Term(path.Name), path.Values)]
                )
                {
                    Format = NumberFormat.Fitting(path.Values),
                }),
            .. fit.Analysis.Regressors.Select(regressor => Against(fit, regressor)),
        ];

    public static IEnumerable<Block> Checks(FittedSeries fit)
    {
        if (fit.Analysis.Law is { } law)
        {
            double[] sorted = [.. fit.Analysis.History.Where(double.IsFinite).Order()];
            yield return Distribution(fit.Name, sorted, law);
            yield return Quantiles(
                T($"Q-Q plot against the {law.Name} law"),
                [.. Sample.PlottingPositions(sorted.Length).Select(law.Quantile)],
                sorted,
                NumberFormat.Fitting(sorted)
            );
            foreach (var (_, scores) in fit.Analysis.Paths.Where(path => path.Name == "modified_z"))
            {
                yield return Bars(
                    T("Modified Z-scores"),
                    Labels(fit, fit.Length),
                    scores,
                    T("Outlier"),
                    Outliers.ModifiedZLimit
                );
            }
        }

        if (
            fit.Analysis.StandardisedResiduals is { } byPeriod
            && byPeriod.Where(double.IsFinite).ToArray() is var residuals
            && Sample.Varies(residuals)
        )
        {
            int[] lags =
            [
                .. Enumerable.Range(1, Math.Clamp(residuals.Length / 3, 1, Math.Max(12, 2 * fit.Timeline.PerYear))),
            ];
            yield return Bars(T("Standardised residuals"), Labels(fit, fit.Length), byPeriod, T("95%"), 1.96);
            yield return Quantiles(
                T("Q-Q plot of the residuals"),
                Sample.NormalScores(residuals.Length),
                [.. residuals.Order()],
                Score
            );
            yield return Bars(
                T("Autocorrelation of the residuals, by lag"),
                [.. lags.Select(lag => $"{lag}")],
                [.. lags.Select(lag => Sample.Autocorrelation(residuals, lag))],
                T("95%"),
                1.96 / Math.Sqrt(residuals.Length)
            );
        }
    }

    private static string[] Labels(FittedSeries fit, int periods) =>
        [.. Enumerable.Range(0, periods).Select(fit.Timeline.Label)];

    private static BarChart Bars(string title, string[] categories, double[] values, string limitName, double limit) =>
        new(title, categories, [new(title, values)])
        {
            Format = Score,
            Thresholds = [new(limitName, limit), new(limitName, -limit)],
        };

    private static ScatterChart Against(FittedSeries fit, Regressor regressor) =>
        new(
            T($"{fit.Name} against {regressor.Name}"),
            [new Points(T("Periods"), regressor.History, fit.Analysis.History) { Labels = Labels(fit, fit.Length) }]
        )
        {
            XTitle = regressor.Name,
            XFormat = NumberFormat.Fitting(regressor.History),
            Format = NumberFormat.Fitting(fit.Analysis.History),
        };

    private static ScatterChart Distribution(string name, double[] sorted, FittedLaw law)
    {
        double[] grid = [.. Enumerable.Range(0, 101).Select(i => sorted[0] + (sorted[^1] - sorted[0]) * i / 100)];
        var steps = Enumerable.Range(0, 2 * sorted.Length).ToList();
        return new(
            T("Empirical and fitted distribution"),
            [
                new Points(
                    T("Empirical"),
                    [.. steps.Select(i => sorted[i / 2])],
                    [.. steps.Select(i => (double)((i + 1) / 2) / sorted.Length)]
                )
                {
                    Joined = true,
                },
                new Points(T($"Fitted {law.Name} law"), grid, [.. grid.Select(law.Distribution)]) { Joined = true },
            ]
        )
        {
            XTitle = name,
            XFormat = NumberFormat.Fitting(sorted),
            Format = NumberFormat.Percent(),
        };
    }

    private static ScatterChart Quantiles(string title, double[] expected, double[] sorted, NumberFormat format) =>
        new(
            title,
            [
                new Points(T("Observed"), expected, sorted),
                new Points(T("Equality"), [expected[0], expected[^1]], [expected[0], expected[^1]]) { Joined = true },
            ]
        )
        {
            XTitle = T("Expected quantile"),
            XFormat = format,
            Format = format,
        };
}
