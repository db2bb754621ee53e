using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Positions;

/// <summary>Under which annex of the Directive a segment's premiums are written.</summary>
internal enum Branch
{
    NonLife,
    Life,
}

/// <summary>
/// The net flows of the business recognised a year before, from that year on, once it has happened.
/// </summary>
/// <param name="Experienced">With later years as they were seen a year before.</param>
/// <param name="Carried">With later years as they are seen now.</param>
/// <param name="OutsideCash">The year's cash received that no best estimate foresees.</param>
internal sealed record YearOn(double[] Experienced, double[] Carried, double OutsideCash);

/// <summary>Gross claims by accident year: as they were up to a year end, and as they are expected after it.</summary>
/// <param name="BestEstimateShares">For each cohort, best-estimate over statutory payments.</param>
internal readonly record struct ClaimsView(ClaimsLedger Claims, double[] BestEstimateShares)
{
    public static ClaimsView From(SegmentLedger ledger) => new(ledger.Claims, ledger.BestEstimateShares);
}

/// <summary>What a kind of segment keeps for its own studies and reports. The closing never reads it.</summary>
internal abstract record KindDetail;

/// <summary>What a segment of any kind hands to its entity.</summary>
/// <param name="Accounts">Its technical account down to the underwriting result.</param>
/// <param name="Claims">Its gross claims by accident year, as finally known.</param>
/// <param name="Outlooks">One for each year end.</param>
/// <param name="YearsOn">One for each plan year, from the first.</param>
internal sealed record SegmentPosition(
    Branch Branch,
    Figures Accounts,
    ClaimsLedger Claims,
    Outlook[] Outlooks,
    YearOn[] YearsOn
)
{
    /// <summary>
    /// Whether its premiums and their commissions, inward and outward, fall on 1 January and not at mid-year.
    /// </summary>
    public bool SettlesInJanuary { get; init; }

    public KindDetail? Detail { get; init; }

    /// <summary>Its non-life claims as each year end sees them. Empty if it has none.</summary>
    public ClaimsView[] ClaimsViews { get; init; } = [];

    public Outlook OutlookAt(YearEnd yearEnd) => Outlooks[yearEnd];

    /// <summary>What the following year made of the business recognised at a year end.</summary>
    public YearOn YearAfter(YearEnd yearEnd) => YearsOn[yearEnd];
}
