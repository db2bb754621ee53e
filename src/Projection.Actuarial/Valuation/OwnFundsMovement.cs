using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>What an entity's investments earned in a year.</summary>
/// <param name="Expected">On the markets that the last year end foresaw.</param>
/// <param name="Surprise">What the markets' departure from those added.</param>
internal readonly record struct InvestmentOutcome(double Expected, double Surprise);

/// <summary>
/// Explains a year's change in basic own funds. The net liabilities are valued again after each step: time passes, the
/// year happens, assumptions change, the curve moves, new business arrives. No line is a remainder.
/// </summary>
internal static class OwnFundsMovement
{
    /// <summary>The lines that lead from one year end's basic own funds to the next.</summary>
    public static IReadOnlyList<Figure> Lines { get; } =
    [
        MovementNewBusiness,
        MovementExperience,
        MovementExpectedDefault,
        MovementOtherItems,
        MovementInvestmentReturn,
        MovementUnwind,
        MovementAssumptions,
        MovementMarket,
        MovementSubsidiaries,
        MovementRiskMargin,
        MovementAlignment,
        MovementTax,
        MovementRuleChange,
        MovementCapital,
        MovementDividend,
    ];

    /// <param name="opening">Last year's closing.</param>
    /// <param name="closing">This year's position under last year's rules.</param>
    /// <param name="expectedCurve">The curve that last year's rules would give had rates taken no shock.</param>
    /// <param name="before">Last year's figures.</param>
    /// <param name="unchangedRules">The figures of <paramref name="closing"/>.</param>
    /// <param name="now">This year's figures, which receive the lines.</param>
    public static void Write(
        Closing opening,
        Closing closing,
        YieldCurve expectedCurve,
        InvestmentOutcome investments,
        FigureRow before,
        FigureRow unchangedRules,
        FigureRow now
    )
    {
        var actualCurve = closing.At.Curves.Discounting;
        var yearsOn = Array.ConvertAll(closing.At.Entity.Segments, segment =>
            segment.Position.YearAfter(opening.At.YearEnd)
        );
        var carriedFlows = Pooled(yearsOn, year => year.Carried);
        var outsideCash = yearsOn.Sum(year => year.OutsideCash);

        // The net liabilities after each step. From the second on, they include the year's payments.
        var atOpening = opening.Provisions.NetValue(opening.At.Curves.Discounting);
        var unwound = Flows.AYearOn(opening.Provisions.NetFlows, expectedCurve);
        var experienced = Flows.AYearOn(Pooled(yearsOn, year => year.Experienced), expectedCurve);
        var reassessed = Flows.AYearOn(carriedFlows, expectedCurve);
        var onActualCurve =
            Flows.AYearOn(carriedFlows, actualCurve)
            + ForeignBusiness.ExchangeDifference(closing.At.Entity, opening.At.YearEnd, actualCurve);
        var withNewBusiness = closing.Provisions.NetValue(actualCurve) - (now[InsuranceCashFlow] - outsideCash);

        now[MovementUnwind] = atOpening - unwound;
        now[MovementExperience] = unwound - experienced;
        now[MovementAssumptions] = experienced - reassessed;
        now[MovementMarket] = reassessed - onActualCurve + investments.Surprise;
        now[MovementNewBusiness] = onActualCurve - withNewBusiness;
        now[MovementSubsidiaries] = FromSubsidiaries(before, now);
        now[MovementInvestmentReturn] = investments.Expected;
        now[MovementExpectedDefault] = before[ExpectedDefault] - unchangedRules[ExpectedDefault];
        now[MovementOtherItems] = OtherItems(outsideCash, before, now);
        now[MovementRiskMargin] = before[RiskMargin] - unchangedRules[RiskMargin];
        var releasedBySegments = opening.Provisions.FiledGap - closing.Provisions.FiledGap;
        now[MovementAlignment] = NetAlignment(before) - NetAlignment(now) + releasedBySegments;
        now[MovementTax] = NetDeferredTax(before) - NetDeferredTax(unchangedRules) - now[IncomeTax];
        now[MovementRuleChange] = now[ExcessOfAssets] - unchangedRules[ExcessOfAssets];
        var newlyDeducted = closing.At[Input.OwnFundsDeductions] - opening.At[Input.OwnFundsDeductions];
        now[MovementCapital] =
            now[CapitalInjection] + (now[SubordinatedDebt] - before[SubordinatedDebt]) - newlyDeducted;
        now[MovementDividend] = 0 - now[DividendDeclared];
    }

    /// <summary>Their change in value and their dividends, less the capital paid into them.</summary>
    private static double FromSubsidiaries(FigureRow before, FigureRow now)
    {
        var capitalPaidIn = now[Subsidiaries] - before[Subsidiaries];
        return now[SubsidiariesMarketValue] - before[SubsidiariesMarketValue] + now[DividendsReceived] - capitalPaidIn;
    }

    private static double OtherItems(double outsideCash, FigureRow before, FigureRow now)
    {
        var provided = now[OtherProvisions] - before[OtherProvisions];
        var onIntangibles = now[IntangiblesMarketValue] - before[IntangiblesMarketValue];
        return outsideCash + EntityAccounts.OtherItems(now) - now[EmployeeSharing] - provided + onIntangibles;
    }

    private static double NetAlignment(FigureRow row) => row[BestEstimateAlignment] - row[RecoverablesAlignment];

    private static double NetDeferredTax(FigureRow row) => row[DeferredTaxLiabilities] - row[DeferredTaxAssets];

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
