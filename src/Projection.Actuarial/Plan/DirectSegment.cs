using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>The gross statutory projection of a segment that its own assumptions drive, direct or accepted.</summary>
internal static class DirectSegment
{
    public static Timeline<SegmentLedger> Project(Timeline<Basis> bases, int horizon) =>
        Timeline.Build(bases.Dates, moment => Project(bases, horizon, moment), bases.Lags);

    public static SegmentLedger Project(Timeline<Basis> bases, int horizon, Moment moment)
    {
        var (last, first) = (horizon + SegmentLedger.YearsBeyondHorizon, bases.At(0));
        var accounts = Figures.OfGrossBusiness(last + 1);
        var premiums = new PremiumProjection(first, accounts.Year(0));
        var (claims, construction) = (new ClaimsProjection(first, last), new ConstructionProjection(first));
        var ledger = new SegmentLedger(
            accounts,
            claims.Ledger,
            new double[claims.Ledger.LastYear + 1],
            new double[last + 1],
            new double[last + 1][]
        )
        {
            Profile = RiskProfile.Of(first),
            UnpricedPremium = new double[last + 1],
            Expenses = CoverYears.OpenExpenses(first, claims.Ledger),
        };
        Open(first, ledger, construction);

        for (var year = 1; year <= last; year++)
        {
            var basis = bases.During(year, moment);
            FigureRow before = accounts.Year(year - 1),
                now = accounts.Year(year);
            var exposure = ledger.UnpricedPremium[year] = premiums.Advance(year, basis, before, now);
            Claims(year, basis, exposure, claims, now);
            Annuities(year, basis, before, now);
            Expenses(year, basis, now);
            construction.Advance(now[WrittenPremium] - now[AcquisitionExpense], now[UltimateClaims]);
            now[ConstructionReserve] = basis.Or(
                Input.ConstructionReserve,
                year,
                construction.Reserve(before[ConstructionReserve])
            );
            (claims.Ledger.OtherPaid[year], claims.Ledger.OtherReserve[year]) = (
                now[AnnuityPayments],
                now[HandlingReserve]
            );
            if (ledger.Expenses is not null)
            {
                CoverYears.PayExpenses(year, basis, ledger.Expenses, now);
            }

            Provisions(year, basis, before, now);
            ledger.HandlingRates[year] =
                now[ClaimPayments] == 0
                    ? basis[Input.HandlingRate, year]
                    : ClaimsHandling(year, basis, now) / now[ClaimPayments];
            ledger.BestEstimateShares[year] = BestEstimateShare(
                basis,
                exposure == 0 ? 0 : now[UltimateClaims] / exposure
            );
            ledger.ConstructionRunOff[year] = construction.RunOff(now[ConstructionReserve]);
        }

        var outlook = bases[moment];
        for (var year = last + 1; year <= claims.Ledger.LastYear; year++)
        {
            claims.Advance(year, outlook);
            ledger.HandlingRates[year] = outlook.Has(Input.HandlingExpense, last)
                ? ledger.HandlingRates[last]
                : outlook[Input.HandlingRate, year];
        }

        return Occurrence.All(bases, moment, ledger) is { Length: > 0 } occurrences
            ? ledger with
            {
                Occurrences = occurrences,
            }
            : ledger;
    }

    /// <summary>The claims of one type that a basis expects of a plan year, without its named losses.</summary>
    public static double ExpectedClaims(ClaimType type, Basis basis, int year)
    {
        var (scratch, exposure) = (Figures.OfGrossBusiness(year + 1), 0.0);
        var premiums = new PremiumProjection(basis, scratch.Year(0));
        for (var t = 1; t <= year; t++)
        {
            exposure = premiums.Advance(t, basis, scratch.Year(t - 1), scratch.Year(t));
        }

        return Expected(type, basis, year, exposure, Occurrence.Of(type, basis, year).Counted);
    }

    private static double Expected(ClaimType type, Basis basis, int year, double exposure, double counted) =>
        basis.Or(
            type.Entered,
            year,
            double.IsNaN(counted) ? PurePremium.LossRatio(basis, type, year) * exposure : counted
        );

    private static void Open(Basis basis, SegmentLedger ledger, ConstructionProjection construction)
    {
        var opening = ledger.Accounts.Year(0);
        opening[OutstandingClaims] = ledger.Claims.ReserveAt(0);
        ledger.Claims.OtherReserve[0] = basis[Input.OpeningHandlingReserve];
        opening[HandlingReserve] = ledger.Claims.OtherReserve[0] + (ledger.Expenses?.ReserveAt(0) ?? 0);
        opening[AnnuityPayments] = basis[Input.OpeningAnnuityPayments];
        opening[AnnuityReserve] = basis[Input.OpeningAnnuityReserve];
        opening[Urr] = basis[Input.OpeningUrr];
        opening[ConstructionReserve] = basis.Or(Input.OpeningConstructionReserve, construction.Reserve(0));
        opening[OtherProvisions] = basis[Input.OpeningOtherProvisions];
        opening[DeferredAcquisitionCosts] = basis[Input.OpeningDeferredAcquisitionCosts];
        ledger.ConstructionRunOff[0] = construction.RunOff(opening[ConstructionReserve]);

        // Closed accident years are taken to be as prudent as the first plan year.
        ledger.BestEstimateShares[0] =
            basis[Input.LossRatioGap] == 0 ? 1 : BestEstimateShare(basis, FirstLossRatio(basis));
    }

