using static Projection.Actuarial.Plan.Figure;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Exhibits;

/// <summary>The Solvency II balance sheet and own funds.</summary>
internal static class EconomicExhibits
{
    public static Exhibit BalanceSheet(EntityCase c) =>
        new(
            T("Solvency II balance sheet"),
            0,
            [
                c.Plus(InvestmentsMarketValue),
                .. EntityCase.IfAny(c.Plus(SubsidiariesMarketValue), c.Plus(InternalLoans)),
                c.Plus(Recoverables),
                c.Plus(Receivables),
                c.Plus(OtherAssets),
                c.Plus(IntangiblesMarketValue),
                c.Plus(DeferredTaxAssets),
                c.Subtotal(EconomicAssets, T("Total assets")),
                c.Less(BestEstimate),
                c.Less(RiskMargin),
                c.Less(OtherProvisions, T("Other provisions")),
                c.Less(SubordinatedDebt),
                .. EntityCase.IfAny(c.Less(SeniorDebt)),
                c.Less(Payables),
                c.Less(OtherLiabilities),
                c.Less(DeferredTaxLiabilities),
                c.Total(ExcessOfAssets),
            ]
        );

    public static Exhibit Provisions(EntityCase c) =>
        new(
            T("Solvency II provisions"),
            0,
            [
                c.Plus(ClaimsBestEstimate),
                c.Plus(PremiumBestEstimate),
                c.Plus(AnnuityBestEstimate),
                .. c.IfLife(c.Plus(LifeBestEstimate)),
                c.Plus(BestEstimateAlignment),
                c.Subtotal(BestEstimate),
                c.Plus(RiskMargin),
                c.Subtotal(TechnicalProvisions),
                c.Less(ClaimsRecoverables),
                c.Less(PremiumRecoverables),
                .. c.IfLife(c.Less(LifeRecoverables)),
                c.Less(RecoverablesAlignment),
                c.LineFor(
                    T("Technical provisions net of recoverables"),
                    y => c[TechnicalProvisions, y] - c[Recoverables, y],
                    LineKind.Total
                ),
                c.Aside(ExpectedDefault, T("Expected default, deducted from recoverables")),
            ]
        );

    public static Exhibit Investments(EntityCase c) =>
        new(
            T("Investments at market value"),
            0,
            [
                c.Plus(GovernmentBonds),
                c.Plus(CorporateBonds),
                c.Plus(IndexLinkedBonds),
                c.Plus(Equities),
                c.Plus(Property),
                c.Plus(Deposits),
                .. EntityCase.IfAny(c.Plus(Derivatives)),
                c.Plus(Cash),
                c.Total(InvestmentsMarketValue, T("Total")),
                c.Aside(BridgeInvestments, T("of which unrealised gains")),
                c.Aside(OneYearRate, T("One-year risk-free rate")),
                c.Aside(TenYearRate, T("Ten-year risk-free rate")),
            ]
        );

    public static Exhibit Bridge(EntityCase c) =>
        new(
            T("From statutory equity to own funds"),
            0,
            [
                c.Plus(Equity, T("Statutory equity")),
                c.Plus(BridgeInvestments),
                .. EntityCase.IfAny(c.Plus(BridgeSubsidiaries)),
                c.Plus(BridgeProvisions),
                c.Less(RiskMargin),
                c.Plus(BridgeRecoverables),
                c.Plus(BridgeIntangibles),
                c.LineFor(T("Deferred taxes"), y => c[DeferredTaxAssets, y] - c[DeferredTaxLiabilities, y]),
                c.Subtotal(ExcessOfAssets),
                c.Plus(SubordinatedDebt),
                c.Less(DividendDeclared, T("Foreseeable dividend")),
                .. c.IfDeducted(c.LineFor(T("Deductions"), y => 0 - c.Deductions(y))),
                c.Total(OwnFunds),
            ]
        );

    public static Exhibit Tiers(EntityCase c) =>
        c.IsGroup
            ? GroupExhibits.Funds(c)
            : new(
                T("Own funds and coverage"),
                0,
                [
                    c.Plus(Tier1Unrestricted),
                    c.Plus(Tier1Restricted),
                    c.Plus(Tier2),
                    c.Plus(Tier3),
                    c.Subtotal(OwnFunds),
                    c.Plus(AncillaryOwnFunds),
                    c.LineFor(T("Above the tier limits"), y =>
                        c[EligibleOwnFunds, y] - c[OwnFunds, y] - c[AncillaryOwnFunds, y]
                    ),
                    c.Subtotal(EligibleOwnFunds),
                    c.Less(Scr),
                    c.Total(FreeSurplus),
                    c.Aside(CoverageRatio),
                    c.Aside(EligibleOwnFundsMcr),
                    c.Aside(Mcr),
                    c.Aside(McrCoverageRatio),
                ]
            );

    public static Exhibit Movement(EntityCase c) =>
        new(
            T("Movement of basic own funds"),
            1,
            [
                c.Opening(OwnFunds, T("Opening own funds")),
                .. Modeling.Catalogues.Measures.Movement.Select(measure => c.Plus(measure.Figure)),
                .. EntityCase.IfAny(c.Plus(MovementTranslation), c.Plus(MovementEliminations)),
                c.Total(OwnFunds, T("Closing own funds")),
            ]
        );

    /// <summary>Null if the model enters no filed figure.</summary>
    public static Exhibit? Alignment(EntityCase c)
    {
        List<Line> lines = [];
        foreach (
            var (figure, difference) in new[]
            {
                (BestEstimate, BestEstimateAlignment),
                (Recoverables, RecoverablesAlignment),
                (RiskMargin, RiskMarginAlignment),
                (Scr, ScrAlignment),
            }
        )
        {
            if (c[difference, 0] != 0)
            {
                var used = c.Subtotal(figure, T("Used in this plan"));
                lines.AddRange(
                    Line.Heading(c.Plus(figure).Label),
                    c.LineFor(T("Modelled"), y => c[figure, y] - c[difference, y]),
                    c.Plus(difference, T("Filed less modelled")),
                    used
                );
            }
        }

        return lines.Count == 0
            ? null
            : new(T("Alignment on the filed opening position"), 0, lines)
            {
                Note = T(
                    "The opening figures are the filed ones. Their difference from the model's own runs off over the plan."
                ),
            };
    }
}
