using Projection.Actuarial.Ifrs17.Measurement;
using Projection.Actuarial.Ifrs17.Planning;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Valuation;
using Projection.Modeling.Models;

namespace Projection.Engine.Results;

/// <summary>
/// What a node of the graph computes: plain data that nothing changes afterwards, and that holds no scenario's name.
/// </summary>
internal abstract record NodeResult;

internal sealed record SegmentResult(Timeline<SegmentLedger> Ledger) : NodeResult;

/// <summary>A segment that no treaty of its entity covers gives its position itself.</summary>
internal sealed record PositionResult(SegmentPosition Position) : NodeResult;

internal sealed record TreatyResult(Timeline<TreatyLedger> Ledger) : NodeResult;

/// <param name="Accounts">The sums of its cohorts', by plan year.</param>
/// <param name="OpeningDeferredCosts">
/// The acquisition costs not yet amortised at the valuation date, for a derived group.
/// </param>
internal sealed record ContractGroupResult(
    Figures Figures,
    GroupAccounts Accounts,
    CohortAccounts[] Cohorts,
    double OpeningDeferredCosts
) : NodeResult;

/// <param name="Sums">The net accounts of the segments under the level.</param>
/// <param name="Segments">Their positions, depth first.</param>
internal sealed record LevelResult(Figures Sums, SegmentPosition[] Segments) : NodeResult;

/// <summary>The figures of one node, from the valuation date (year 0) to the horizon.</summary>
internal sealed record NodeFigures(string Path, NodeKind Kind, Figures Figures);

/// <param name="Nodes">
/// The entity, then its levels and segments depth first, then its treaties; or a group, then its members.
/// </param>
/// <param name="Claims">
/// The entity's gross claims by accident year. Cohorts past the horizon are expected, not projected.
/// </param>
/// <param name="RuleSets">The name of the rule set of each year end.</param>
internal sealed record EntityResult(NodeFigures[] Nodes, ClaimsLedger Claims, string[] RuleSets, Remark[] Remarks)
    : NodeResult
{
    /// <summary>What its segments keep for their own studies and reports, in their order.</summary>
    public KindDetail[] Details { get; init; } = [];

    /// <summary>What it found at the valuation date. Null for a group.</summary>
    public OpeningCalibration? Calibration { get; init; }

    /// <summary>What the entity's group pools, by year end.</summary>
    public YearEndShares[] Shares { get; init; } = [];

    /// <summary>The type 1 exposures at the valuation date.</summary>
    public Counterparty[] Counterparties { get; init; } = [];

    /// <inheritdoc cref="ProjectedEntity.Workings"/>
    public ClosingWorkings[] Workings { get; init; } = [];

    /// <summary>Their figures end <see cref="Nodes"/>, in this order.</summary>
    public ContractGroupResult[] ContractGroups { get; init; } = [];

    public string Path => Nodes[0].Path;

    public Figures Figures => Nodes[0].Figures;
}
