using static Projection.Actuarial.Plan.Figure;
using static Projection.Modeling.Languages.Labels;

namespace Projection.Engine.Exhibits;

/// <summary>The statutory accounts. Income is positive and charges are negative.</summary>
internal static class StatutoryExhibits
{
    public static Exhibit TechnicalAccount(EntityCase c) =>
        new(
            T("Technical account"),
            1,
            [
                c.Plus(WrittenPremium),
                c.LineFor(T("Change in unearned premium"), y => -c.Rise(Upr, y)),
                c.Subtotal(EarnedPremium),
                c.Less(ClaimPayments),
                c.Less(AnnuityPayments),
                c.LineFor(T("Change in outstanding claims"), y => -c.Rise(OutstandingClaims, y)),
                c.LineFor(T("Change in the claims-handling reserve"), y => -c.Rise(HandlingReserve, y)),
                c.Less(ChangeInOtherProvisions),
                c.Less(AcquisitionExpense),
                c.Plus(ChangeInDeferredCosts),
                c.Less(AdminExpense),
                c.Less(HandlingExpense),
                c.Less(ProfitSharing),
                c.Plus(OtherTechnicalIncome),
                c.Less(OtherTechnicalCharges),
                c.Plus(ReinsuranceBalance),
                c.Less(CededPremium) with
                {
                    Indent = 1,
                },
                c.Part(CededClaims),
                c.Part(ReinsuranceCommission),
                c.Subtotal(UnderwritingResult),
                c.Plus(AllocatedIncome),
                c.Total(TechnicalResult),
                c.Less(ClaimsIncurred) with
                {
                    Kind = LineKind.Aside,
                },
                c.Less(PriorYearDevelopment, T("of which development of earlier accident years")) with
                {
                    Kind = LineKind.Aside,
                    Indent = 1,
                },
            ]
        );

    public static Exhibit NonTechnicalAccount(EntityCase c) =>
        new(
            T("Non-technical account"),
            1,
            [
                c.Plus(TechnicalResult),
                c.Plus(FinancialResult),
                c.Less(AllocatedIncome, T("Income allocated to the technical account")),
                c.Less(DebtInterest),
                .. EntityCase.IfAny(c.Plus(DividendsReceived), c.Plus(InternalLoanIncome)),
                c.Plus(OtherNonTechnicalIncome),
                c.Less(OtherNonTechnicalCharges),
                c.Plus(ExceptionalResult),
                c.Subtotal(PreTaxResult),
                c.Less(EmployeeSharing),
                c.Less(IncomeTax),
                c.Total(NetResult),
                c.Aside(DividendDeclared),
                c.Aside(DividendWithheld),
                c.Aside(TaxLosses),
            ]
        );

    public static Exhibit BalanceSheet(EntityCase c) =>
        new(
            T("Statutory balance sheet"),
            0,
            [
                Line.Heading(T("Assets")),
                c.Plus(Intangibles),
                c.Plus(Investments),
                .. EntityCase.IfAny(c.Plus(Subsidiaries), c.Plus(InternalLoans)),
                c.Plus(CededProvisions),
                c.Plus(DeferredAcquisitionCosts),
                c.Plus(Receivables),
                c.Plus(OtherAssets),
                c.Total(TotalAssets),
                Line.Heading(T("Liabilities and equity")),
                c.Plus(GrossProvisions),
                c.Plus(SubordinatedDebt),
                .. EntityCase.IfAny(c.Plus(SeniorDebt)),
                c.Plus(Payables),
                c.Plus(OtherLiabilities),
                c.Subtotal(TotalLiabilities),
                c.Plus(Equity),
                c.LineFor(
                    T("Total liabilities and equity"),
                    y => c[TotalLiabilities, y] + c[Equity, y],
                    LineKind.Total
                ),
            ]
        );

    public static Exhibit Provisions(EntityCase c) =>
        new(
            T("Statutory provisions"),
            0,
            [
                c.Plus(Upr),
                c.Plus(OutstandingClaims),
                c.Plus(HandlingReserve),
                c.Plus(Urr),
                c.Plus(AnnuityReserve),
                c.Plus(ConstructionReserve),
                c.Plus(EqualisationReserve),
                c.Plus(OtherProvisions),
                c.Subtotal(GrossProvisions),
                c.Less(CededProvisions),
                c.LineFor(
                    T("Net technical provisions"),
                    y => c[GrossProvisions, y] - c[CededProvisions, y],
                    LineKind.Total
                ),
            ]
        );

    public static Exhibit CashFlow(EntityCase c) =>
        new(
            T("Cash flow and investments at book value"),
            1,
            [
                c.Plus(WrittenPremium),
                c.LineFor(T("Claims and annuities paid"), y => -c[ClaimPayments, y] - c[AnnuityPayments, y]),
                c.LineFor(T("Expenses"), y => -c[AcquisitionExpense, y] - c[AdminExpense, y] - c[HandlingExpense, y]),
                c.LineFor(T("Other technical items"), y =>
                    c[OtherTechnicalIncome, y] - c[OtherTechnicalCharges, y] - c[ProfitSharing, y]
                ),
                c.LineFor(T("Settled with reinsurers"), y => c[ReinsuranceBalance, y] - c.Rise(CededProvisions, y)),
                c.Subtotal(InsuranceCashFlow),
                c.Plus(FinancialResult),
                c.LineFor(T("Other non-technical items"), y =>
                    c[PreTaxResult, y] - c[UnderwritingResult, y] - c[FinancialResult, y]
                ),
                c.LineFor(T("Change in receivables and payables"), y =>
                    c.Rise(Payables, y) + c.Rise(OtherLiabilities, y) - c.Rise(Receivables, y) - c.Rise(OtherAssets, y)
                ),
                c.LineFor(T("Tax and employee profit sharing"), y => -c[IncomeTax, y] - c[EmployeeSharing, y]),
                c.LineFor(T("Capital and debt raised, less repaid"), y =>
                    c[CapitalInjection, y] + c.Rise(SubordinatedDebt, y) + c.Rise(SeniorDebt, y)
                ),
                .. EntityCase.IfAny(
                    c.LineFor(T("Capital and loans passed to the group"), y =>
                        -c.Rise(Subsidiaries, y) - c.Rise(InternalLoans, y)
                    )
                ),
                c.Less(DividendPaid),
                c.LineFor(T("Change in investments"), y => c.Rise(Investments, y), LineKind.Subtotal),
                c.Opening(Investments, T("Opening investments")),
                c.Total(Investments, T("Closing investments")),
            ]
        );

    public static Exhibit Financial(EntityCase c) =>
        new(
            T("Financial result"),
            1,
            [c.Plus(InvestmentIncome), c.Plus(RealisedGains), c.Less(InvestmentExpense), c.Total(FinancialResult)]
        );

    public static Exhibit Indicators(EntityCase c) =>
        new(
            T("Indicators"),
            1,
            [
                c.Plus(Policies),
                c.Plus(PolicyGrowth),
                c.Plus(RenewalRate),
                c.Plus(PremiumGrowth),
                c.Plus(PremiumRetention),
                c.Plus(CurrentYearLossRatio),
                c.Plus(GrossLossRatio),
                c.Plus(NetLossRatio),
                c.Plus(NetExpenseRatio),
                c.Plus(NetCombinedRatio),
                c.Plus(TechnicalMargin),
                c.Plus(ReturnOnEquity),
                c.Plus(ReturnOnCapital),
            ]
        );
}
