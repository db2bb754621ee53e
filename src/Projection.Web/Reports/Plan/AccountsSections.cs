using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Models;
using Projection.Web.Documents;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Web.Reports.Plan;

/// <summary>The accounts and balance sheets, and the provisions, treaties and investments in them.</summary>
internal static class AccountsSections
{
    private const int MostTreatyAccounts = 8;
    private const int MostTreaties = 30;

    public static List<Block> Accounts(EntityView view) =>
        [
            view.ByScenario(c =>
                [
                    new SideBySide([
                        view.Bars(
                            T("Technical and net result"),
                            1,
                            c.Plus(Figure.TechnicalResult),
                            c.Plus(Figure.NetResult)
                        ),
                        view.Bars(
                            T("Net combined ratio"),
                            1,
                            c.Plus(Figure.NetLossRatio),
                            c.Plus(Figure.NetExpenseRatio)
                        ) with
                        {
                            Stacked = true,
                            Format = NumberFormat.Percent(1),
                            Unit = null,
                            Thresholds = [new("", 1)],
                        },
                    ]),
                    view.Table(StatutoryExhibits.TechnicalAccount(c)),
                    view.Table(StatutoryExhibits.NonTechnicalAccount(c)),
                    Adjustments(view, c),
                    view.Table(StatutoryExhibits.Indicators(c)),
                ]
            ),
        ];

    public static List<Block> BalanceSheets(EntityView view) =>
        [
            view.ByScenario(c =>
                [view.Table(StatutoryExhibits.BalanceSheet(c)), view.Table(EconomicExhibits.BalanceSheet(c))]
            ),
        ];

    public static List<Block> Provisions(EntityView view) =>
        [
            view.ByScenario(c =>
                [
                    view.Table(StatutoryExhibits.Provisions(c)),
                    view.Table(EconomicExhibits.Provisions(c)),
                    Payments(view, c),
                ]
            ),
        ];

    public static List<Block> Reinsurance(EntityView view) =>
        view.Base.Inputs.Treaties.Length == 0 ? [] : [view.ByScenario(c => [Treaties(view, c)])];

    public static List<Block> Investments(EntityView view) =>
        [
            view.ByScenario(c =>
            {
                var classes = EconomicExhibits.Investments(c);
                return
                [
                    view.Bars(
                        T("Investments by class, at market value"),
                        0,
                        classes.Lines.Where(line => line.Kind == LineKind.Item && view.Shows(line, 0))
                    ) with
                    {
                        Stacked = true,
                    },
                    view.Table(classes),
                    view.Table(StatutoryExhibits.Financial(c)),
                    view.Table(StatutoryExhibits.CashFlow(c)),
                ];
            }),
        ];

    /// <summary>What aligning on a supplied income statement has added to the plan. Null if nothing.</summary>
    private static Table? Adjustments(EntityView view, EntityCase c)
    {
        var lines = Assumptions
            .All.Where(assumption => assumption.Has(AssumptionTrait.StatementAdjustment))
            .Select(assumption =>
                c.LineFor(Words.Title(assumption.Name), year =>
                    c.IsGroup ? 0 : c.Inputs.Segments.Sum(segment => segment.Basis.Final[assumption.Input, year])
                )
            )
            .Where(line => view.Shows(line, 1))
            .ToList();
        return lines.Count == 0
            ? null
            : view.Table(
                new(T("Adjustments held in the technical account"), 1, lines)
                {
                    Note = T(
                        "Entered, or set by aligning the plan on a supplied income statement. Each is added to the item that it names."
                    ),
                }
            );
    }

    private static Table Payments(EntityView view, EntityCase c)
    {
        var claims = c.Result.Claims;
        var end = view.Horizon;
        double Later(int cohort) =>
            Enumerable.Range(end + 1, Math.Max(0, claims.LastYear - end)).Sum(year => claims.Paid(cohort, year));
        var cohorts = Enumerable
            .Range(0, end + 1)
            .Select(cohort =>
                (double[])[.. Enumerable.Range(1, end).Select(year => claims.Paid(cohort, year)), Later(cohort)]
            )
            .ToList();
        Row PaidRow(double[] paid, int cohort) =>
            new(
                cohort == 0 ? T($"{view.Years[0]} and earlier") : view.Years[cohort],
                [.. paid.Select((amount, i) => i + 1 < cohort ? Cell.Blank : amount), paid.Sum()]
            );
        return new(
            T("Gross claims paid, by accident year"),
            [T("Accident year"), .. view.Years[1..], T("Later"), T("Total")],
            [
                .. cohorts.Select(PaidRow),
                PaidRow([.. Enumerable.Range(0, end + 1).Select(i => cohorts.Sum(paid => paid[i]))], 0) with
                {
                    Label = T("Total"),
                    Style = RowStyle.Total,
                },
            ]
        )
        {
            Unit = view.Unit,
            Format = view.Amounts,
            Footnote = T("Undiscounted, without annuities or handling expenses."),
        };
    }

    /// <summary>Each treaty's account or, where they are many, the balances of the largest.</summary>
    private static Table Treaties(EntityView view, EntityCase c)
    {
        var treaties = Array.FindAll(c.Result.Nodes, node => node.Kind == NodeKind.Treaty);
        var shown = treaties
            .Intersect(
                treaties
                    .OrderByDescending(treaty => c.ByYear(y => treaty.Figures[Figure.TreatyPremium, y])[1..].Sum())
                    .Take(MostTreaties)
            )
            .ToList();
        List<Line> lines = [];
        foreach (
            var treaty in shown.Where(treaty =>
                c.ByYear(y =>
                        Math.Abs(treaty.Figures[Figure.TreatyPremium, y])
                        + Math.Abs(treaty.Figures[Figure.TreatyClaims, y])
                    )
                    .Any(size => size > 0)
            )
        )
        {
            Line LineOf(Figure figure, int sign = 1) =>
                c.LineFor(Measures.ForFigure(figure).Caption, y => sign * treaty.Figures[figure, y]);
            var name = Words.Title(view.Run.Model.Tree[treaty.Path]!.Name);
            lines.AddRange(
                treaties.Length > MostTreatyAccounts
                    ? [LineOf(Figure.TreatyBalance) with { Label = name }]
                    :
                    [
                        Line.Heading(name),
                        LineOf(Figure.TreatyPremium, -1),
                        LineOf(Figure.TreatyClaims),
                        LineOf(Figure.TreatyCommission),
                        LineOf(Figure.TreatyBalance) with
                        {
                            Kind = LineKind.Subtotal,
                        },
                    ]
            );
        }

        lines.AddRange(
            c.LineFor(T($"The other {treaties.Length - shown.Count:N0}"), y =>
                treaties.Except(shown).Sum(treaty => treaty.Figures[Figure.TreatyBalance, y])
            ),
            Line.Heading(T("All reinsurance")),
            c.LineFor(T("Treaties"), y => treaties.Sum(treaty => treaty.Figures[Figure.TreatyBalance, y])),
            c.LineFor(T("Cover of closed years, and adjustments"), y =>
                c[Figure.ReinsuranceBalance, y] - treaties.Sum(treaty => treaty.Figures[Figure.TreatyBalance, y])
            ),
            c.Total(Figure.ReinsuranceBalance)
        );
        return view.Table(
            new(T("Results by treaty"), 1, lines)
            {
                Note = T(
                    "From the cedant's side: a negative balance is a cost. A treaty that cedes nothing is left out."
                ),
            }
        );
    }
}
