namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>Which treaties can respond to a loss.</summary>
internal enum LossKind
{
    /// <summary>Many risks hit at once: proportional, per-event and aggregate cover.</summary>
    Event,

    /// <summary>One risk or one claim: proportional, per-risk and aggregate cover.</summary>
    SingleRisk,

    /// <summary>Many small claims with no common event: proportional and aggregate cover only.</summary>
    Attritional,
}

/// <summary>A gross loss that occurs <paramref name="Count"/> times.</summary>
/// <param name="Peril">The scenario.</param>
/// <param name="Kind">Which treaties can respond.</param>
/// <param name="Gross">The amount of one occurrence.</param>
/// <param name="Shares">The segments' shares of it, which add up to 1.</param>
/// <param name="Count">
/// A whole number, above 1 only for the equal claims of a liability scenario, where it can be large.
/// </param>
internal readonly record struct CatastropheLoss(
    Peril Peril,
    LossKind Kind,
    double Gross,
    SegmentShares Shares,
    double Count = 1
);

/// <summary>The reinsurance programme of the next 12 months, of which the scenarios know only the net loss.</summary>
internal interface ICatastropheCover
{
    /// <summary>Whether each segment's share of the net charges is wanted.</summary>
    bool Allocates => true;

    /// <summary>
    /// What the undertaking bears of these losses, suffered in this order in one year, with reinstatement premiums.
    /// </summary>
    /// <param name="account">Says how much each layer grants, and is told what each pays.</param>
    double NetLoss(ReadOnlySpan<CatastropheLoss> losses, LayerAccount account);
}
