namespace Projection.Modeling.Catalogues;

/// <summary>What consolidation, simulations and explanations need to know of a measure.</summary>
[Flags]
internal enum MeasureTrait
{
    None = 0,

    /// <summary>A line of the accounts or of a balance sheet, which a group adds up from its members.</summary>
    Consolidated = 1 << 0,

    /// <summary>A charge that a group computes again on its pooled positions.</summary>
    PooledCharge = 1 << 1,

    OwnFundsItem = 1 << 2,

    /// <summary>What the rules in force change, against those of the valuation date.</summary>
    RuleEffect = 1 << 3,

    /// <summary>Only a model with life business shows it.</summary>
    NeedsLife = 1 << 4,

    /// <summary>A charge on the segments of health lines.</summary>
    OnHealthLines = 1 << 5,

    /// <summary>A charge on the segments of the other lines, or on their annuities.</summary>
    OnNonLifeLines = 1 << 6,

    /// <summary>A charge that life obligations bear.</summary>
    OnLifeObligations = 1 << 7,

    /// <summary>It reads the treaties that cover a segment, and not the one that the segment accepts.</summary>
    AfterReinsurance = 1 << 8,

    /// <summary>It exists only once the entity's figures are handed to its segments.</summary>
    NeedsAllocation = 1 << 9,

    /// <summary>
    /// It adds up, but is found for the entity and handed to its segments rather than summed from them.
    /// </summary>
    StartsAtEntity = 1 << 10,

    /// <summary>A step from the charges to the SCR or the MCR, or one of those two.</summary>
    Requirement = 1 << 11,
}
