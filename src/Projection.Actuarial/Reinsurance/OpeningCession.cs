using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>Runs off the ceded provisions of the opening balance sheet, which no treaty of the plan explains.</summary>
internal static class OpeningCession
{
    /// <summary>Closed accident years keep their own treaties: reinsurers keep their opening share of every payment and reserve.</summary>
    public static Cession OfClosedYears(Basis basis, ClaimsLedger gross)
    {
        var cession = Cession.Empty(gross.LastCohort, gross.Span);
        var outstanding = gross.ReserveAt(0);
        cession.Claims.AddCohort(gross, 0, outstanding == 0 ? 0 : basis[Input.OpeningCededProvisions] / outstanding);
        return cession;
    }

    /// <summary>
    /// Accounting-year treaties cede claims as they are incurred, and ceded provisions are a ratio of all claims reserves.
    /// They move cash, not the result: a rise in them is a recovery not yet received.
    /// </summary>
    public static Cession ByRatio(Timeline<Basis> bases, Moment moment, ClaimsLedger gross)
    {
        var cession = Cession.Empty(gross.LastCohort, gross.Span);
        var (ceded, reserves) = (cession.Claims, gross.ReserveAt(0) + gross.OtherReserve[0]);
        var opening = reserves == 0 ? 0 : bases.At(0)[Input.OpeningCededProvisions] / reserves;
        double Ratio(int year) => year == 0 ? opening : bases.During(year, moment).Or(Input.CededReserveRatio, year, opening);

        for (var cohort = 0; cohort <= gross.LastCohort; cohort++)
        {
            for (var year = cohort; year < cohort + gross.Span; year++)
            {
                ceded.ReserveByAge(cohort)[year - cohort] = Ratio(year) * gross.Reserve(cohort, year);
                ceded.PaidByAge(cohort)[year - cohort] = year == 0 ? 0 : ceded.Reserve(cohort, year - 1) - ceded.Reserve(cohort, year);
            }

            ceded.OtherReserve[cohort] = Ratio(cohort) * gross.OtherReserve[cohort];
            ceded.OtherPaid[cohort] = cohort == 0 ? 0 : ceded.OtherReserve[cohort - 1] - ceded.OtherReserve[cohort];
        }

        return cession;
    }
}
