using Projection.Actuarial.Reserving;
using Projection.Actuarial.Reserving.Diagnostics;
using Projection.Actuarial.Reserving.Estimates;
using Projection.Actuarial.Statistics;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Reserving;

/// <summary>Whether a triangle bears out the chain ladder's assumptions.</summary>
internal static class DiagnosticCharts
{
    /// <summary>Steps that get scatter plots, and origins in a heat map.</summary>
    private const int MostShown = 40;

    private static readonly NumberFormat TwoDecimals = NumberFormat.Fixed(2);

    public static IEnumerable<Block> Assumptions(MackResult mack, ReserveSettings settings)
    {
        var fit = mack.ChainLadder;
        var triangle = mack.ChainLadder.Triangle;
        var steps = Enumerable
            .Range(0, triangle.Steps)
            .Select(j => (Step: j, Lines: StepDiagnostics.Diagnose(triangle, j)))
            .Where(step => step.Lines.Starts.Length > 2)
            .ToList();
        var format = NumberFormat.Fitting(fit.Ultimates);
        yield return new Table(
            T("Tests of independence"),
            [T("Test"), T("Statistic"), T("Expected"), T("Lower"), T("Upper"), Column.Text(T("Verdict"))],
            [
                Test(T("Calendar effect"), IndependenceTests.CalendarYears(fit, settings.Confidence)),
                Test(T("Correlation of successive factors"), IndependenceTests.AdjacentFactors(triangle)),
            ]
        )
        {
            Format = NumberFormat.Fixed(3),
            Footnote = T("The range of the second test is the central 50%, so its rejection is only a hint."),
        };
        if (steps.Count == 0)
        {
            yield break;
        }

        var rows = steps.Select(step => new Row(
            triangle.StepName(step.Step),
            [
                step.Lines.ThroughOrigin?.Coefficients[0],
                step.Lines.UncentredRSquared,
                step.Lines.WithIntercept?.Coefficients[1],
                step.Lines.WithIntercept?.Coefficients[0],
                step.Lines.WithIntercept?.PValue(0) is { } p
                    ? new Cell(p) { Tone = p < 1 - settings.Confidence ? Tone.Warning : Tone.Neutral }
                    : double.NaN,
            ]
        ));
        yield return new Table(
            T("Proportionality of each step"),
            [
                T("Step"),
                T("Slope through the origin"),
                T("Uncentred R²"),
                T("Slope"),
                new(T("Intercept"), format),
                T("p of no intercept"),
            ],
            [.. rows]
        )
        {
            Format = NumberFormat.Fixed(4),
        };

        var residuals = StepDiagnostics.Residuals(mack).ToList();
        yield return new Selector(
            T("Step"),
            [
                .. steps
                    .Take(MostShown)
                    .Select(step =>
                    {
                        var own = residuals.FindAll(residual => residual.Step == step.Step);
                        Points points = new(
                            T("Residuals"),
                            own.ConvertAll(r => triangle[r.Origin, r.Step]),
                            own.ConvertAll(r => r.Residual)
                        )
                        {
                            Labels = own.ConvertAll(r => triangle.Origins[r.Origin]),
                        };
                        var chart = new ScatterChart(T("Weighted residuals"), [points])
                        {
                            XTitle = T($"At age {triangle.Ages[step.Step]}"),
                            XFormat = format,
                            Format = NumberFormat.Fitting(points.Y, 3),
                            Thresholds = [new("", 0)],
                        };
                        return new Panel(
                            triangle.StepName(step.Step),
                            [
                                new SideBySide([
                                    Scatter(fit, step.Step, step.Lines) with
                                    {
                                        XFormat = format,
                                        Format = format,
                                    },
                                    chart,
                                ]),
                            ]
                        );
                    }),
            ]
        );

        var standard = residuals
            .Where(residual => residual.Standardised is not null)
            .OrderBy(residual => residual.Standardised)
            .ToList();
        if (standard.Count > 2)
        {
            var values = standard.ConvertAll(r => r.Standardised!.Value);
            var scores = Sample.NormalScores(standard.Count);
            var labels = standard.ConvertAll(r => T($"{triangle.Origins[r.Origin]} at {triangle.StepName(r.Step)}"));
            var years = standard.ConvertAll(r =>
                (triangle.Month(r.Origin, r.Step + 1) - triangle.ValuationMonth) / 12.0
            );
            yield return new SideBySide([
                new ScatterChart(
                    T("Q-Q plot of the standardised residuals"),
                    [
                        new(T("Residuals"), scores, values) { Labels = labels },
                        new(T("Normal law"), [scores[0], scores[^1]], [scores[0], scores[^1]]) { Joined = true },
                    ]
                )
                {
                    XTitle = T("Normal score"),
                    XFormat = NumberFormat.Fixed(1),
                    Format = NumberFormat.Fixed(1),
                },
                new ScatterChart(
                    T("Standardised residuals by diagonal"),
                    [new(T("Residuals"), years, values) { Labels = labels }]
                )
                {
                    XTitle = T("Years from the valuation date"),
                    XFormat = NumberFormat.Fixed(triangle.Calendar.DevelopmentMonths == 12 ? 0 : 2),
                    Format = NumberFormat.Fixed(1),
                    Thresholds = [new("", 0)],
                },
            ]);
        }

        var origins = Enumerable
            .Range(0, triangle.Origins.Count)
            .Where(i => triangle.LatestAge(i) >= 2)
            .TakeLast(MostShown)
            .ToList();
        var found = origins.ConvertAll(i => origins.ConvertAll(k => Correlations.OfOrigins(triangle, i, k)));
        (string Name, Func<Correlations, double> Of)[] kinds =
        [
            (T("Pearson"), c => c.Pearson),
            (T("Spearman"), c => c.Spearman),
            (T("Kendall"), c => c.Kendall),
        ];
        yield return new Folded(
            T("Correlations between origins"),
            [
                new Paragraph(
                    T("These mostly reflect the pattern that the origins share. They do not test independence.")
                ),
                new Tabs([
                    .. kinds.Select(kind => new Panel(
                        kind.Name,
                        [
                            new HeatMap(
                                kind.Name,
                                origins.ConvertAll(i => triangle.Origins[i]),
                                [
                                    .. origins.Zip(found, (i, row) =>
                                        new Series(
                                            triangle.Origins[i],
                                            row.ConvertAll(c => c is null ? double.NaN : kind.Of(c))
                                        )
                                    ),
                                ]
                            )
                            {
                                Format = TwoDecimals,
                            },
                        ]
                    )),
                ]),
            ]
        );
    }

