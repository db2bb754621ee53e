using Projection.Actuarial.Plan;
using Projection.Engine.Exhibits;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Templates;

/// <summary>S.05.01 and S.17.01, which have a column for each line of business and one for the total.</summary>
internal static class LineOfBusinessTemplates
{
    private static TemplateColumn LifeTotal => new("C0210+C0240", T("Health and other life insurance"));

    private delegate double Formula(Figures sums, int year);

    public static IEnumerable<Exhibit> PremiumsAndClaims(EntityCase c, BookByLine book)
    {
        var total = new TemplateColumn("C0200", T("Total"));
        IEnumerable<Line> Row(
            string code,
            string label,
            Formula value,
            LineKind kind = LineKind.Item,
            IEnumerable<BookLine>? lines = null
        ) => Across(c, [.. lines ?? book.Lines], 10, total, code, label, value, kind);
        IEnumerable<BookLine> Proportional(bool isReinsurance) =>
            book
                .Lines.Where(line => !line.IsNonProportional && line.ByReinsurance.ContainsKey(isReinsurance))
                .Select(line => line with { Sums = line.ByReinsurance[isReinsurance] });
        IEnumerable<Line> Block(string title, Formula gross, Figure ceded, params string[] codes) =>
            [
                Line.Heading(title),
                .. Row(codes[0], T("Gross, direct business"), gross, lines: Proportional(isReinsurance: false)),
                .. Row(
                    codes[1],
                    T("Gross, proportional reinsurance accepted"),
                    gross,
                    lines: Proportional(isReinsurance: true)
                ),
                .. Row(
                    codes[2],
                    T("Gross, non-proportional reinsurance accepted"),
                    gross,
                    lines: book.Lines.Where(line => line.IsNonProportional)
                ),
                .. Row(codes[3], T("Reinsurers' share"), (f, y) => f[ceded, y]),
                .. Row(codes[4], T("Net"), (f, y) => gross(f, y) - f[ceded, y], LineKind.Subtotal),
            ];
        double OtherExpenses(int y) => c[OtherTechnicalCharges, y] - c[OtherTechnicalIncome, y];

        yield return new(
            T("Premiums, claims and expenses by line of business"),
            1,
            [
                .. Block(
                    T("Premiums written"),
                    (f, y) => f[WrittenPremium, y],
                    CededPremium,
                    "R0110",
                    "R0120",
                    "R0130",
                    "R0140",
                    "R0200"
                ),
                .. Block(
                    T("Premiums earned"),
                    (f, y) => f[EarnedPremium, y],
                    CededPremium,
                    "R0210",
                    "R0220",
                    "R0230",
                    "R0240",
                    "R0300"
                ),
                .. Block(
                    T("Claims incurred"),
                    (f, y) => f[ClaimPayments, y] + Rise(f, OutstandingClaims, y),
                    CededClaims,
                    "R0310",
                    "R0320",
                    "R0330",
                    "R0340",
                    "R0400"
                ),
                Line.Heading(T("Expenses")),
                .. Row("R0550", T("Expenses incurred"), Expenses),
                c.LineFor(T("Other technical expenses less income"), OtherExpenses).At("R1210", total),
                c.LineFor(
                        T("Total technical expenses"),
                        y => Expenses(c.Result.Figures, y) - Expenses(book.Life, y) + OtherExpenses(y),
                        LineKind.Subtotal
                    )
                    .At("R1300", total),
            ]
        )
        {
            Code = "S.05.01",
            Note = T(
                "Treaties cede on earned premium, so the reinsurers' share is the same written and earned. Expenses are net of reinsurance commission, and leave out investment management."
            ),
        };

        if (c.WritesLife)
        {
            IEnumerable<Line> Life(string label, Formula gross, Figure ceded, params string[] codes) =>
                [
                    c.LineFor(T($"{label}, gross"), y => gross(book.Life, y)).At(codes[0], LifeTotal),
                    c.LineFor(T($"{label}, reinsurers' share"), y => book.Life[ceded, y]).At(codes[1], LifeTotal),
                    c.LineFor(T($"{label}, net"), y => gross(book.Life, y) - book.Life[ceded, y], LineKind.Subtotal)
                        .At(codes[2], LifeTotal),
                ];
            yield return new(
                T("Loan insurance"),
                1,
                [
                    .. Life(
                        T("Premiums written"),
                        (f, y) => f[WrittenPremium, y],
                        CededPremium,
                        "R1410",
                        "R1420",
                        "R1500"
                    ),
                    .. Life(
                        T("Premiums earned"),
                        (f, y) => f[EarnedPremium, y],
                        CededPremium,
                        "R1510",
                        "R1520",
                        "R1600"
                    ),
                    .. Life(
                        T("Claims incurred"),
                        (f, y) => f[ClaimsIncurred, y],
                        CededClaims,
                        "R1610",
                        "R1620",
                        "R1700"
                    ),
                    c.LineFor(T("Expenses incurred"), y => Expenses(book.Life, y)).At("R1900", LifeTotal),
                ]
            )
            {
                Code = "S.05.01",
                Note = T(
                    "Death and disability covers together: the template's columns for health and for other life insurance."
                ),
            };
        }

        if (c.ByYear(AnnuityPayments).Any(paid => paid > 0))
        {
            IEnumerable<Line> Annuities(string code, string label) =>
                [
                    c.LineFor(label, y => book.Health[AnnuityPayments, y])
                        .At(code, new("C0250", T("Health annuities"))),
                    c.LineFor(label, y => book.NonLife[AnnuityPayments, y])
                        .At(code, new("C0260", T("Other annuities"))),
                    c.LineFor(label, y => c[AnnuityPayments, y]).At(code, new("C0300", T("Total"))),
                ];
            yield return new(
                T("Annuities stemming from non-life contracts"),
                1,
                [.. Annuities("R1610", T("Claims incurred, gross")), .. Annuities("R1700", T("Claims incurred, net"))]
            )
            {
                Code = "S.05.01",
                Note = T("Annuities paid, without the change in their reserve."),
            };
        }
    }

