using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>How a cession follows the claims of its segment.</summary>
internal enum CessionKind
{
    /// <summary>It takes the same share of every claim.</summary>
    Proportional,

    /// <summary>It takes some claims, which may be the last to be paid.</summary>
    Selective,

    StopLossOnIncurred,
    StopLossOnPaid,
}

/// <summary>
/// What one segment cedes under one treaty: premium and commission by plan year, and recoveries by cohort.
/// </summary>
internal sealed record Cession(double[] Premium, double[] Commission, ClaimsLedger Claims)
{
    public CessionKind Kind { get; init; }

    public bool IsStopLoss => Kind is CessionKind.StopLossOnIncurred or CessionKind.StopLossOnPaid;

    /// <summary>
    /// On the accounting-year basis, the part of the claims that each calendar year cedes on its own terms, whatever
    /// the cohort.
    /// </summary>
    public ClaimsLedger? OnLaterTerms { get; init; }

    /// <summary>The part of the claims that is an adverse development cover's. Null if the treaty is none.</summary>
    public AdverseCession? Adverse { get; init; }

    /// <summary>What it takes of each of the segment's occurrences; empty if nothing.</summary>
    public LossPart[] Losses { get; init; } = [];

    /// <summary>
    /// The part of the commission that corrects earlier cohorts', to the end of their run-off. Null if there is none.
    /// </summary>
    public ClaimsLedger? Revisions { get; init; }

    /// <summary>The most years over which one cohort has flows.</summary>
    public int Span => Math.Max(Claims.Span, Revisions?.Span ?? 0);

    public static Cession Empty(int lastCohort, int span) =>
        new(new double[lastCohort + 1], new double[lastCohort + 1], ClaimsLedger.Empty(lastCohort, span));

    /// <summary>The reinsurers' share of claims reserves at a year end.</summary>
    public double Provisions(int year) => Claims.ReserveAt(year) + Claims.OtherReserve[year];

    public double Incurred(int year) => Claims.IncurredIn(year) + Claims.OtherIncurred(year);
}

/// <summary>What a treaty expects of one plan year.</summary>
/// <param name="ExpectedClaims">The subject claims to which the year's layer applies.</param>
/// <param name="Premium">Ceded, before reinstatements.</param>
/// <param name="TermLeft">What earlier years leave of a stop loss's term limit.</param>
/// <param name="SurplusShares">Of a surplus, the share that it takes of each segment.</param>
internal readonly record struct TreatyYear(
    double SubjectPremium,
    double ExpectedClaims,
    double Premium,
    double TermLeft,
    double[]? SurplusShares
)
{
    /// <summary>
    /// The share of a new loss that the year's terms do not see, since they respond to that year's payments alone.
    /// </summary>
    public double PaidLater { get; init; }
}

/// <summary>A treaty as seen at one moment.</summary>
/// <param name="Accounts">Its account, for the same years as its segments' ledgers.</param>
/// <param name="Years">By plan year.</param>
/// <param name="Cessions">One for each segment covered.</param>
/// <param name="LayersBelow">How many of the treaties just before it share its subject.</param>
internal sealed record TreatyLedger(Figures Accounts, TreatyYear[] Years, Cession[] Cessions, int LayersBelow)
{
    /// <summary>Of an adverse development cover, what is left at each year end. Empty if the treaty is none.</summary>
    public AdverseLayer[] AdverseLayers { get; init; } = [];
}

/// <summary>The part of a treaty that concerns one of its segments.</summary>
/// <param name="Segment">The segment's place among those that the treaty covers.</param>
internal readonly record struct CededTo(Timeline<TreatyLedger> Treaty, int Segment)
{
    public Cession this[Moment moment] => Treaty[moment].Cessions[Segment];
}

/// <summary>A segment's gross business, with the treaties that have taken their part of it, in inuring order.</summary>
internal sealed record CoveredSegment(Timeline<Basis> Bases, Timeline<SegmentLedger> Gross, CededTo[] Treaties)
{
    public int[] Dates
    {
        get
        {
            var dates = Gross.Dates;
            foreach (var ceded in Treaties)
            {
                dates = Timeline.Union(dates, ceded.Treaty.Dates);
            }

            return dates;
        }
    }

    public bool Lags(int yearEnd)
    {
        var lags = Gross.Lags(yearEnd);
        foreach (var ceded in Treaties)
        {
            lags = lags || ceded.Treaty.Lags(yearEnd);
        }

        return lags;
    }
}
