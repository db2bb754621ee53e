using Projection.Actuarial.Reinsurance;
using Projection.Engine.Explanations;
using Projection.Engine.Graph;
using Projection.Engine.Rolling;
using Projection.Modeling.Catalogues;

namespace Projection.Engine.Kinds.Loans;

/// <summary>Computes, rolls and explains loan insurance.</summary>
internal sealed class LoanEngine : IKindNodes, IKindRoll, IKindFormulas
{
    public SegmentNode NodeOf(Place segment, Business business)
    {
        var entity = business.Entities[segment.Entity];
        var own = entity.Segments[segment.Index];
        var planned = own.Planned is null ? null : business.Planned?.Segment(segment).Segment;
        return new LoanSegmentNode(own, entity, business.Settings.Horizon, planned);
    }

    public void Roll(RollDraft draft, ClosedEntity entity, int segment) =>
        LoanRoll.Apply(draft, entity.Resolved.Segments[segment], entity.Setup.Segments[segment].Position);

    public Formula OfSegment(FormulaSubject subject, Formula usual) =>
        LoanFormulas.OfSegment(subject.Figure, subject.Year) ?? usual;

    public Formula OfEntity(FormulaSubject subject, Formula usual) => LoanFormulas.OfEntity(subject, usual);
}
