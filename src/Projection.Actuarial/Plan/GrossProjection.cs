using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>
/// The gross statutory projection of a non-life segment that its own assumptions drive, as seen at one moment.
/// </summary>
internal sealed class GrossProjection(
    SegmentLedger ledger,
    PremiumProjection premiums,
    ClaimsProjection claims,
    ConstructionProjection construction
)
{
    private AnnuityProjection annuities = new();

    /// <param name="planned">
    /// The central plan's assumptions, if the view of the valuation date departs from them.
    /// </param>
    public static Timeline<SegmentLedger> Project(Timeline<Basis> bases, int horizon, Basis? planned = null)
    {
        var central = planned ?? bases.At(0);
        var plannedVolume = planned is null
            ? 0
            : Project(Timeline.Constant(planned), horizon, new Moment(0)).FirstVolume;
        SegmentLedger SeenAt(Moment moment)
        {
            var ledger = Project(bases, horizon, moment, central, plannedVolume);
            plannedVolume = planned is null && moment.YearEnd == 0 ? ledger.FirstVolume : plannedVolume;
            return ledger;
        }

        return Timeline.Build(bases.Dates, SeenAt, bases.Lags);
    }

    public static SegmentLedger Project(Timeline<Basis> bases, int horizon, Moment moment) =>
        Project(bases, horizon, moment, bases.At(0), plannedVolume: 0);

    private static SegmentLedger Project(
        Timeline<Basis> bases,
        int horizon,
        Moment moment,
        Basis central,
        double plannedVolume
    )
    {
        var lastYear = horizon + SegmentLedger.YearsBeyondHorizon;
        var opening = bases.At(0);
        var accounts = Figures.OfGrossBusiness(lastYear + 1);
        var claims = ClaimsProjection.Open(opening, lastYear);
        var premiums = PremiumProjection.Open(opening, accounts.Year(0));
        var ledger = new SegmentLedger(
            accounts,
            claims.Ledger,
            HandlingRates: new double[claims.Ledger.LastYear + 1],
            BestEstimateShares: new double[lastYear + 1],
            ConstructionRunOff: new double[lastYear + 1][]
        )
        {
            Profile = RiskProfile.Stated(opening),
            Prices = PriceHistory.Open(premiums.Drivers, lastYear),
            PlannedVolume = plannedVolume,
            Expenses = CoverYears.OpenExpenses(opening, claims.Ledger),
        };

        var projection = new GrossProjection(ledger, premiums, claims, ConstructionProjection.Open(opening));
        projection.OpenProvisions(opening, central);
        for (var year = 1; year <= lastYear; year++)
        {
            projection.Advance(year, bases.During(year, moment));
        }

        projection.RunOff(lastYear, bases[moment]);
        var occurrences = Occurrence.All(bases, moment, ledger);
        return occurrences.Length > 0 ? ledger with { Occurrences = occurrences } : ledger;
    }

    /// <summary>The claims of one type that a basis expects of a plan year, without its named losses.</summary>
    public static double ExpectedClaims(ClaimType type, Basis basis, int year) =>
        ExpectedClaims(type, basis, year, PremiumProjection.ExposureIn(year, basis));

    /// <summary>
    /// The entered amount, or else the number of claims times their mean cost, or else the loss ratio on the exposure.
    /// </summary>
    private static double ExpectedClaims(ClaimType type, Basis basis, int year, double exposure)
    {
        var calculated = LawInputs.Counting(type)?.CountedClaims(basis, year)
            ?? PurePremium.LossRatio(basis, type, year) * exposure;
        return basis.Or(type.Entered, year, calculated);
    }

    private static bool FollowsPremium(ClaimType type, Basis basis, int year) =>
        !PurePremium.Drives(basis)
        && !basis.Has(type.Entered, year)
        && !(LawInputs.Counting(type) is { } law && basis.Has(law.Count, year));

    /// <summary>
    /// The first plan year's loss ratio as first planned, with entered claims in place of their ratios if any premium
    /// is earned.
    /// </summary>
    private static double FirstLossRatio(Basis basis)
    {
        var exposure = PremiumProjection.ExposureIn(1, basis);
        return ClaimType.All.Sum(type =>
            exposure > 0 && basis.Has(type.Entered, 1) ? basis[type.Entered, 1] / exposure : basis[type.LossRatio, 1]
        );
    }

    /// <summary>What is left of statutory claims without the stated points of prudence.</summary>
    private static double BestEstimateShare(Basis basis, double lossRatio) =>
        lossRatio > 0 ? Math.Max(0, 1 - (basis[Input.LossRatioGap] / lossRatio)) : 1;

    private void OpenProvisions(Basis basis, Basis central)
    {
        var opening = ledger.Accounts.Year(0);
        ledger.Claims.OtherReserve[0] = basis[Input.OpeningHandlingReserve];
        opening[OutstandingClaims] = ledger.Claims.ReserveAt(0);
        opening[HandlingReserve] = basis[Input.OpeningHandlingReserve] + (ledger.Expenses?.ReserveAt(0) ?? 0);
        opening[AnnuityPayments] = basis[Input.OpeningAnnuityPayments];
        opening[AnnuityReserve] = basis[Input.OpeningAnnuityReserve];
        opening[Urr] = basis[Input.OpeningUrr];
        opening[ConstructionReserve] = basis.Or(Input.OpeningConstructionReserve, construction.Reserve(held: 0));
        opening[OtherProvisions] = basis[Input.OpeningOtherProvisions];
        opening[DeferredAcquisitionCosts] = basis[Input.OpeningDeferredAcquisitionCosts];
        ledger.ConstructionRunOff[0] = construction.RunOff(opening[ConstructionReserve]);

        // Closed accident years are taken to be as prudent as the central plan's first year.
        ledger.BestEstimateShares[ClaimsLedger.ClosedYears] =
            basis[Input.LossRatioGap] == 0 ? 1 : BestEstimateShare(basis, FirstLossRatio(central));
    }

    private void Advance(int year, Basis basis)
    {
        var before = ledger.Accounts.Year(year - 1);
        var now = ledger.Accounts.Year(year);
        var lastDrivers = premiums.Drivers;
        var exposure = premiums.Advance(year, basis, before, now);
        ledger.Prices!.Record(year, basis, lastDrivers, premiums.Drivers, ledger.Accounts, exposure);
        IncurClaims(year, basis, exposure, now);
        PayClaims(year, basis, now);
        annuities.Write(year, basis, before, now);
        TechnicalAccount.WriteExpenses(year, basis, now);
        construction.Advance(now[WrittenPremium] - now[AcquisitionExpense], now[UltimateClaims]);
        now[ConstructionReserve] = basis.Or(
            Input.ConstructionReserve,
            year,
            construction.Reserve(before[ConstructionReserve])
        );

        // Treaties see annuities and the handling reserve, but not a cover year's expenses, which come after.
        ledger.Claims.OtherPaid[year] = now[AnnuityPayments];
        ledger.Claims.OtherReserve[year] = now[HandlingReserve];
        if (ledger.Expenses is not null)
        {
            CoverYears.PayExpenses(year, basis, ledger.Expenses, now);
        }

        TechnicalAccount.WriteProvisions(year, basis, before, now);
        RecordForValuation(year, basis, exposure, now);
    }

    private void IncurClaims(int year, Basis basis, double exposure, FigureRow now)
    {
        var byRatio = 0.0;
        now[UltimateClaims] = 0;
        foreach (var type in ClaimType.All)
        {
            var adjustment = type.Ultimate == AttritionalClaims ? basis[Input.ClaimsAdjustment, year] : 0;
            var named = LawInputs.Counting(type)?.NamedLosses(basis, year) ?? 0;
            var expected = ExpectedClaims(type, basis, year, exposure);
            var ultimate = expected + adjustment + named;
            byRatio += FollowsPremium(type, basis, year) ? expected : 0;
            now[type.Ultimate] = ultimate;
            now[UltimateClaims] += ultimate;
            claims.Incur(year, ultimate, basis.Vector(type.Pattern));
        }

        ledger.Prices!.ShareByRatio[year] =
            now[UltimateClaims] > 0 ? Math.Clamp(byRatio / now[UltimateClaims], 0, 1) : 0;
    }

    private void PayClaims(int year, Basis basis, FigureRow now)
    {
        claims.Advance(year, basis);
        now[ClaimPayments] = ledger.Claims.PaidIn(year);
        now[OutstandingClaims] = ledger.Claims.ReserveAt(year);
        var incurred = now[ClaimPayments] + now[OutstandingClaims] - ledger.Claims.ReserveAt(year - 1);
        now[PriorYearDevelopment] = incurred - ledger.Claims.Incurred(year, year);
        now[HandlingReserve] = TechnicalAccount.ClosingHandlingReserve(year, basis, now[OutstandingClaims]);
    }

    private void RecordForValuation(int year, Basis basis, double exposure, FigureRow now)
    {
        var paid = now[ClaimPayments];
        var lossRatio = exposure == 0 ? 0 : now[UltimateClaims] / exposure;

        ledger.HandlingRates[year] =
            paid == 0 ? basis[Input.HandlingRate, year] : TechnicalAccount.ClaimsHandling(year, basis, paid) / paid;
        ledger.BestEstimateShares[year] = BestEstimateShare(basis, lossRatio);
        ledger.ConstructionRunOff[year] = construction.RunOff(now[ConstructionReserve]);
    }

    /// <summary>Pays the claims that are left after the last projected year.</summary>
    private void RunOff(int lastProjectedYear, Basis basis)
    {
        for (var year = lastProjectedYear + 1; year <= ledger.Claims.LastYear; year++)
        {
            claims.Advance(year, basis);
            ledger.HandlingRates[year] = TechnicalAccount.HandlingRateInRunOff(
                year,
                basis,
                ledger.HandlingRates,
                lastProjectedYear
            );
        }
    }
}