    public static Exhibit Provisions(EntityCase c, BookByLine book)
    {
        var total = new TemplateColumn("C0180", T("Total"));
        IEnumerable<Line> Row(string code, string label, Formula value, LineKind kind = LineKind.Item) =>
            Across(c, book.Lines, 20, total, code, label, value, kind);
        static double Claims(Figures f, int y) => f[ClaimsBestEstimate, y] + f[BestEstimateAlignment, y];
        static double CededOnClaims(Figures f, int y) => f[ClaimsRecoverables, y] + f[RecoverablesAlignment, y];
        static double Gross(Figures f, int y) => BookByLine.BestEstimate(f, y) + BookByLine.RiskMargin(f, y);

        return new(
            T("Non-life technical provisions"),
            0,
            [
                Line.Heading(T("Premium provisions")),
                .. Row("R0060", T("Gross"), (f, y) => f[PremiumBestEstimate, y]),
                .. Row("R0140", T("Recoverables after expected default"), (f, y) => f[PremiumRecoverables, y]),
                .. Row(
                    "R0150",
                    T("Net best estimate"),
                    (f, y) => f[PremiumBestEstimate, y] - f[PremiumRecoverables, y],
                    LineKind.Subtotal
                ),
                Line.Heading(T("Claims provisions")),
                .. Row("R0160", T("Gross"), Claims),
                .. Row("R0240", T("Recoverables after expected default"), CededOnClaims),
                .. Row(
                    "R0250",
                    T("Net best estimate"),
                    (f, y) => Claims(f, y) - CededOnClaims(f, y),
                    LineKind.Subtotal
                ),
                Line.Heading(T("Total")),
                .. Row("R0260", T("Best estimate, gross"), BookByLine.BestEstimate),
                .. Row("R0270", T("Best estimate, net"), (f, y) => BookByLine.BestEstimate(f, y) - f[Recoverables, y]),
                .. Row("R0280", T("Risk margin"), BookByLine.RiskMargin),
                .. Row("R0320", T("Technical provisions"), Gross, LineKind.Subtotal),
                .. Row("R0330", T("Recoverables"), (f, y) => f[Recoverables, y]),
                .. Row(
                    "R0340",
                    T("Technical provisions less recoverables"),
                    (f, y) => Gross(f, y) - f[Recoverables, y],
                    LineKind.Total
                ),
            ]
        )
        {
            Code = "S.17.01",
        };
    }

    /// <summary>The reserve for claims handling counts with expenses here, not with claims.</summary>
    private static double Expenses(Figures f, int y) =>
        f[AcquisitionExpense, y]
        - f[ChangeInDeferredCosts, y]
        + f[AdminExpense, y]
        + f[HandlingExpense, y]
        + Rise(f, HandlingReserve, y)
        - f[ReinsuranceCommission, y];

    private static double Rise(Figures sums, Figure stock, int year) =>
        year == 0 ? double.NaN : sums[stock, year] - sums[stock, year - 1];

    /// <summary>
    /// A row's cells, or none if it applies to no line. Column codes rise by ten from that of medical expense.
    /// </summary>
    private static List<Line> Across(
        EntityCase c,
        List<BookLine> lines,
        int firstColumn,
        TemplateColumn total,
        string code,
        string label,
        Formula value,
        LineKind kind
    )
    {
        var cells = lines.ConvertAll(line =>
            c.LineFor(label, y => value(line.Sums, y), kind)
                .At(code, new($"C{firstColumn + (10 * line.Place):0000}", line.Label))
        );
        return cells.Count == 0
            ? cells
            : [.. cells, c.LineFor(label, y => cells.Sum(cell => cell.Values[y]), kind).At(code, total)];
    }
}
