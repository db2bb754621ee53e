using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// Explains a year's change in basic own funds. The net liabilities are valued again after each step: time passes, the year
/// happens, assumptions change, the curve moves, new business arrives. No line is a remainder.
/// </summary>
internal static class OwnFundsMovement
{
    /// <param name="opening">Last year's closing.</param>
    /// <param name="closing">This year's position under last year's rules.</param>
    /// <param name="expected">The curve that last year's rules would give had rates taken no shock.</param>
    /// <param name="investments">The expected return on investments, and what market surprises added to them.</param>
    /// <param name="before">Last year's figures.</param>
    /// <param name="unchangedRules">The figures of <paramref name="closing"/>.</param>
    /// <param name="now">This year's figures, which receive the lines.</param>
    public static void Fill(
        Closing opening,
        Closing closing,
        YieldCurve expected,
        (double Expected, double Surprise) investments,
        FigureRow before,
        FigureRow unchangedRules,
        FigureRow now
    )
    {
        YieldCurve start = opening.At.Curves.Discounting,
            actual = closing.At.Curves.Discounting;
        var yearsOn = Array.ConvertAll(closing.At.Entity.Segments, segment =>
            segment.Position.YearsOn[opening.At.Year]
        );
        var (foreseen, experienced, carried) = (
            opening.Provisions.NetFlows,
            Pooled(yearsOn, year => year.Experienced),
            Pooled(yearsOn, year => year.Carried)
        );
        var outside = yearsOn.Sum(year => year.OutsideCash);
        var withNewBusiness = closing.Provisions.NetValue(actual) - (now[InsuranceCashFlow] - outside);

        now[MovementUnwind] = opening.Provisions.NetValue(start) - Flows.AYearOn(foreseen, expected);
        now[MovementExperience] = Flows.AYearOn(foreseen, expected) - Flows.AYearOn(experienced, expected);
        now[MovementAssumptions] = Flows.AYearOn(experienced, expected) - Flows.AYearOn(carried, expected);
        now[MovementMarket] = Flows.AYearOn(carried, expected) - Flows.AYearOn(carried, actual) + investments.Surprise;
        now[MovementSubsidiaries] =
            now[SubsidiariesMarketValue]
            - before[SubsidiariesMarketValue]
            + now[DividendsReceived]
            - (now[Subsidiaries] - before[Subsidiaries]);
        now[MovementNewBusiness] = Flows.AYearOn(carried, actual) - withNewBusiness;
        now[MovementInvestmentReturn] = investments.Expected;
        now[MovementExpectedDefault] = before[ExpectedDefault] - unchangedRules[ExpectedDefault];
        now[MovementOtherItems] =
            outside
            + EntityAccounts.OtherItems(now)
            - now[EmployeeSharing]
            - (now[OtherProvisions] - before[OtherProvisions])
            + (now[IntangiblesMarketValue] - before[IntangiblesMarketValue]);
        now[MovementRiskMargin] = before[RiskMargin] - unchangedRules[RiskMargin];
        now[MovementAlignment] = Alignment(before) - Alignment(now);
        now[MovementTax] = DeferredTax(before) - DeferredTax(unchangedRules) - now[IncomeTax];
        now[MovementRuleChange] = now[ExcessOfAssets] - unchangedRules[ExcessOfAssets];
        now[MovementCapital] = now[CapitalInjection] + (now[SubordinatedDebt] - before[SubordinatedDebt]);
        now[MovementDividend] = 0 - now[DividendDeclared];
    }

    private static double Alignment(FigureRow row) => row[BestEstimateAlignment] - row[RecoverablesAlignment];

    private static double DeferredTax(FigureRow row) => row[DeferredTaxLiabilities] - row[DeferredTaxAssets];

    private static double[] Pooled(YearOn[] years, Func<YearOn, double[]> flows)
    {
        var sum = new double[years.Length == 0 ? 0 : years.Max(year => flows(year).Length)];
        foreach (var year in years)
        {
            Flows.Add(sum, flows(year));
        }

        return sum;
    }
}
