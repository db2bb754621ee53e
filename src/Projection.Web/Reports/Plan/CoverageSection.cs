using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Modeling.Catalogues;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;
using static Projection.Web.Reports.Plan.EntityView;

namespace Projection.Web.Reports.Plan;

internal static class CoverageSection
{
    private const int MostColouredLines = 6;

    private static readonly Figure[] Compared =
    [
        Figure.CoverageRatio,
        Figure.EligibleOwnFunds,
        Figure.Scr,
        Figure.NetResult,
        Figure.WrittenPremium,
        Figure.GrossLossRatio,
        Figure.TechnicalMargin,
    ];

    public static List<Block> Build(EntityView view)
    {
        List<Block> blocks =
        [
            new Paragraph(
                T("Coverage is eligible own funds over the solvency capital requirement (SCR), at each year end.")
            ),
            AllScenarios(view),
        ];
        List<Panel> tables =
        [
            new(T("SCR coverage"), [Heat(view, Figure.CoverageRatio)]),
            new(T("MCR coverage"), [Heat(view, Figure.McrCoverageRatio)]),
        ];
        if (view.Cases.Exists(c => view.Parent(c) is not null))
        {
            tables.Insert(1, new(T("Difference from the parent scenario"), [Differences(view)]));
        }

        blocks.Add(new Tabs(tables));
        var stresses = view.Detailed.FindAll(c => view.Depth(c) == 1 && view.Children(c).Any());
        if (stresses.Count > 0)
        {
            blocks.Add(new Heading(T("Stresses and their management actions")));
            blocks.AddRange(stresses.Select(stress => WithActions(view, stress)));
        }

        var studies = Studies(view).ToList();
        if (studies.Count > 0)
        {
            blocks.AddRange(new Heading(T("Dividends and inflation")), new SideBySide(studies));
        }

        blocks.AddRange(
            view.Cases.Count > 1
                ? [new Heading(T("One scenario in detail")), view.ByScenario(c => Detail(view, c))]
                : []
        );
        return blocks;
    }

    /// <summary>The worst stresses in colour, over the others in grey.</summary>
    public static LineChart AllScenarios(EntityView view)
    {
        var others = view.Cases[1..];
        var coloured =
            others.Count <= MostColouredLines
                ? others
                :
                [
                    .. others
                        .Where(c => view.Depth(c) <= 1)
                        .OrderBy(c => CaseCoverage.Lowest([c], 1)?.Ratio ?? double.MaxValue)
                        .Take(MostColouredLines - 1),
                ];
        var chart = view.Lines(T("SCR coverage"), [view.Base, .. coloured], Figure.CoverageRatio);
        return chart with
        {
            Series =
            [
                .. chart.Series,
                .. others
                    .Except(coloured)
                    .Select(c => new Series(NameOf(c), c.ByYear(Figure.CoverageRatio)) { Style = SeriesStyle.Faint }),
            ],
            Footnote =
                coloured.Count < others.Count
                    ? T("The stresses that take coverage lowest are in colour, and the other scenarios in grey.")
                    : null,
        };
    }

    public static Table Heat(EntityView view, Figure figure) =>
        new(
            Measures.ForFigure(figure).Caption,
            [T("Scenario"), .. view.Years],
            view.Cases.ConvertAll(c =>
                RowOf(
                    view,
                    c,
                    [
                        .. c.ByYear(figure)
                            .Select(
                                (ratio, year) =>
                                    CaseCoverage.CellOf(ratio) with
                                    {
                                        Figure = view.IdOf(c.Plus(figure), year),
                                    }
                            ),
                    ]
                )
            )
        )
        {
            Footnote = T(
                "Orange is below 100%; blue deepens up to 300%. An indented scenario starts from the one it stands under."
            ),
        };

    private static Table Differences(EntityView view)
    {
        var rows = view
            .Cases.Where(c => view.Parent(c) is not null)
            .Select(c =>
                (Case: c, Gaps: c.ByYear(y => c[Figure.CoverageRatio, y] - view.Parent(c)![Figure.CoverageRatio, y]))
            );
        return new(
            T("SCR coverage less that of the parent scenario"),
            [T("Scenario"), .. view.Years],
            [
                .. rows.Select(row =>
                    RowOf(view, row.Case, Array.ConvertAll(row.Gaps, gap => new Cell(gap) { Shade = gap }))
                ),
            ]
        )
        {
            Unit = T("percentage points"),
            Format = NumberFormat.Points() with { Suffix = "" },
        };
    }

    private static Row RowOf(EntityView view, EntityCase c, Cell[] cells) =>
        new(NameOf(c), cells)
        {
            Indent = Math.Max(0, view.Depth(c) - 1),
            Style = c == view.Base ? RowStyle.Subtotal : RowStyle.Plain,
        };

