using Projection.Actuarial.Reinsurance;
using Projection.Engine.Explanations;
using Projection.Engine.Graph;
using Projection.Engine.Kinds.Direct;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Kinds.Accepted;

/// <summary>
/// Computes, rolls and explains accepted business: as direct business, unless it is another entity's cessions.
/// </summary>
internal sealed class AcceptedEngine : IKindNodes, IKindRoll, IKindFormulas
{
    public SegmentNode NodeOf(Place segment, Business business)
    {
        if (business.Reinsurance?.Accepted.GetValueOrDefault(segment) is not { } accepted)
        {
            return LedgerNode.OnOwnAssumptions(segment, business);
        }

        var reinsurer = business.Entities[segment.Entity];
        var cedant = business.Entities[accepted.Treaty.Entity];
        var covered = cedant.Tree.Covered[accepted.Treaty.Index];
        var ceding = Array.ConvertAll(accepted.Places, place =>
            business.Segment(new(accepted.Treaty.Entity, covered[place])).Segment
        );
        var treaty = business.TreatiesOf(accepted.Treaty.Entity)[accepted.Treaty.Index];
        var closedYearShares = Array.ConvertAll(accepted.Places, place =>
            ClosedYearShare(cedant, covered[place], accepted.Treaty.Index)
        );
        var sources = new AcceptedSources(
            accepted,
            treaty,
            ceding,
            closedYearShares,
            AcceptedNode.Rates(reinsurer, cedant)
        );
        var own = reinsurer.Segments[segment.Index];
        var node = new AcceptedNode(own, business.Settings.Horizon, sources, planned: null);
        var planned = business.Planned?.Segment(segment).Segment;
        return planned is null || planned.Fingerprint == node.Fingerprint
            ? node
            : new(own, business.Settings.Horizon, sources, planned);
    }

    public void Roll(RollDraft draft, ClosedEntity entity, int segment)
    {
        var roll = new LedgerRoll(draft, entity, segment);
        if (entity.Resolved.Segments[segment].Node.TakesTreaty)
        {
            roll.RollBesideCessions();
        }
        else
        {
            roll.RollOwnBusiness();
        }
    }

    public Formula OfSegment(FormulaSubject subject, Formula usual) =>
        subject.Node.TakesTreaty
            ? CessionFormulas.OfSegment(subject) ?? usual
            : LedgerFormulas.OfSegment(subject, usual);

    /// <summary>
    /// A treaty's share of what a segment ceded in the last closed year: as stated, or all if it is the only one.
    /// </summary>
    private static double? ClosedYearShare(ResolvedEntity cedant, int segment, int treaty)
    {
        var treaties = Enumerable
            .Range(0, cedant.Treaties.Length)
            .Where(other => cedant.Tree.Covered[other].Contains(segment))
            .ToList();
        var stated = ClosedYearCessions.StatedShare(cedant.Segments[segment].Basis.At(0), treaties.IndexOf(treaty));
        return stated ?? (treaties.Count == 1 ? 1 : null);
    }
}
