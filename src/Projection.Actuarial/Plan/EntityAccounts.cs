using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>An entity's non-technical account and statutory balance sheet, on top of the sums of its segments.</summary>
internal static class EntityAccounts
{
    public static void Open(Basis basis, IReadOnlyList<SubordinatedLoan> debts, double investments, FigureRow opening)
    {
        opening[Intangibles] = basis[Input.OpeningIntangibles];
        opening[Investments] = investments;
        opening[Receivables] = basis[Input.OpeningReceivables];
        opening[OtherAssets] = basis[Input.OpeningOtherAssets];
        opening[Equity] = basis[Input.OpeningEquity];
        opening[ShareCapital] = basis[Input.ShareCapital];
        opening[SubordinatedDebt] = debts.Where(debt => debt.Tier > 0).Sum(debt => debt.Outstanding(0));
        opening[SeniorDebt] = debts.Where(debt => debt.Tier == 0).Sum(debt => debt.Outstanding(0));
        opening[Payables] = basis[Input.OpeningPayables];
        opening[OtherLiabilities] = basis[Input.OpeningOtherLiabilities];
        opening[TaxLosses] = basis[Input.OpeningTaxLosses];
        opening[DividendDeclared] = basis[Input.OpeningDividendDue];
        Totals(opening);
    }

    /// <summary>Fills the items that do not depend on the financial result, and returns the cash that reaches investments at mid-year.</summary>
    public static double MidYear(
        int year,
        Basis basis,
        IReadOnlyList<SubordinatedLoan> debts,
        FigureRow before,
        FigureRow now
    )
    {
        now[OtherNonTechnicalIncome] = basis[Input.OtherNonTechnicalIncome, year];
        now[OtherNonTechnicalCharges] = basis[Input.OtherNonTechnicalCharges, year];
        now[ExceptionalResult] = basis[Input.ExceptionalResult, year];
        (now[DebtInterest], now[SubordinatedDebt], now[SeniorDebt]) = (0, 0, 0);
        for (var i = 0; i < debts.Count; i++)
        {
            now[DebtInterest] += debts[i].Interest(year);
            now[debts[i].Tier > 0 ? SubordinatedDebt : SeniorDebt] += debts[i].Outstanding(year);
        }

        now[DividendPaid] = before[DividendDeclared];
        now[CapitalInjection] = basis[Input.CapitalInjection, year];
        now[Intangibles] = before[Intangibles];

        var costs = now[AcquisitionExpense] + now[AdminExpense] + now[HandlingExpense] + now[CededPremium];
        now[Receivables] = basis.Or(
            Input.Receivables,
            year,
            basis.Has(Input.ReceivablesRate, year)
                ? now[WrittenPremium] * basis[Input.ReceivablesRate, year]
                : before[Receivables]
        );
        var toCedants = basis.Has(Input.PayablesClaimsRate, year);
        now[Payables] = basis.Or(
            Input.Payables,
            year,
            basis.Has(Input.PayablesRate, year) || toCedants
                ? (costs * basis.Or(Input.PayablesRate, year, 0))
                    + (toCedants ? now[OutstandingClaims] * basis[Input.PayablesClaimsRate, year] : 0)
                : before[Payables]
        );
        now[OtherAssets] = basis.Or(
            Input.OtherAssets,
            year,
            before[OtherAssets] * (1 + basis.Or(Input.OtherAssetsGrowth, year, 0))
        );
        now[OtherLiabilities] = basis.Or(
            Input.OtherLiabilities,
            year,
            basis.Has(Input.OtherLiabilitiesRate, year)
                ? now[WrittenPremium] * basis[Input.OtherLiabilitiesRate, year]
                : before[OtherLiabilities]
        );

        return now[InsuranceCashFlow]
            + OtherItems(now)
            + now[DividendsReceived]
            - now[DividendPaid]
            + (now[SubordinatedDebt] - before[SubordinatedDebt])
            - (WorkingCapital(now) - WorkingCapital(before));
    }

