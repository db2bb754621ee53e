using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;
using Projection.Engine.Exhibits;
using static Projection.Actuarial.Plan.Figure;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Templates;

/// <summary>S.23.01, S.25.01 and S.28.01.</summary>
internal static class CapitalTemplates
{
    private static TemplateColumn Total => new("C0010", T("Total"));
    private static TemplateColumn[] Tiers =>
        [
            new("C0020", T("Tier 1, unrestricted")),
            new("C0030", T("Tier 1, restricted")),
            new("C0040", T("Tier 2")),
            new("C0050", T("Tier 3")),
        ];

    public static IEnumerable<Exhibit> OwnFundsByTier(EntityCase c)
    {
        // A null tier is a cell that the template does not have.
        IEnumerable<Line> Row(string code, string label, LineKind kind, params double[]?[] tiers) =>
            [
                c.LineFor(label, y => tiers.Sum(tier => tier?[y] ?? 0), kind).At(code, Total),
                .. tiers
                    .Select((tier, i) => tier is null ? null : new Line(label, tier, kind).At(code, Tiers[i]))
                    .OfType<Line>(),
            ];
        var unrestricted = c.ByYear(Tier1Unrestricted);
        var restricted = c.ByYear(Tier1Restricted);
        var tier2 = c.ByYear(Tier2);
        var tier3 = c.ByYear(Tier3);
        var eligibleRestricted = c.ByYear(EligibleTier1Restricted);
        var tier2ForMcr = c.ByYear(y => c[EligibleOwnFundsMcr, y] - (unrestricted[y] + eligibleRestricted[y]));

        yield return new(
            T("Own funds"),
            0,
            [
                .. Row("R0010", T("Ordinary share capital, with share premium"), LineKind.Item, c.ByYear(ShareCapital)),
                .. Row("R0130", T("Reconciliation reserve"), LineKind.Item, c.ByYear(ReconciliationReserve)),
                .. Row(
                    "R0140",
                    T("Subordinated liabilities"),
                    LineKind.Item,
                    null,
                    restricted,
                    tier2,
                    c.ByYear(y => tier3[y] - c[DeferredTaxAssets, y])
                ),
                .. Row(
                    "R0160",
                    T("Net deferred tax assets"),
                    LineKind.Item,
                    null,
                    null,
                    null,
                    c.ByYear(DeferredTaxAssets)
                ),
                .. Row("R0290", T("Total basic own funds"), LineKind.Subtotal, unrestricted, restricted, tier2, tier3),
                .. Row("R0400", T("Total ancillary own funds"), LineKind.Item, null, null, c.ByYear(AncillaryOwnFunds)),
                .. Row(
                    "R0500",
                    T("Available to meet the SCR"),
                    LineKind.Item,
                    unrestricted,
                    restricted,
                    c.ByYear(y => tier2[y] + c[AncillaryOwnFunds, y]),
                    tier3
                ),
                .. Row("R0510", T("Available to meet the MCR"), LineKind.Item, unrestricted, restricted, tier2),
                .. Row(
                    "R0540",
                    T("Eligible to meet the SCR"),
                    LineKind.Subtotal,
                    unrestricted,
                    eligibleRestricted,
                    c.ByYear(EligibleTier2),
                    c.ByYear(EligibleTier3)
                ),
                .. Row(
                    "R0550",
                    T("Eligible to meet the MCR"),
                    LineKind.Subtotal,
                    unrestricted,
                    eligibleRestricted,
                    tier2ForMcr
                ),
                c.Plus(Figure.Scr, "SCR").At("R0580", Total),
                c.Plus(Figure.Mcr, "MCR").At("R0600", Total),
                c.Total(CoverageRatio, T("Ratio of eligible own funds to SCR")).At("R0620", Total),
                c.Total(McrCoverageRatio, T("Ratio of eligible own funds to MCR")).At("R0640", Total),
            ]
        )
        {
            Code = "S.23.01",
        };

        var amount = new TemplateColumn("C0060", T("Amount"));
        yield return new(
            T("Reconciliation reserve"),
            0,
            [
                c.Plus(ExcessOfAssets).At("R0700", amount),
                .. c.IfDeducted(c.LineFor(T("Own shares and other deductions"), c.Deductions).At("R0710", amount)),
                c.Plus(DividendDeclared, T("Foreseeable dividends")).At("R0720", amount),
                c.LineFor(T("Other basic own fund items"), y => c[ShareCapital, y] + c[DeferredTaxAssets, y])
                    .At("R0730", amount),
                c.Total(ReconciliationReserve).At("R0760", amount),
            ]
        )
        {
            Code = "S.23.01",
        };
    }