    private static SideBySide WithActions(EntityView view, EntityCase stress)
    {
        var family = view.Family(stress).Take(MostColouredLines).ToList();
        return new([
            view.Lines(T($"{NameOf(stress)}: SCR coverage"), [view.Base, .. family], Figure.CoverageRatio),
            new Table(
                T("What each scenario does"),
                [T("Scenario"), Column.Text(T("Change")), T("Lowest"), view.Years[^1]],
                family.ConvertAll(c => new Row(
                    NameOf(c),
                    [
                        ChangeWords.Summary(c.Scenario, view.Run.Settings),
                        Plain(CaseCoverage.Lowest([c], 1)?.Ratio ?? double.NaN),
                        Plain(c[Figure.CoverageRatio, view.Horizon]),
                    ]
                ))
            ),
        ]);

        static Cell Plain(double ratio) => CaseCoverage.CellOf(ratio) with { Shade = 0 };
    }

    /// <summary>
    /// The scenarios that change nothing but the dividend, and those that change nothing but inflation.
    /// </summary>
    private static IEnumerable<Block> Studies(EntityView view)
    {
        List<EntityCase> Only(params Input[] inputs) =>
            [
                .. view
                    .Cases.Where(c =>
                        c != view.Base
                        && c.Scenario.Changes.Length > 0
                        && c.Scenario.Changes.All(change => inputs.Contains(change.Assumption.Input))
                    )
                    .Take(9),
            ];

        if (
            Only(Input.Inflation, Input.PricedInflation) is { Count: > 0 } inflation
            && view.Base is { IsGroup: false, Inputs.Segments.Length: > 0 }
        )
        {
            // The segment that most of these scenarios reach stands for the entity.
            var segment = view
                .Base.Inputs.Segments.Index()
                .MaxBy(s => inflation.Count(c => c.Scenario.Changes.Any(change => change.Reaches(s.Item.Node))));
            var years = Enumerable.Range(1, Math.Max(view.Horizon, 20)).ToList();
            yield return new LineChart(
                T("Claims inflation by scenario"),
                years.ConvertAll(year => $"{view.Run.Settings.Calendar.YearOfPlan(year)}"),
                [
                    .. inflation
                        .Prepend(view.Base)
                        .Select(c => new Series(
                            NameOf(c),
                            years.ConvertAll(year =>
                                c.Inputs.Segments[segment.Index].Basis.Final[Input.Inflation, year]
                            )
                        )
                        {
                            Style = c == view.Base ? SeriesStyle.Strong : SeriesStyle.Plain,
                        }),
                ]
            )
            {
                Format = NumberFormat.Percent(2),
                Unit = Words.Node(segment.Item.Node.Path),
            };
            yield return view.Lines(
                T("SCR coverage by path of inflation"),
                [view.Base, .. inflation],
                Figure.CoverageRatio
            ) with
            {
                Thresholds = CaseCoverage.Lowest(inflation)?.Ratio < 1.2 ? CaseCoverage.Requirement : [],
            };
        }

        if (Only(Input.PayoutRate, Input.DividendDeclared) is { Count: > 0 } payouts)
        {
            yield return view.Lines(
                T("SCR coverage by dividend policy"),
                [view.Base, .. payouts],
                Figure.CoverageRatio
            );
            yield return view.Lines(T("Dividend declared"), [view.Base, .. payouts], Figure.DividendDeclared);
        }
    }

    public static IEnumerable<Block> Detail(EntityView view, EntityCase c)
    {
        var parent = view.Parent(c);
        List<EntityCase> lineage = [.. new[] { view.Base, parent, c }.OfType<EntityCase>().Distinct()];
        yield return new Paragraph(
            parent is null
                ? ChangeWords.Summary(c.Scenario, view.Run.Settings)
                : T($"Starts from “{NameOf(parent)}”. {ChangeWords.Summary(c.Scenario, view.Run.Settings)}")
        );
        yield return new SideBySide([
            view.Lines(T("Eligible own funds"), lineage, Figure.EligibleOwnFunds) with
            {
                FromZero = true,
            },
            view.Lines("SCR", lineage, Figure.Scr) with
            {
                FromZero = true,
            },
        ]);

        List<Row> rows = [];
        foreach (var line in Compared.Select(figure => (Own: c.Plus(figure), Before: parent?.ByYear(figure))))
        {
            rows.Add(view.Row(line.Own with { Entered = [] }, 0));
            if (line.Before is { } before)
            {
                var format =
                    line.Own.Unit == Unit.Rate ? NumberFormat.Points(1) : view.Amounts with { ShowsPlus = true };
                rows.Add(
                    Row.Of(T("against the parent"), c.ByYear(y => line.Own.Values[y] - before[y]), RowStyle.Aside) with
                    {
                        Indent = 1,
                        Format = format,
                    }
                );
            }
        }

        yield return new Table(T("Main figures"), ["", .. view.Years], rows) { Unit = view.Unit };
    }
}
