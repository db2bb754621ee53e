using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>What one segment cedes under one treaty: premium and commission by plan year, and recoveries by cohort.</summary>
internal sealed record Cession(double[] Premium, double[] Commission, ClaimsLedger Claims)
{
    public static Cession Empty(int lastCohort, int span) => new(new double[lastCohort + 1], new double[lastCohort + 1], ClaimsLedger.Empty(lastCohort, span));

    /// <summary>The reinsurers' share of claims reserves at a year end.</summary>
    public double Provisions(int year) => Claims.ReserveAt(year) + Claims.OtherReserve[year];

    public double Incurred(int year) => Claims.IncurredIn(year) + Claims.OtherIncurred(year);
}

/// <summary>A treaty as seen at one moment.</summary>
/// <param name="Accounts">Its account, for the same years as its segments' ledgers.</param>
/// <param name="ExpectedClaims">For each plan year, the subject claims to which that year's layer applies.</param>
/// <param name="Cessions">One for each segment covered.</param>
internal sealed record TreatyLedger(Figures Accounts, double[] ExpectedClaims, Cession[] Cessions);

/// <summary>The part of a treaty that concerns one of its segments.</summary>
/// <param name="Segment">The segment's place among those that the treaty covers.</param>
internal readonly record struct CededTo(Timeline<TreatyLedger> Treaty, int Segment)
{
    public Cession this[Moment moment] => Treaty[moment].Cessions[Segment];
}

/// <summary>A segment's gross business, with the treaties that have taken their part of it, in inuring order.</summary>
internal sealed record CoveredSegment(Timeline<SegmentLedger> Gross, CededTo[] Treaties)
{
    public IEnumerable<int> Dates => Gross.Dates.Concat(Treaties.SelectMany(ceded => ceded.Treaty.Dates));

    public bool Lags(int yearEnd) => Gross.Lags(yearEnd) || Array.Exists(Treaties, ceded => ceded.Treaty.Lags(yearEnd));
}
