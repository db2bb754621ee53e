using Projection.Actuarial.Reserving;
using Projection.Modeling.Faults;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Reserving;

/// <summary>A triangle, its link ratios, the selected factors and the pattern that they give.</summary>
internal static class DevelopmentCharts
{
    private const int MostYears = 30;
    private static readonly NumberFormat Factor = NumberFormat.Fixed(4);

    public static IEnumerable<Block> Build(MackResult mack)
    {
        var fit = mack.ChainLadder;
        var triangle = mack.ChainLadder.Triangle;
        var format = NumberFormat.Fitting(fit.Ultimates);
        yield return new Tabs([
            new(T("Link ratios"), [Ratios(mack)]),
            new(T("Cumulative amounts"), [Amounts(triangle)]),
        ]);

        var payments = fit.FuturePayments();
        var years = Math.Min(
            MostYears,
            1 + Array.FindLastIndex(payments, payment => Math.Abs(payment) > 1e-4 * payments.Sum(Math.Abs))
        );
        var first = (triangle.ValuationMonth / 12) + 1;
        yield return new SideBySide([
            new LineChart(
                T("Share of the ultimate by age"),
                triangle.Ages,
                [new(T("Developed"), [.. fit.FactorsToUltimate.Select(factor => 1 / factor)])]
            )
            {
                Thresholds = [new(T("Ultimate"), 1)],
                Format = NumberFormat.Percent(),
                XTitle = T("Age"),
                FromZero = true,
            },
            new LineChart(
                T("Cumulative amounts by origin"),
                triangle.Ages,
                [
                    .. triangle.Origins.Select(
                        (origin, i) =>
                            new Series(origin, Cumulative(triangle, i))
                            {
                                Style = i < triangle.Origins.Count - 5 ? SeriesStyle.Faint : SeriesStyle.Plain,
                            }
                    ),
                ]
            )
            {
                Format = format,
                XTitle = T("Age"),
            },
        ]);
        yield return new SideBySide([
            new BarChart(
                T("Expected movements by future year"),
                [.. payments.Take(years).Select((_, k) => $"{first + k}")],
                [new(T("Chain ladder"), [.. payments.Take(years)])]
            )
            {
                Format = format,
                Footnote =
                    payments.Length > years
                        ? T($"Later years add up to {format.Write(payments.Skip(years).Sum())}.")
                        : null,
            },
            new Selector(
                T("Origin"),
                [
                    .. triangle.Origins.Select(
                        (origin, i) => new Panel(origin, [Increments(triangle, i) with { Format = format }])
                    ),
                ]
            ),
        ]);

        var selected = ChainLadder.Fit(triangle, fit.Options with { TailCurve = null, SmoothFrom = null }).Factors;
        var curves = FactorCurve.Kinds.Select(kind => FactorCurve.Fit(selected, kind)).OfType<FactorCurve>().ToList();
        if (curves.Count > 0)
        {
            var steps = Enumerable.Range(0, triangle.Steps).ToList();
            Series[] series =
            [
                new(T("Factors"), selected) { Style = SeriesStyle.Strong },
                .. curves.Select(curve => new Series(Names.SnakeCase(curve.Kind), steps.ConvertAll(curve.Factor))
                {
                    Style = SeriesStyle.Dashed,
                }),
            ];
            var rows = curves.Select(curve => new Row(
                Names.SnakeCase(curve.Kind),
                [curve.A, curve.B, curve.Line.RSquared, curve.Tail(triangle.Steps, fit.Options.TailSteps)]
            ));
            yield return new SideBySide([
                new LineChart(T("Factors and fitted curves"), steps.ConvertAll(triangle.StepName), series)
                {
                    Format = NumberFormat.Fixed(2),
                    XTitle = T("Step"),
                },
                new Table(T("Tail curves"), [T("Curve"), "a", "b", "R²", T("Tail factor")], [.. rows])
                {
                    Format = Factor,
                    Footnote = T($"The tail factor in use is {Factor.Write(fit.TailFactor)}."),
                },
            ]);
        }
    }

    public static Table Amounts(Triangle triangle) =>
        new(
            T("Cumulative amounts"),
            [T("Origin"), .. triangle.Ages.Select(age => (Column)age)],
            [
                .. triangle.Origins.Select(
                    (origin, i) => Row.Of(origin, Cumulative(triangle, i).Take(triangle.LatestAge(i) + 1))
                ),
            ]
        )
        {
            Format = NumberFormat.Fitting(triangle.Cells().Select(cell => triangle[cell.Origin, cell.Age])),
        };

    private static double[] Cumulative(Triangle triangle, int origin) =>
        [.. triangle.Ages.Select((_, age) => triangle.IsObserved(origin, age) ? triangle[origin, age] : double.NaN)];

    private static BarChart Increments(Triangle triangle, int origin) =>
        new(
            T("Amounts of each period"),
            triangle.Ages,
            [
                new(
                    triangle.Origins[origin],
                    [
                        .. triangle.Ages.Select(
                            (_, age) => triangle.IsObserved(origin, age) ? triangle.Increment(origin, age) : double.NaN
                        ),
                    ]
                ),
            ]
        )
        {
            XTitle = T("Age"),
        };

    private static Table Ratios(MackResult mack)
    {
        var fit = mack.ChainLadder;
        var triangle = mack.ChainLadder.Triangle;
        var steps = Enumerable.Range(0, triangle.Steps).ToList();
        var rows = triangle.Origins.Select(
            (origin, i) =>
                new Row(
                    origin,
                    steps.ConvertAll(j =>
                    {
                        if (!triangle.HasPair(i, j))
                        {
                            return Cell.Blank;
                        }

                        return fit.Steps[j].Origins.Contains(i)
                            ? triangle.Ratio(i, j)
                            : new Cell(triangle.Ratio(i, j)) { Mark = "×", Tone = Tone.Warning };
                    })
                )
        );
        return new Table(
            T("Link ratios"),
            [T("Origin"), .. steps.Select(j => (Column)triangle.StepName(j)), T("Tail")],
            [
                .. rows.Where((_, i) => triangle.LatestAge(i) > 0),
                Row.Of(T("Factor"), [.. fit.Factors, fit.TailFactor], RowStyle.Total),
                Row.Of(T("To ultimate"), fit.FactorsToUltimate, RowStyle.Aside),
                Row.Of(T("Standard error"), mack.FactorStandardErrors, RowStyle.Aside),
                Row.Of(T("Sigma"), mack.Sigmas, RowStyle.Aside) with
                {
                    Format = NumberFormat.Fitting(mack.Sigmas),
                },
            ]
        )
        {
            Format = Factor,
            Footnote =
                T($"× marks a ratio that is left out. The average is {Names.SnakeCase(fit.Options.Average)}.")
                + (fit.Options.Window is { } window ? T($" It takes the latest {window} ratios.") : "")
                + (
                    fit.Options.SmoothFrom is { } from
                        ? T($" The tail curve gives the factors from {triangle.StepName(from)}.")
                        : ""
                )
                + (
                    fit.Options.ChosenFactors.Count > 0
                        ? T(
                            $" Chosen factors: {string.Join(", ", fit.Options.ChosenFactors.Keys.Order().Select(triangle.StepName))}."
                        )
                        : ""
                ),
        };
    }
}
