using Projection.Actuarial.Reinsurance;
using Projection.Engine.Explanations;
using Projection.Engine.Graph;
using Projection.Engine.Kinds.Direct;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;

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
        var rates = AcceptedNode.Rates(reinsurer, cedant, business.Settings.Currency);
        return new AcceptedNode(
            reinsurer.Segments[segment.Index],
            business.Settings.Horizon,
            accepted,
            treaty,
            ceding,
            rates
        );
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
}
