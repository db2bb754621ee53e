using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>The ratios of any node, each from the node's own sums. A ratio on zero is undefined.</summary>
internal static class Indicators
{
    public static double Ratio(double amount, double over) => over == 0 ? double.NaN : amount / over;

    public static void WriteRatios(Figures figures)
    {
        figures.Year(0)[AveragePremium] = Ratio(figures[WrittenPremium, 0], figures[Policies, 0]);
        for (var year = 1; year < figures.Years; year++)
        {
            var before = figures.Year(year - 1);
            var now = figures.Year(year);
            WriteVolumeRatios(before, now);
            WriteResultRatios(before, now);
            if (figures.Has(LiquidityRatio))
            {
                now[LiquidityRatio] = Liquidity(now);
            }
        }
    }

    private static void WriteVolumeRatios(FigureRow before, FigureRow now)
    {
        now[PremiumGrowth] = Ratio(now[WrittenPremium], before[WrittenPremium]) - 1;
        now[PolicyGrowth] = Ratio(now[Policies], before[Policies]) - 1;
        now[AveragePremium] = Ratio(now[WrittenPremium], now[Policies]);
        now[RenewalRate] = 1 - Ratio(now[LapsedPolicies], before[Policies]);
        now[PremiumRetention] = Ratio(now[NetEarnedPremium], now[EarnedPremium]);
    }

    /// <summary>Handling expenses count as claims, and reinsurance commission comes off the other expenses.</summary>
    private static void WriteResultRatios(FigureRow before, FigureRow now)
    {
        var grossClaims = now[ClaimsIncurred] + now[HandlingExpense];
        var netExpenses =
            now[AcquisitionExpense] + now[AdminExpense] + now[OtherTechnicalCharges] - now[ReinsuranceCommission];
        now[GrossLossRatio] = Ratio(grossClaims, now[EarnedPremium]);
        now[CurrentYearLossRatio] = Ratio(now[UltimateClaims], now[EarnedPremium]);
        now[NetLossRatio] = Ratio(grossClaims - now[CededClaims], now[NetEarnedPremium]);
        now[NetExpenseRatio] = Ratio(netExpenses, now[NetEarnedPremium]);
        now[NetCombinedRatio] = now[NetLossRatio] + now[NetExpenseRatio];
        now[TechnicalMargin] = Ratio(now[TechnicalResult], now[EarnedPremium]);
        now[ReturnOnCapital] = EntityAccounts.ReturnOn(before[AllocatedCapital], now[NetResult]);
    }

    private static double Liquidity(FigureRow now)
    {
        var liquidAssets = now[Cash] + now[Deposits] + now[GovernmentBonds];
        var outflows =
            now[ClaimPayments]
            + now[AnnuityPayments]
            + now[HandlingExpense]
            + now[AdminExpense]
            + now[AcquisitionExpense];
        return Ratio(liquidAssets, outflows);
    }
}