    public static Exhibit StandardFormula(EntityCase c)
    {
        TemplateColumn gross = new("C0110", T("Gross requirement")),
            value = new("C0100", T("Value"));
        Line[] alignment = c[ScrAlignment, 0] == 0 ? [] : [c.Plus(ScrAlignment).At("alignment", value)];
        return new(
            T("Solvency capital requirement, standard formula"),
            0,
            [
                c.Plus(ScrMarket).At("R0010", gross),
                c.Plus(ScrDefault).At("R0020", gross),
                c.Plus(ScrLife).At("R0030", gross),
                c.Plus(ScrHealth).At("R0040", gross),
                c.Plus(ScrNonLife).At("R0050", gross),
                c.Plus(Diversification).At("R0060", gross),
                c.Plus(ScrIntangible).At("R0070", gross),
                c.Subtotal(Bscr).At("R0100", gross),
                c.Plus(ScrOperational).At("R0130", value),
                c.Plus(LacTechnicalProvisions).At("R0140", value),
                c.Plus(LacDeferredTaxes).At("R0150", value),
                .. alignment,
                c.LineFor(
                        T("SCR excluding capital add-on"),
                        y => c[Figure.Scr, y] - c[CapitalAddOn, y],
                        LineKind.Subtotal
                    )
                    .At("R0200", value),
                c.Plus(CapitalAddOn).At("R0210", value),
                c.Total(Figure.Scr).At("R0220", value),
            ]
        )
        {
            Code = "S.25.01",
        };
    }

    public static IEnumerable<Exhibit> MinimumCapital(EntityCase c, BookByLine book)
    {
        TemplateColumn provisions = new("C0020", T("Net best estimate")),
            premiums = new("C0030", T("Net written premium")),
            overall = new("C0070", T("Amount"));
        IEnumerable<Line> Row(BookLine line, string code) =>
            [
                c.LineFor(line.Label, y =>
                        Math.Max(0, BookByLine.BestEstimate(line.Sums, y) - line.Sums[Recoverables, y])
                    )
                    .At(code, provisions),
                c.LineFor(line.Label, y => Math.Max(0, line.Sums[WrittenPremium, y] - line.Sums[CededPremium, y]))
                    .At(code, premiums),
            ];
        yield return new(
            T("Minimum capital requirement: non-life volumes"),
            0,
            [.. book.Lines.SelectMany(line => Row(line, $"R{20 + (10 * line.Place):0000}"))]
        )
        {
            Code = "S.28.01",
        };

        McrResult Steps(int y) =>
            Actuarial.Solvency.Capital.Mcr.Combine(
                c.Inputs.Regimes[y].Rules,
                c[McrLinearNonLife, y] + c[McrLinearLife, y],
                c[Figure.Scr, y],
                c[McrFloor, y]
            );
        yield return new(
            T("Minimum capital requirement"),
            0,
            [
                c.Plus(McrLinearNonLife).At("R0010", new("C0010", T("Non-life result"))),
                c.Plus(McrLinearLife).At("R0200", new("C0040", T("Life result"))),
                c.LineFor(
                        T("Other life and health obligations"),
                        y =>
                            Actuarial.Valuation.MinimumCapital.OtherLifeProvisions(
                                c[AnnuityBestEstimate, y],
                                c[LifeBestEstimate, y],
                                c[LifeRecoverables, y]
                            ),
                        LineKind.Aside
                    )
                    .At("R0240", new("C0050", T("Net best estimate"))),
                .. c.IfLife(c.Aside(CapitalAtRisk).At("R0250", new("C0060", T("Net capital at risk")))),
                c.LineFor(T("Linear MCR"), y => Steps(y).Linear, LineKind.Subtotal).At("R0300", overall),
                c.Plus(Figure.Scr, "SCR").At("R0310", overall),
                c.LineFor(T("MCR cap"), y => Steps(y).Cap).At("R0320", overall),
                c.LineFor(T("MCR floor"), y => Steps(y).Floor).At("R0330", overall),
                c.LineFor(T("Combined MCR"), y => Steps(y).Combined, LineKind.Subtotal).At("R0340", overall),
                c.Plus(McrFloor).At("R0350", overall),
                c.Total(Figure.Mcr).At("R0400", overall),
            ]
        )
        {
            Code = "S.28.01",
        };
    }
}
