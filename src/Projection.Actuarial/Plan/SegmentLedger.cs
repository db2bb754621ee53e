namespace Projection.Actuarial.Plan;

/// <summary>
/// A segment's gross business as a going concern, as seen at one moment: past years as they happened, later ones as
/// expected.
/// </summary>
/// <param name="Accounts">
/// Its lines of the technical account, through the plan and <see cref="YearsBeyondHorizon"/> more.
/// </param>
/// <param name="Claims">Its claims, to the end of their run-off.</param>
/// <param name="HandlingRates">Handling expenses over claims paid, for each year of the run-off.</param>
/// <param name="BestEstimateShares">For each cohort, best-estimate over statutory payments.</param>
/// <param name="ConstructionRunOff">For each year end, the future payments of its construction reserve.</param>
internal sealed record SegmentLedger(
    Figures Accounts,
    ClaimsLedger Claims,
    double[] HandlingRates,
    double[] BestEstimateShares,
    double[][] ConstructionRunOff
)
{
    /// <summary>
    /// The last SCR needs the next year's premium, and the year after earns what is left of the contracts then bound.
    /// Longer cover needs more.
    /// </summary>
    public const int YearsBeyondHorizon = 2;

    /// <summary>The parts of its claims that treaties see one by one.</summary>
    public Occurrence[] Occurrences { get; init; } = [];

    /// <summary>Null for business that has no prices of its own.</summary>
    public PriceHistory? Prices { get; init; }

    /// <summary>
    /// The volume that the table of catastrophe exposures describes: the central plan's first. Zero if that plan writes
    /// nothing, or is this one.
    /// </summary>
    public double PlannedVolume { get; init; }

    /// <summary>The volume of the first year that has any, or zero.</summary>
    public double FirstVolume
    {
        get
        {
            for (var year = 1; year < Accounts.Years; year++)
            {
                if (VolumeIn(year) > 0)
                {
                    return VolumeIn(year);
                }
            }

            return 0;
        }
    }

    public RiskProfile? Profile { get; init; }

    /// <summary>Of accepted business: the expenses of each cover year, which follow its claims pattern.</summary>
    public ClaimsLedger? Expenses { get; init; }

    /// <summary>Null unless it accepts a treaty of another entity.</summary>
    public Inward? Inward { get; init; }

    /// <summary>
    /// A year's catastrophe exposure over the stated one: the entered factor, or else the growth of its premium.
    /// </summary>
    public double CatastropheExposure(int year, Basis basis)
    {
        var described = PlannedVolume > 0 ? PlannedVolume : FirstVolume;
        return basis.Or(Input.ExposureFactor, year, described > 0 ? Math.Max(0, VolumeIn(year)) / described : 0);
    }

    /// <summary>Earned premium without price actions, which insure nothing more.</summary>
    private double VolumeIn(int year) => Prices?.Earned[year].Unpriced ?? Accounts[Figure.EarnedPremium, year];
}