    /// <summary>The first plan year's loss ratio as first planned, with entered claims in place of their ratios if any premium is earned.</summary>
    private static double FirstLossRatio(Basis basis)
    {
        var scratch = Figures.OfGrossBusiness(2);
        var exposure = new PremiumProjection(basis, scratch.Year(0)).Advance(
            1,
            basis,
            scratch.Year(0),
            scratch.Year(1)
        );
        return ClaimType.All.Sum(type =>
            exposure > 0 && basis.Has(type.Entered, 1) ? basis[type.Entered, 1] / exposure : basis[type.LossRatio, 1]
        );
    }

    private static double BestEstimateShare(Basis basis, double lossRatio) =>
        lossRatio > 0 ? Math.Max(0, 1 - (basis[Input.LossRatioGap] / lossRatio)) : 1;

    private static void Claims(int year, Basis basis, double exposure, ClaimsProjection claims, FigureRow now)
    {
        now[UltimateClaims] = 0;
        foreach (var type in ClaimType.All)
        {
            var adjustment = type.Ultimate == AttritionalClaims ? basis[Input.ClaimsAdjustment, year] : 0;
            var (counted, known) = Occurrence.Of(type, basis, year);
            now[type.Ultimate] = Expected(type, basis, year, exposure, counted) + adjustment + known;
            now[UltimateClaims] += now[type.Ultimate];
            claims.Incur(year, now[type.Ultimate], basis.Vector(type.Pattern));
        }

        claims.Advance(year, basis);
        now[ClaimPayments] = claims.Ledger.PaidIn(year);
        now[OutstandingClaims] = claims.Ledger.ReserveAt(year);
        now[PriorYearDevelopment] =
            now[ClaimPayments]
            + now[OutstandingClaims]
            - claims.Ledger.ReserveAt(year - 1)
            - claims.Ledger.Incurred(year, year);
        now[HandlingReserve] = basis.Or(
            Input.HandlingReserve,
            year,
            now[OutstandingClaims] * basis[Input.HandlingReserveRate, year]
        );
    }

    private static void Annuities(int year, Basis basis, FigureRow before, FigureRow now)
    {
        var premiumGrowth = before[WrittenPremium] == 0 ? 0 : (now[WrittenPremium] / before[WrittenPremium]) - 1;
        var growth = 1 + basis.Or(Input.AnnuityGrowth, year, premiumGrowth);
        now[AnnuityPayments] = basis.Or(Input.AnnuityPayments, year, before[AnnuityPayments] * growth);
        now[AnnuityReserve] = basis.Or(
            Input.AnnuityReserve,
            year,
            before[AnnuityReserve] * growth * (1 + basis[Input.AnnuitantGrowth, year])
        );
    }

    private static double ClaimsHandling(int year, Basis basis, FigureRow now) =>
        basis.Or(Input.HandlingExpense, year, now[ClaimPayments] * basis[Input.HandlingRate, year])
        + basis[Input.HandlingExpenseAdjustment, year];

    public static void Expenses(int year, Basis basis, FigureRow now)
    {
        var acquired =
            basis.Choice<AcquisitionBase>(Input.AcquisitionBase) == AcquisitionBase.Written
                ? now[WrittenPremium]
                : now[NewBusinessPremium];
        now[HandlingExpense] =
            ClaimsHandling(year, basis, now) + (now[AnnuityPayments] * basis[Input.AnnuityExpenseRate, year]);
        now[AdminExpense] =
            basis.Or(Input.AdminExpense, year, now[WrittenPremium] * basis[Input.AdminRate, year])
            + basis[Input.AdminExpenseAdjustment, year];
        now[AcquisitionExpense] =
            basis.Or(Input.AcquisitionExpense, year, acquired * basis[Input.AcquisitionRate, year])
            + basis[Input.AcquisitionExpenseAdjustment, year];
        now[ProfitSharing] = basis.Or(
            Input.ProfitSharing,
            year,
            Math.Max(0, now[EarnedPremium] - now[UltimateClaims]) * basis[Input.ProfitSharingRate, year]
        );
        now[OtherTechnicalIncome] = basis[Input.OtherTechnicalIncome, year];
        now[OtherTechnicalCharges] = basis[Input.OtherTechnicalCharges, year];
    }

    public static void Provisions(int year, Basis basis, FigureRow before, FigureRow now)
    {
        now[ClaimsIncurred] =
            now[ClaimPayments]
            + now[AnnuityPayments]
            + (now[OutstandingClaims] - before[OutstandingClaims])
            + (now[HandlingReserve] - before[HandlingReserve]);
        now[Urr] = basis.Or(
            Input.Urr,
            year,
            Math.Max(0, before[Urr] + ((now[Upr] - before[Upr]) * basis[Input.UrrRate, year]))
        );
        now[OtherProvisions] = basis.Or(Input.OtherProvisions, year, before[OtherProvisions]);
        now[DeferredAcquisitionCosts] = basis.Or(
            Input.DeferredAcquisitionCosts,
            year,
            before[DeferredAcquisitionCosts]
        );
        now[ChangeInDeferredCosts] = now[DeferredAcquisitionCosts] - before[DeferredAcquisitionCosts];
    }
}
