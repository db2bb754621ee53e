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
        if (basis.Has(Input.OpeningCededShares) && outstanding != 0)
        {
            ByAccidentYear(basis, gross, cession.Claims);
        }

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
        double Ratio(int year) =>
            year == 0 ? opening : bases.During(year, moment).Or(Input.CededReserveRatio, year, opening);

        for (var cohort = 0; cohort <= gross.LastCohort; cohort++)
        {
            for (var year = cohort; year < cohort + gross.Span; year++)
            {
                ceded.ReserveByAge(cohort)[year - cohort] = Ratio(year) * gross.Reserve(cohort, year);
                ceded.PaidByAge(cohort)[year - cohort] =
                    year == 0 ? 0 : ceded.Reserve(cohort, year - 1) - ceded.Reserve(cohort, year);
            }

            ceded.OtherReserve[cohort] = Ratio(cohort) * gross.OtherReserve[cohort];
            ceded.OtherPaid[cohort] = cohort == 0 ? 0 : ceded.OtherReserve[cohort - 1] - ceded.OtherReserve[cohort];
        }

        return cession;
    }

    /// <summary>What the stated shares by accident year, or shares of 1, are multiplied by to meet the opening ceded provisions.</summary>
    public static double Scale(Basis basis, ClaimsLedger gross) =>
        gross.ReserveAt(0) == 0 ? 0
        : basis.Has(Input.OpeningCededShares) ? ByAccidentYear(basis, gross, ClaimsLedger.Empty(0, gross.Span))
        : basis[Input.OpeningCededProvisions] / gross.ReserveAt(0);

    /// <summary>Where closed years have different shares, that of each payment and reserve follows the years that make it up. Returns their scale.</summary>
    private static double ByAccidentYear(Basis basis, ClaimsLedger gross, ClaimsLedger ceded)
    {
        var (all, theirs) = (new double[gross.Span], new double[gross.Span]);
        var shares = basis.Vector(Input.OpeningCededShares);
        foreach (var type in ClaimType.All)
        {
            var reserves = basis.Vector(type.OpeningReserves);
            for (var age = 0; age < reserves.Length; age++)
            {
                ClaimType.Schedule(reserves[age], age, type.PatternOfClosed(basis, age), all);
                ClaimType.Schedule(
                    reserves[age] * shares[Math.Min(age, shares.Length - 1)],
                    age,
                    type.PatternOfClosed(basis, age),
                    theirs
                );
            }
        }

        var (paid, reserved, allLeft, theirsLeft) = (new double[gross.Span], new double[gross.Span], 0.0, 0.0);
        var nominal = basis.Choice<ReserveBasis>(Input.ReserveBasis) == ReserveBasis.Nominal;
        for (var year = gross.Span - 1; year >= 0; year--)
        {
            reserved[year] = allLeft == 0 ? 0 : gross.Reserve(0, year) * theirsLeft / allLeft;
            paid[year] = all[year] == 0 ? 0 : gross.Paid(0, year) * theirs[year] / all[year];
            var growth = nominal ? (1 + basis[Input.Inflation, year]) / (1 + basis[Input.PricedInflation, year]) : 1;
            (allLeft, theirsLeft) = ((allLeft + all[year]) * growth, (theirsLeft + theirs[year]) * growth);
        }

        var scale = reserved[0] > 0 ? basis[Input.OpeningCededProvisions] / reserved[0] : 0;
        for (var year = 0; reserved[0] > 0 && year < gross.Span; year++)
        {
            (ceded.PaidByAge(0)[year], ceded.ReserveByAge(0)[year]) = (scale * paid[year], scale * reserved[year]);
        }

        return scale;
    }
}
