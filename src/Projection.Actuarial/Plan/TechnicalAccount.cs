using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>
/// The expenses and secondary provisions of a segment's year, once its premiums and claims are known. An entered amount
/// replaces a calculated one, and an adjustment adds to either.
/// </summary>
internal static class TechnicalAccount
{
    public static void WriteExpenses(int year, Basis basis, FigureRow now)
    {
        var onAnnuities = now[AnnuityPayments] * basis[Input.AnnuityExpenseRate, year];
        now[HandlingExpense] = ClaimsHandling(year, basis, now[ClaimPayments]) + onAnnuities;
        now[AdminExpense] = Administration(year, basis, now[WrittenPremium]);
        now[AcquisitionExpense] = Acquisition(year, basis, now);
        now[ProfitSharing] = SharedProfit(year, basis, now[EarnedPremium] - now[UltimateClaims]);
        now[OtherTechnicalIncome] = basis[Input.OtherTechnicalIncome, year];
        now[OtherTechnicalCharges] = basis[Input.OtherTechnicalCharges, year];
    }

    public static void WriteProvisions(int year, Basis basis, FigureRow before, FigureRow now)
    {
        var changeInOutstanding = now[OutstandingClaims] - before[OutstandingClaims];
        var changeInHandlingReserve = now[HandlingReserve] - before[HandlingReserve];
        now[ClaimsIncurred] = now[ClaimPayments] + now[AnnuityPayments] + changeInOutstanding + changeInHandlingReserve;
        now[Urr] = UnexpiredRiskReserve(year, basis, before[Urr], now[Upr] - before[Upr]);
        now[OtherProvisions] = basis.Or(Input.OtherProvisions, year, before[OtherProvisions]);
        now[DeferredAcquisitionCosts] = basis.Or(
            Input.DeferredAcquisitionCosts,
            year,
            before[DeferredAcquisitionCosts]
        );
        now[ChangeInDeferredCosts] = now[DeferredAcquisitionCosts] - before[DeferredAcquisitionCosts];
    }

    /// <summary>A rate on claims follows their inflation by itself.</summary>
    public static double ClaimsHandling(int year, Basis basis, double claimsPaid)
    {
        var expense = basis.Has(Input.HandlingExpense, year)
            ? basis[Input.HandlingExpense, year] * Indexation.OfExpenses(basis, year)
            : claimsPaid * basis[Input.HandlingRate, year];
        return expense + basis[Input.HandlingExpenseAdjustment, year];
    }

    public static double ClosingHandlingReserve(int year, Basis basis, double outstandingClaims) =>
        basis.Or(Input.HandlingReserve, year, outstandingClaims * basis[Input.HandlingReserveRate, year]);

    /// <summary>Past the last projected year, an entered expense goes on at the rate that it last implied.</summary>
    public static double HandlingRateInRunOff(int year, Basis basis, double[] ratesSoFar, int lastProjectedYear) =>
        basis.Has(Input.HandlingExpense, lastProjectedYear)
            ? ratesSoFar[lastProjectedYear]
            : basis[Input.HandlingRate, year];

    private static double Administration(int year, Basis basis, double writtenPremium) =>
        (
            basis.Or(Input.AdminExpense, year, writtenPremium * basis[Input.AdminRate, year])
            * Indexation.OfExpenses(basis, year)
        ) + basis[Input.AdminExpenseAdjustment, year];

    private static double Acquisition(int year, Basis basis, FigureRow now)
    {
        var isOnAllPremium = basis.Choice<AcquisitionBase>(Input.AcquisitionBase) == AcquisitionBase.Written;
        var premium = isOnAllPremium ? now[WrittenPremium] : now[NewBusinessPremium];
        return basis.Or(Input.AcquisitionExpense, year, premium * basis[Input.AcquisitionRate, year])
            + basis[Input.AcquisitionExpenseAdjustment, year];
    }

    /// <summary>A loss is not shared.</summary>
    private static double SharedProfit(int year, Basis basis, double margin) =>
        basis.Or(Input.ProfitSharing, year, Math.Max(0, margin) * basis[Input.ProfitSharingRate, year]);

    private static double UnexpiredRiskReserve(int year, Basis basis, double opening, double changeInUnearned) =>
        basis.Or(Input.Urr, year, Math.Max(0, opening + (changeInUnearned * basis[Input.UrrRate, year])));
}
