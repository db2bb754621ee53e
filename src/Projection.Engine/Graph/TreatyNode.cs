using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>
/// A segment with the treaties that have applied to it so far, and its place among the segments of each.
/// </summary>
internal sealed record Ceding(SegmentNode Segment, (TreatyNode Treaty, int Place)[] Treaties)
{
    public IEnumerable<GraphNode> Inputs => Treaties.Select(GraphNode (ceded) => ceded.Treaty).Prepend(Segment);

    public CessionBasis CessionBasis =>
        Treaties is [var first, ..]
            ? first.Treaty.Resolved.Basis.Final.Choice<CessionBasis>(Input.Basis)
            : CessionBasis.AccidentYear;

    public CoveredSegment Covered(InputResults inputs) =>
        new(
            inputs[Segment].Ledger,
            Array.ConvertAll(Treaties, ceded => new CededTo(inputs[ceded.Treaty].Ledger, ceded.Place))
        );
}

/// <summary>A treaty, on what earlier ones leave of its segments.</summary>
internal sealed class TreatyNode(ResolvedNode treaty, Ceding[] covered)
    : GraphNode(
        treaty.Node,
        new Hasher().Add(treaty),
        Child.InputsOf(Array.ConvertAll(covered, segment => new Child(null, segment)))
    )
{
    public ResolvedNode Resolved => treaty;

    protected override NodeResult Compute(InputResults inputs) =>
        new TreatyResult(Treaty.Cede(treaty.Basis, Array.ConvertAll(covered, segment => segment.Covered(inputs))));
}
