using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>
/// An entity's non-technical account and statutory balance sheet, on top of the sums of its segments. An entered amount
/// replaces a calculated one.
/// </summary>
internal static class EntityAccounts
{
    public static void Open(Basis basis, IReadOnlyList<SubordinatedLoan> debts, double investments, FigureRow opening)
    {
        opening[Intangibles] = basis[Input.OpeningIntangibles];
        opening[Investments] = investments;
        opening[Receivables] = basis[Input.OpeningReceivables];
        opening[OtherAssets] = basis[Input.OpeningOtherAssets];

        opening[ShareCapital] = basis[Input.ShareCapital];
        opening[Payables] = basis[Input.OpeningPayables];
        opening[OtherLiabilities] = basis[Input.OpeningOtherLiabilities];
        opening[TaxLosses] = basis[Input.OpeningTaxLosses];
        opening[DividendDeclared] = basis[Input.OpeningDividendDue];
        WriteDebts(0, debts, opening);
        WriteTotals(opening);
        opening[Equity] = basis.Or(Input.OpeningEquity, opening[TotalAssets] - opening[TotalLiabilities]);
    }

    /// <summary>
    /// Writes the items that do not depend on the financial result, and returns the cash that reaches investments at
    /// mid-year.
    /// </summary>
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
        now[DebtInterest] = Interest(year, debts);
        WriteDebts(year, debts, now);
        now[DividendPaid] = before[DividendDeclared];
        now[CapitalInjection] = basis[Input.CapitalInjection, year];
        now[Intangibles] = before[Intangibles];
        now[Receivables] = basis.Or(
            Input.Receivables,
            year,
            OnPremiumOr(before[Receivables], Input.ReceivablesRate, year, basis, now)
        );
        now[Payables] = basis.Or(Input.Payables, year, ClosingPayables(year, basis, before, now));
        now[OtherAssets] = basis.Or(
            Input.OtherAssets,
            year,
            before[OtherAssets] * (1 + basis.Or(Input.OtherAssetsGrowth, year, 0))
        );
        now[OtherLiabilities] = basis.Or(
            Input.OtherLiabilities,
            year,
            OnPremiumOr(before[OtherLiabilities], Input.OtherLiabilitiesRate, year, basis, now)
        );

