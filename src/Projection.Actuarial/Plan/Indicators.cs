using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>The ratios of any node, each from the node's own sums. A ratio on zero is undefined.</summary>
internal static class Indicators
{
    public static double Ratio(double amount, double over) => over == 0 ? double.NaN : amount / over;

    public static void Fill(Figures figures)
    {
        figures.Year(0)[AveragePremium] = Ratio(figures[WrittenPremium, 0], figures[Policies, 0]);
        for (var year = 1; year < figures.Years; year++)
        {
            FigureRow before = figures.Year(year - 1),
                now = figures.Year(year);
            now[PremiumGrowth] = Ratio(now[WrittenPremium], before[WrittenPremium]) - 1;
            now[PolicyGrowth] = Ratio(now[Policies], before[Policies]) - 1;
            now[AveragePremium] = Ratio(now[WrittenPremium], now[Policies]);
            now[RenewalRate] = 1 - Ratio(now[LapsedPolicies], before[Policies]);
            now[PremiumRetention] = Ratio(now[NetEarnedPremium], now[EarnedPremium]);
            now[GrossLossRatio] = Ratio(now[ClaimsIncurred] + now[HandlingExpense], now[EarnedPremium]);
            now[CurrentYearLossRatio] = Ratio(now[UltimateClaims], now[EarnedPremium]);
            now[NetLossRatio] = Ratio(
                now[ClaimsIncurred] + now[HandlingExpense] - now[CededClaims],
                now[NetEarnedPremium]
            );
            now[NetExpenseRatio] = Ratio(
                now[AcquisitionExpense] + now[AdminExpense] + now[OtherTechnicalCharges] - now[ReinsuranceCommission],
                now[NetEarnedPremium]
            );
            now[NetCombinedRatio] = now[NetLossRatio] + now[NetExpenseRatio];
            now[TechnicalMargin] = Ratio(now[TechnicalResult], now[EarnedPremium]);
            if (figures.Has(LiquidityRatio))
            {
                var outflows =
                    now[ClaimPayments]
                    + now[AnnuityPayments]
                    + now[HandlingExpense]
                    + now[AdminExpense]
                    + now[AcquisitionExpense];
                now[LiquidityRatio] = Ratio(now[Cash] + now[Deposits] + now[GovernmentBonds], outflows);
            }

            now[ReturnOnCapital] =
                before[AllocatedCapital] > 0 ? now[NetResult] / before[AllocatedCapital] : double.NaN;
        }
    }
}
