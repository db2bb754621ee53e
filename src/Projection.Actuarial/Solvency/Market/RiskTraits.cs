using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>
/// What the charges need to know of an exposure besides its value, rating and duration, with its names resolved to
/// indices.
/// </summary>
/// <param name="Exposure">The exposure as it was stated.</param>
/// <param name="Name">Its single name, or <see cref="NoName"/>.</param>
/// <param name="CoveredName">The name that a covered bond has instead while its step is 0 or 1.</param>
/// <param name="Currency">0 for the reporting currency.</param>
internal readonly record struct RiskTraits(MarketExposure Exposure, int Name, int CoveredName, int Currency)
{
    public const int NoName = -1;

    public AssetClass Class { get; } = Exposure.Class;

    /// <summary>Whether the spread stress is entered or depends on more than class, rating and duration.</summary>
    public bool IsSpecial { get; } = Exposure.SpreadStress is not null || Exposure.Rating == Rating.Unrated;

    /// <summary>Collateral for each unit of value.</summary>
    public double Cover => Exposure.Value > 0 ? Exposure.Collateral / Exposure.Value : 0;
}