        var debtRaised = now[SubordinatedDebt] - before[SubordinatedDebt];
        var tiedUp = WorkingCapital(now) - WorkingCapital(before);
        return now[InsuranceCashFlow]
            + OtherItems(now)
            + now[DividendsReceived]
            - now[DividendPaid]
            + debtRaised
            - tiedUp;
    }

    /// <summary>
    /// The entered financial result, or that of the entered yield, or else the asset model's. No yield foresees a
    /// currency shock, so its result comes on top.
    /// </summary>
    public static double ChosenFinancialResult(
        int year,
        Basis basis,
        double openingInvestments,
        double modelled,
        double onExchange
    )
    {
        var calculated = basis.Has(Input.InvestmentYield, year)
            ? (basis[Input.InvestmentYield, year] * openingInvestments) + onExchange
            : modelled;
        return basis.Or(Input.FinancialResult, year, calculated);
    }

    /// <summary>
    /// From the financial result to the net result and equity. Returns the cash that reaches investments at the year
    /// end.
    /// </summary>
    public static double YearEnd(int year, Basis basis, FigureRow before, FigureRow now)
    {
        now[AllocatedIncome] = IncomeOnProvisions(now[FinancialResult], InvestedProvisions(now), before[Equity]);
        now[TechnicalResult] = now[UnderwritingResult] + now[AllocatedIncome];
        now[PreTaxResult] = now[UnderwritingResult] + now[FinancialResult] + OtherItems(now) + now[DividendsReceived];
        WriteSharingAndTax(year, basis, before[TaxLosses], now);
        now[NetResult] = now[PreTaxResult] - now[EmployeeSharing] - now[IncomeTax];
        now[NonTechnicalResult] = now[NetResult] - now[TechnicalResult];
        now[DividendDeclared] = basis.Or(
            Input.DividendDeclared,
            year,
            basis[Input.PayoutRate, year] * Math.Max(0, now[NetResult])
        );
        now[Equity] = before[Equity] + now[NetResult] + now[CapitalInjection] - now[DividendPaid];
        now[ShareCapital] = before[ShareCapital] + now[CapitalInjection];
        now[ReturnOnEquity] = ReturnOn(before[Equity], now[NetResult]);

        var paidIntoSubsidiaries = now[Subsidiaries] - before[Subsidiaries];
        return now[CapitalInjection] - paidIntoSubsidiaries - now[EmployeeSharing] - now[IncomeTax];
    }

    public static void WriteTotals(FigureRow now)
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

    /// <summary>Undefined unless the opening capital is positive.</summary>
    public static double ReturnOn(double openingCapital, double result) =>
        openingCapital > 0 ? result / openingCapital : double.NaN;

    /// <summary>The provisions that earn allocated investment income.</summary>
    public static double InvestedProvisions(FigureRow now) => now[GrossProvisions] - now[OtherProvisions];

    /// <summary>
    /// The non-technical income and charges, outside investments, subsidiaries, employee sharing and tax.
    /// </summary>
    public static double OtherItems(FigureRow now) =>
        now[OtherNonTechnicalIncome]
        + now[InternalLoanIncome]
        - now[OtherNonTechnicalCharges]
        + now[ExceptionalResult]
        - now[DebtInterest];

    private static void WriteDebts(int yearEnd, IReadOnlyList<SubordinatedLoan> debts, FigureRow row)
    {
        row.Clear([SubordinatedDebt, SeniorDebt]);
        for (var i = 0; i < debts.Count; i++)
        {
            row[debts[i].IsSubordinated ? SubordinatedDebt : SeniorDebt] += debts[i].Outstanding(yearEnd);
        }
    }

    private static double Interest(int year, IReadOnlyList<SubordinatedLoan> debts) =>
        debts.Sum(debt => debt.Interest(year));

    /// <summary>A stated rate on written premium, or else last year's amount.</summary>
    private static double OnPremiumOr(double lastYear, Input rate, int year, Basis basis, FigureRow now) =>
        basis.Has(rate, year) ? now[WrittenPremium] * basis[rate, year] : lastYear;

    /// <summary>Rates on the year's costs and on outstanding claims. With neither, they stay as they were.</summary>
    private static double ClosingPayables(int year, Basis basis, FigureRow before, FigureRow now)
    {
        if (!basis.Has(Input.PayablesRate, year) && !basis.Has(Input.PayablesClaimsRate, year))
        {
            return before[Payables];
        }

        var costs = now[AcquisitionExpense] + now[AdminExpense] + now[HandlingExpense] + now[CededPremium];
        return (costs * basis.Or(Input.PayablesRate, year, 0))
            + (now[OutstandingClaims] * basis.Or(Input.PayablesClaimsRate, year, 0));
    }

    /// <summary>
    /// Closing provisions weigh against opening equity, so that the result does not depend on itself.
    /// </summary>
    private static double IncomeOnProvisions(double financialResult, double provisions, double openingEquity) =>
        provisions > 0 ? financialResult * provisions / (provisions + Math.Max(0, openingEquity)) : 0;

    /// <summary>Dividends from subsidiaries are neither shared with employees nor taxed again.</summary>
    private static void WriteSharingAndTax(int year, Basis basis, double lossesBroughtForward, FigureRow now)
    {
        var ownProfit = now[PreTaxResult] - now[DividendsReceived];
        now[EmployeeSharing] = basis.Or(
            Input.EmployeeSharing,
            year,
            basis[Input.EmployeeSharingRate, year] * Math.Max(0, ownProfit)
        );
        var taxable = ownProfit - now[EmployeeSharing] - lossesBroughtForward;
        var carriesLosses = basis.Choice<TaxLossRule>(Input.TaxLossRule) == TaxLossRule.CarriedForward;
        now[IncomeTax] = basis.Or(Input.IncomeTax, year, basis[Input.TaxRate, year] * Math.Max(0, taxable));
        now[TaxLosses] = carriesLosses ? Math.Max(0, -taxable) : 0;
    }

    private static double WorkingCapital(FigureRow now) =>
        now[Receivables]
        + now[OtherAssets]
        + now[InternalLoans]
        - now[SeniorDebt]
        - now[Payables]
        - now[OtherLiabilities];
}
