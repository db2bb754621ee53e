namespace Projection.Modeling.Catalogues;

/// <summary>What checks, simulations and explanations need to know of an assumption.</summary>
[Flags]
internal enum AssumptionTrait
{
    None = 0,

    /// <summary>It belongs to the projection by exposure and pure premium.</summary>
    OfPurePremium = 1 << 0,

    /// <summary>It means nothing without an opening pure premium.</summary>
    NeedsPurePremium = 1 << 1,

    /// <summary>
    /// It moves a segment's volumes or its laws of losses, so a simulation draws the losses after it.
    /// </summary>
    MovesExpectedLosses = 1 << 2,

    /// <summary>Other yearly values of it cannot make a complete segment incomplete.</summary>
    PlainDriver = 1 << 3,

    /// <summary>A class's target share of the investments.</summary>
    TargetShare = 1 << 4,

    /// <summary>It names a table or a file.</summary>
    NamesTable = 1 << 5,

    /// <summary>It says how a triangle is developed, which is done once for all scenarios.</summary>
    TriangleOption = 1 << 6,

    AdverseCoverTerm = 1 << 7,

    /// <summary>A term of a contract group that is stated, and not derived from segments.</summary>
    StatedGroupTerm = 1 << 8,

    /// <summary>It prices a flow of policies apart from the renewals.</summary>
    PolicyFlow = 1 << 9,

    /// <summary>A term that only an excess of loss, or a treaty of rates, has.</summary>
    LayerTerm = 1 << 10,

    /// <summary>What alignment on an income statement adds to one of its lines.</summary>
    StatementAdjustment = 1 << 11,

    /// <summary>A figure of the SCR or the risk margin that is entered in place of the computed one.</summary>
    EnteredCharge = 1 << 12,

    /// <summary>A parameter of a law of losses, all of which a simulation draws on.</summary>
    OfLossLaw = 1 << 13,

    /// <summary>Only a study or a report reads it, so it moves no measure.</summary>
    ServesStudies = 1 << 14,
}
