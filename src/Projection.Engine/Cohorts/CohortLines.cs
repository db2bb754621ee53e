using Projection.Actuarial.Plan;
using Projection.Modeling.Catalogues;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Engine.Cohorts;

/// <summary>A figure of a view or of a portfolio, in each year.</summary>
internal sealed record CohortLine(string Name, string Label, bool IsRatio, Func<Figures, int, double> Value);

/// <summary>What is shown of each view, and the drivers of each portfolio.</summary>
internal static class CohortLines
{
    public static IReadOnlyList<CohortLine> OfView { get; } =
    [
        .. new[]
        {
            WrittenPremium,
            CapitalInjection,
            InvestmentsMarketValue,
            ClaimsBestEstimate,
            PremiumBestEstimate,
            BestEstimate,
            Recoverables,
            RiskMargin,
            DeferredTaxLiabilities,
            EligibleOwnFunds,
            Scr,
            Mcr,
            CoverageRatio,
        }.Select(ForFigure),
        new("required_capital", "Required capital: the larger of SCR and MCR", false, Required),
        new("required_capital_surplus", "Surplus over the required capital", false, (figures, year) =>
            figures[EligibleOwnFunds, year] - Required(figures, year)
        ),
        new("required_capital_ratio", "Own funds over the required capital", true, (figures, year) =>
            Indicators.Ratio(figures[EligibleOwnFunds, year], Required(figures, year))
        ),
    ];

    public static IReadOnlyList<CohortLine> Drivers { get; } =
    [
        ForFigure(EarnedPremium),
        ForFigure(NetEarnedPremium),
        ForFigure(CededClaims),
        new("gross_combined_ratio", "Gross combined ratio", true, (figures, year) =>
            Indicators.Ratio(Claims(figures, year) + Expenses(figures, year), figures[EarnedPremium, year])
        ),
        ForFigure(NetCombinedRatio),
        new("net_loss_and_gross_expense_ratio", "Net loss ratio plus gross expense ratio", true, (figures, year) =>
            Indicators.Ratio(Claims(figures, year) - figures[CededClaims, year], figures[NetEarnedPremium, year])
            + Indicators.Ratio(Expenses(figures, year), figures[EarnedPremium, year])
        ),
    ];

    private static CohortLine ForFigure(Figure figure) =>
        new(
            Measures.ForFigure(figure).Name,
            Measures.ForFigure(figure).Label,
            Measures.ForFigure(figure).Unit == Unit.Rate,
            (figures, year) => figures[figure, year]
        );

    private static double Required(Figures figures, int year) => Math.Max(figures[Scr, year], figures[Mcr, year]);

    private static double ReservedExpenses(Figures figures, int year) =>
        year == 0 ? double.NaN : figures[HandlingReserve, year] - figures[HandlingReserve, year - 1];

    private static double Claims(Figures figures, int year) =>
        figures[ClaimsIncurred, year] - ReservedExpenses(figures, year);

    private static double Expenses(Figures figures, int year) =>
        figures[HandlingExpense, year]
        + ReservedExpenses(figures, year)
        + figures[AdminExpense, year]
        + figures[AcquisitionExpense, year]
        + figures[OtherTechnicalCharges, year];
}
