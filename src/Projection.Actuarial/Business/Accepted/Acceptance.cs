using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Business.Accepted;

/// <summary>A segment of another entity, and what it cedes under the treaty accepted.</summary>
/// <param name="OpeningShare">The share of its opening ceded provisions that the reinsurer owes too.</param>
/// <param name="ClosedYearShare">
/// The treaty's share of all that it ceded in the last closed year, if that is known.
/// </param>
internal sealed record Cedant(
    Timeline<Basis> Basis,
    Timeline<SegmentLedger> Gross,
    CededTo Cession,
    double OpeningShare,
    double? ClosedYearShare
);

/// <summary>
/// The gross business of a segment that accepts a share of another entity's treaty: the cessions, converted, and its
/// own expenses.
/// </summary>
internal sealed class Acceptance(Timeline<Basis> bases, Moment moment, AcceptedCessions cessions)
{
    private readonly ClaimsLedger claims = cessions.Claims;

    /// <param name="exchange">By year, the units of the reinsurer's currency for one of the cedant's.</param>
    /// <param name="planned">
    /// The segment in the central plan, if the view of the valuation date departs from it.
    /// </param>
    public static Timeline<SegmentLedger> Project(
        Timeline<Basis> bases,
        Cedant[] cedants,
        double share,
        Timeline<double[]> exchange,
        int horizon,
        SegmentLedger? planned
    )
    {
        var treaty = cedants[0].Cession.Treaty;
        var dates = Timeline.Dates([.. bases.Dates, .. exchange.Dates, .. treaty.Dates]);
        SegmentLedger SeenAt(Moment moment)
        {
            var superseded = dates.Where(date => date > moment.YearEnd).Append(horizon + 1).Min();
            var cessions = AcceptedCessions.Sum(cedants, share, exchange, moment, lastYearEnd: superseded - 1);
            if (planned is not null)
            {
                cessions.KeepClosedYearOf(planned.Inward!);
            }

            var ledger = new Acceptance(bases, moment, cessions).Ledger();
            planned ??= ledger;
            return ledger with { PlannedVolume = planned.FirstVolume };
        }

        return Timeline.Build(dates, SeenAt, date => bases.Lags(date) || exchange.Lags(date) || treaty.Lags(date));
    }

    private SegmentLedger Ledger()
    {
        var last = claims.LastCohort;
        var opening = bases.At(0);
        var accounts = Figures.OfGrossBusiness(last + 1);
        Open(opening, accounts.Year(0));

        var handlingRates = new double[claims.LastYear + 1];
        for (var year = 1; year <= last; year++)
        {
            var basis = bases.During(year, moment);
            var now = accounts.Year(year);
            Account(year, basis, accounts.Year(year - 1), now);
            handlingRates[year] =
                now[ClaimPayments] == 0 ? basis[Input.HandlingRate, year] : now[HandlingExpense] / now[ClaimPayments];
        }

        for (var year = last + 1; year <= claims.LastYear; year++)
        {
            handlingRates[year] = TechnicalAccount.HandlingRateInRunOff(
                year,
                bases.During(year, moment),
                handlingRates,
                last
            );
        }

        var noConstruction = new double[last + 1][];
        Array.Fill(noConstruction, []);
        return new(accounts, claims, handlingRates, cessions.BestEstimateShares(), noConstruction)
        {
            Occurrences = [.. cessions.Occurrences],
            Profile = RiskProfile.Stated(opening),
            Inward = cessions.Inward(),
        };
    }

    /// <summary>The reinsurer opens on its own booked reserve, whatever the cedant holds.</summary>
    private void Open(Basis basis, FigureRow opening)
    {
        claims.Reserves[0] = basis.Or(Input.OpeningOutstandingClaims, 0);
        claims.OtherReserve[0] = basis[Input.OpeningHandlingReserve];
        opening.Clear([
            Policies,
            Upr,
            AnnuityPayments,
            AnnuityReserve,
            Urr,
            ConstructionReserve,
            DeferredAcquisitionCosts,
        ]);
        opening[WrittenPremium] = basis.Or(Input.OpeningWrittenPremium, cessions.Premium[0]);
        opening[EarnedPremium] = opening[WrittenPremium];
        opening[OutstandingClaims] = claims.Reserves[0];
        opening[HandlingReserve] = claims.OtherReserve[0];
        opening[OtherProvisions] = basis[Input.OpeningOtherProvisions];
    }

    private void Account(int year, Basis basis, FigureRow before, FigureRow now)
    {
        now.Clear([
            Policies,
            NewPolicies,
            LapsedPolicies,
            NewBusinessPremium,
            Upr,
            LargeClaims,
            WeatherClaims,
            AnnuityPayments,
            AnnuityReserve,
            ConstructionReserve,
        ]);
        now[WrittenPremium] = cessions.Premium[year];
        now[EarnedPremium] = cessions.Premium[year];
        now[UltimateClaims] = claims.Incurred(year, year);
        now[AttritionalClaims] = now[UltimateClaims];
        now[ClaimPayments] = claims.PaidIn(year);
        now[OutstandingClaims] = claims.ReserveAt(year);
        now[PriorYearDevelopment] = claims.IncurredIn(year) - now[UltimateClaims];
        now[HandlingReserve] = TechnicalAccount.ClosingHandlingReserve(year, basis, now[OutstandingClaims]);
        claims.OtherReserve[year] = now[HandlingReserve];
        TechnicalAccount.WriteExpenses(year, basis, now);
        now[AcquisitionExpense] += cessions.Commission[year];
        TechnicalAccount.WriteProvisions(year, basis, before, now);
    }
}
