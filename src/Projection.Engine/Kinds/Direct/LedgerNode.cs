using System.Runtime.CompilerServices;
using Projection.Actuarial.Business.Direct;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Reinsurance;
using Projection.Engine.Fingerprints;
using Projection.Engine.Graph;
using Projection.Engine.Results;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Kinds.Direct;

/// <summary>
/// A segment whose result is a gross ledger. Its treaties take their part of that before it gives a position.
/// </summary>
internal class LedgerNode(ResolvedNode segment, int horizon, Hasher? more = null, GraphNode[]? inputs = null)
    : SegmentNode(segment, horizon, more, inputs)
{
    /// <summary>
    /// Scenarios and versions that share an entity's assumptions share the nodes that read nothing else.
    /// </summary>
    private static readonly ConditionalWeakTable<ResolvedNode[], LedgerNode?[]> Shared = [];

    /// <summary>The node of a segment that its own assumptions drive.</summary>
    public static LedgerNode OnOwnAssumptions(Place place, Business business)
    {
        var entity = business.Entities[place.Entity];
        var horizon = business.LedgerHorizon(entity);
        if (entity.IsBrief)
        {
            return new(entity.Segments[place.Index], horizon);
        }

        var nodes = Shared.GetValue(entity.Segments, all => new LedgerNode?[all.Length]);
        var node = nodes[place.Index];
        if (node?.Horizon != horizon)
        {
            node = new(entity.Segments[place.Index], horizon);
            nodes[place.Index] = node;
        }

        return node;
    }

    public override SegmentPosition Position(Ceding ceding, InputResults inputs, int planYears) =>
        DirectPosition.Build(ceding.Covered(inputs), ceding.CessionBasis, planYears, ceding.Planned?.Covered(inputs));

    protected override NodeResult Compute(InputResults inputs) =>
        new SegmentResult(GrossProjection.Project(Resolved.Basis, Horizon, Resolved.Planned));
}
