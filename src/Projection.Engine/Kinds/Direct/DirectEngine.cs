using Projection.Actuarial.Reinsurance;
using Projection.Engine.Explanations;
using Projection.Engine.Graph;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;

namespace Projection.Engine.Kinds.Direct;

/// <summary>Computes, rolls and explains direct business.</summary>
internal sealed class DirectEngine : IKindNodes, IKindRoll, IKindFormulas
{
    public SegmentNode NodeOf(Place segment, Business business) => LedgerNode.OnOwnAssumptions(segment, business);

    public void Roll(RollDraft draft, ClosedEntity entity, int segment) =>
        new LedgerRoll(draft, entity, segment).RollOwnBusiness();

    public Formula OfSegment(FormulaSubject subject, Formula usual) => LedgerFormulas.OfSegment(subject, usual);
}