    public static IEnumerable<Block> BackTests(ChainLadderResult fit, ReserveSettings settings)
    {
        var triangle = fit.Triangle;
        var format = NumberFormat.Fitting(fit.Ultimates);
        var latest = BackTest.LatestDiagonal(fit).ToList();
        var rows = BackTest
            .Refitted(fit, settings.Diagonals, settings.Mack.SigmaRule)
            .Select(year => new Row(
                TriangleCalendar.MonthName(year.ValuationMonth),
                [
                    year.Movements.Sum(each => each.Expected),
                    year.Movements.Sum(each => each.Actual),
                    T(
                        $"{year.Movements.Count(each => each.IsInside(settings.Confidence))} of {year.Movements.Length}",
                        "count"
                    ),
                ]
            ));
        yield return new SideBySide([
            new Table(
                T("The next diagonal, as predicted at earlier dates"),
                [
                    T("Valuation"),
                    T("Expected"),
                    T("Actual"),
                    T($"Inside {EstimateCharts.Percent(settings.Confidence)}"),
                ],
                [.. rows]
            )
            {
                Format = format,
            },
            new BarChart(
                T("The latest diagonal against the selected factors"),
                latest.ConvertAll(cell => triangle.Origins[cell.Origin]),
                [
                    new(T("Expected"), latest.ConvertAll(cell => cell.Expected)),
                    new(T("Actual"), latest.ConvertAll(cell => cell.Actual)),
                ]
            )
            {
                Format = format,
            },
        ]);

        var changes = BackTest.LeaveOneOut(fit).ToDictionary(each => (each.Origin, each.Step), each => each.Change);
        var series = triangle.Origins.Select(
            (origin, i) =>
                new Series(
                    origin,
                    [
                        .. Enumerable
                            .Range(0, triangle.LatestAge(i))
                            .Select(j => changes.GetValueOrDefault((i, j)) ?? double.NaN),
                    ]
                )
        );
        yield return new HeatMap(
            T("Change in the total ultimate when one ratio is left out"),
            [.. Enumerable.Range(0, triangle.Steps).Select(triangle.StepName)],
            [.. series.Where(row => row.Values.Count > 0)]
        )
        {
            Corner = T("Origin"),
            Format = format,
        };
    }

    private static Row Test(string name, RangeTest? test) =>
        new(
            name,
            [
                test?.Statistic,
                test?.Mean,
                test?.Lower,
                test?.Upper,
                test switch
                {
                    null => T("Too few ratios"),
                    { Rejected: true } => ((Cell)T("Independence is rejected")) with { Tone = Tone.Warning },
                    _ => T("Not rejected"),
                },
            ]
        );

    private static ScatterChart Scatter(ChainLadderResult fit, int step, StepDiagnostics lines)
    {
        var triangle = fit.Triangle;
        double[] ends = [Math.Min(0, lines.Starts.Min()), lines.Starts.Max()];
        List<Points> series =
        [
            new(T("Origins"), lines.Starts, lines.Ends)
            {
                Labels = [.. triangle.Origins.Where((_, i) => triangle.HasPair(i, step))],
            },
            new(T("Selected factor"), ends, Array.ConvertAll(ends, x => x * fit.Factor(step))) { Joined = true },
        ];
        if (lines is { ThroughOrigin: { } proportional, WithIntercept: { } affine })
        {
            series.Add(
                new(T("Through the origin"), ends, Array.ConvertAll(ends, x => proportional.Predict(x)))
                {
                    Joined = true,
                }
            );
            series.Add(
                new(T("With an intercept"), ends, Array.ConvertAll(ends, x => affine.Predict(1, x))) { Joined = true }
            );
        }

        return new ScatterChart(T($"Amounts at age {triangle.Ages[step + 1]}"), series)
        {
            XTitle = T($"At age {triangle.Ages[step]}"),
        };
    }
}
