using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// Accounting-year treaties cede claims as they are incurred, and ceded provisions are a ratio of all claims reserves.
/// They move cash, not the result: a rise in them is a recovery not yet received.
/// </summary>
internal sealed class CededReserves(Timeline<Basis> bases, Moment moment, ClaimsLedger gross, Cession[] treaties)
{
    private readonly double openingReserves = gross.ReserveAt(0) + gross.OtherReserve[0];

    public static Cession ByRatio(Timeline<Basis> bases, Moment moment, ClaimsLedger gross, Cession[] treaties) =>
        new CededReserves(bases, moment, gross, treaties).Cede();

    /// <summary>Whether the ratio of a year is held within what the treaties took of each accident year.</summary>
    public static bool FollowsTreaties(Basis basis, int year) =>
        basis.Has(Input.CededReserveLimit)
            ? basis.Choice<CededReserveLimit>(Input.CededReserveLimit) == CededReserveLimit.Treaties
            : !basis.Has(Input.CededReserveRatio, year);

    public static bool IsInForce(Cession treaty, int year) => treaty.Premium[year] != 0 || treaty.Incurred(year) != 0;

    /// <summary>Until a treaty is in force, the closed years run off as they would without any.</summary>
    private Cession Cede()
    {
        var closed = OpeningCession.OfClosedYears(bases.At(0), gross);
        var firstInForce = FirstYearInForce();
        if (firstInForce > gross.LastCohort)
        {
            return closed;
        }

        var cession = Cession.Empty(gross.LastCohort, gross.Span);
        var ceded = cession.Claims;
        var firstByRatio = firstInForce == 1 ? 0 : firstInForce;
        for (var cohort = 0; cohort <= gross.LastCohort; cohort++)
        {
            for (var age = 0; age < gross.Span; age++)
            {
                var year = cohort + age;
                var isByRatio = year >= firstByRatio;
                ceded.ReserveByAge(cohort)[age] = isByRatio
                    ? Reserve(cohort, year, closed.Claims)
                    : closed.Claims.Reserve(cohort, year);
                var released = year == 0 ? 0 : ceded.Reserve(cohort, year - 1) - ceded.Reserve(cohort, year);
                ceded.PaidByAge(cohort)[age] = isByRatio ? released : closed.Claims.Paid(cohort, year);
            }
        }

        for (var year = firstByRatio; year <= gross.LastCohort; year++)
        {
            ceded.OtherReserve[year] = RatioOnHandling(year, ceded) * gross.OtherReserve[year];
            ceded.OtherPaid[year] = year == 0 ? 0 : ceded.OtherReserve[year - 1] - ceded.OtherReserve[year];
        }

        return cession;
    }

    private int FirstYearInForce()
    {
        var year = 1;
        while (
            year <= gross.LastCohort
            && FollowsTreaties(year)
            && !Array.Exists(treaties, treaty => IsInForce(treaty, year))
        )
        {
            year++;
        }

        return year;
    }

    private bool FollowsTreaties(int year) => year == 0 || FollowsTreaties(bases.During(year, moment), year);

    private double Ratio(int year)
    {
        var opening = openingReserves == 0 ? 0 : bases.At(0)[Input.OpeningCededProvisions] / openingReserves;
        return year == 0 ? opening : bases.During(year, moment).Or(Input.CededReserveRatio, year, opening);
    }

    /// <param name="closed">
    /// The closed years' ceded reserves if none of the opening provisions were on the handling reserve.
    /// </param>
    private double Reserve(int cohort, int year, ClaimsLedger closed)
    {
        if (!FollowsTreaties(year))
        {
            return Ratio(year) * gross.Reserve(cohort, year);
        }

        if (cohort == ClaimsLedger.ClosedYears)
        {
            return openingReserves == 0 ? 0 : closed.Reserve(cohort, year) * gross.ReserveAt(0) / openingReserves;
        }

        return Math.Min(Ratio(year), ShareTaken(cohort)) * gross.Reserve(cohort, year);
    }

    /// <summary>
    /// The most of an accident year's first reserves that its treaties can owe. A proportional one owes its share. Any
    /// other may owe all that it took, unless it responds to payments.
    /// </summary>
    private double ShareTaken(int cohort)
    {
        var share = 0.0;
        foreach (var treaty in treaties)
        {
            var subject = treaty.Kind switch
            {
                CessionKind.Proportional => gross.Incurred(cohort, cohort),
                CessionKind.StopLossOnPaid => 0,
                _ => gross.Reserve(cohort, cohort),
            };
            share += subject > 0 ? Math.Max(0, treaty.Claims.Paid(cohort, cohort)) / subject : 0;
        }

        return share;
    }

    private double RatioOnHandling(int year, ClaimsLedger ceded)
    {
        if (!FollowsTreaties(year))
        {
            return Ratio(year);
        }

        var outstanding = gross.ReserveAt(year);
        return outstanding == 0 ? 0 : ceded.ReserveAt(year) / outstanding;
    }
}