    /// <summary>The entered financial result, or that of the entered yield, or else the asset model's. No yield foresees a currency shock, so its result comes on top.</summary>
    public static double ChosenFinancialResult(
        int year,
        Basis basis,
        double openingInvestments,
        double modelled,
        double onExchange
    ) =>
        basis.Or(
            Input.FinancialResult,
            year,
            basis.Has(Input.InvestmentYield, year)
                ? (basis[Input.InvestmentYield, year] * openingInvestments) + onExchange
                : modelled
        );

    /// <summary>From the financial result to the net result and equity. Returns the cash that reaches investments at the year end.</summary>
    public static double YearEnd(int year, Basis basis, FigureRow before, FigureRow now)
    {
        // Closing provisions against opening equity, so that the result does not depend on itself.
        var funds = InvestedProvisions(now);
        now[AllocatedIncome] = funds > 0 ? now[FinancialResult] * funds / (funds + Math.Max(0, before[Equity])) : 0;
        now[TechnicalResult] = now[UnderwritingResult] + now[AllocatedIncome];
        now[PreTaxResult] = now[UnderwritingResult] + now[FinancialResult] + OtherItems(now) + now[DividendsReceived];
        var ownProfit = now[PreTaxResult] - now[DividendsReceived];
        now[EmployeeSharing] = basis.Or(
            Input.EmployeeSharing,
            year,
            basis[Input.EmployeeSharingRate, year] * Math.Max(0, ownProfit)
        );

        var taxable = ownProfit - now[EmployeeSharing] - before[TaxLosses];
        now[IncomeTax] = basis.Or(Input.IncomeTax, year, basis[Input.TaxRate, year] * Math.Max(0, taxable));
        now[TaxLosses] =
            basis.Choice<TaxLossRule>(Input.TaxLossRule) == TaxLossRule.CarriedForward ? Math.Max(0, -taxable) : 0;
        now[NetResult] = now[PreTaxResult] - now[EmployeeSharing] - now[IncomeTax];
        now[NonTechnicalResult] = now[NetResult] - now[TechnicalResult];

        now[DividendDeclared] = basis.Or(
            Input.DividendDeclared,
            year,
            basis[Input.PayoutRate, year] * Math.Max(0, now[NetResult])
        );
        now[Equity] = before[Equity] + now[NetResult] + now[CapitalInjection] - now[DividendPaid];
        now[ShareCapital] = before[ShareCapital] + now[CapitalInjection];
        now[ReturnOnEquity] = before[Equity] > 0 ? now[NetResult] / before[Equity] : double.NaN;
        return now[CapitalInjection]
            - (now[Subsidiaries] - before[Subsidiaries])
            - now[EmployeeSharing]
            - now[IncomeTax];
    }

    public static void Totals(FigureRow now)
    {
        now[TotalAssets] =
            now[Intangibles]
            + now[Investments]
            + now[CededProvisions]
            + now[DeferredAcquisitionCosts]
            + now[Receivables]
            + now[OtherAssets]
            + now[Subsidiaries]
            + now[InternalLoans];
        now[TotalLiabilities] =
            now[GrossProvisions] + now[SubordinatedDebt] + now[SeniorDebt] + now[Payables] + now[OtherLiabilities];
    }

    /// <summary>The provisions that earn allocated investment income.</summary>
    public static double InvestedProvisions(FigureRow now) => now[GrossProvisions] - now[OtherProvisions];

    /// <summary>The non-technical income and charges, outside investments, subsidiaries, employee sharing and tax.</summary>
    public static double OtherItems(FigureRow now) =>
        now[OtherNonTechnicalIncome]
        + now[InternalLoanIncome]
        - now[OtherNonTechnicalCharges]
        + now[ExceptionalResult]
        - now[DebtInterest];

    private static double WorkingCapital(FigureRow now) =>
        now[Receivables]
        + now[OtherAssets]
        + now[InternalLoans]
        - now[SeniorDebt]
        - now[Payables]
        - now[OtherLiabilities];
}
