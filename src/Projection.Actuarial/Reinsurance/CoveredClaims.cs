using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// The claims that an adverse development cover sees: those of its segments, net of the opening ceded provisions and of
/// earlier treaties.
/// </summary>
/// <param name="BestEstimateShares">By segment, then by cohort.</param>
internal sealed record CoveredClaims(ClaimsLedger[] Segments, double[][] BestEstimateShares)
{
    public int LastCohort => Segments[0].LastCohort;

    public int LastYear => Segments.Max(ledger => ledger.LastYear);

    public static CoveredClaims Net(IReadOnlyList<CoveredSegment> segments, Timeline<Basis> terms, Moment moment)
    {
        var basis = terms.Final.Choice<CessionBasis>(Input.Basis);
        var ledgers = segments.Select(segment => NetAccounts.Ledger(segment, basis, moment)).ToArray();
        return new(
            Array.ConvertAll(ledgers, ledger =>
                ledger.Cessions.Aggregate(ledger.Gross.Claims, (net, cession) => net.Less(cession.Claims))
            ),
            Array.ConvertAll(ledgers, ledger => ledger.Gross.BestEstimateShares)
        );
    }

    /// <summary>The payments of a year on the cohorts up to the newest.</summary>
    public double Paid(int year, int newest) => Sum(newest, (s, cohort) => Segments[s].Paid(cohort, year));

    public double Reserve(int yearEnd, int newest) => Sum(newest, (s, cohort) => Segments[s].Reserve(cohort, yearEnd));

    /// <summary>One segment's payments of a year, at best estimate.</summary>
    public double Expected(int segment, int year, int newest) =>
        Sum(newest, (s, cohort) => s == segment ? BestEstimateShares[s][cohort] * Segments[s].Paid(cohort, year) : 0);

    /// <summary>All the payments after a year end, at best estimate.</summary>
    public double ExpectedAfter(int yearEnd, int newest) =>
        Sum(newest, (s, cohort) =>
            BestEstimateShares[s][cohort]
            * Enumerable.Range(yearEnd + 1, Segments[s].Span).Sum(year => Segments[s].Paid(cohort, year))
        );

    private double Sum(int newest, Func<int, int, double> amount)
    {
        var sum = 0.0;
        for (var s = 0; s < Segments.Length; s++)
        {
            for (var cohort = 0; cohort <= Math.Min(newest, LastCohort); cohort++)
            {
                sum += amount(s, cohort);
            }
        }

        return sum;
    }
}
