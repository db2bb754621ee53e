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
    /// <summary>
    /// The same in the central plan, where the scenario's view of the valuation date may depart from it.
    /// </summary>
    public Ceding? Planned { get; init; }

    public IEnumerable<GraphNode> Inputs => Treaties.Select(GraphNode (ceded) => ceded.Treaty).Prepend(Segment);

    public CessionBasis CessionBasis =>
        Treaties is [var first, ..]
            ? first.Treaty.Resolved.Basis.Final.Choice<CessionBasis>(Input.Basis)
            : CessionBasis.AccidentYear;

    /// <summary>With its counterpart in the central plan, unless the two are the same.</summary>
    public Ceding Beside(Ceding planned) =>
        Inputs.Select(node => node.Fingerprint).SequenceEqual(planned.Inputs.Select(node => node.Fingerprint))
            ? this
            : this with
            {
                Planned = planned,
            };

    public CoveredSegment Covered(InputResults inputs) =>
        new(
            Segment.Resolved.Basis,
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

    public IReadOnlyList<Ceding> Covered => covered;

    protected override NodeResult Compute(InputResults inputs)
    {
        var planned = Array.Exists(covered, segment => segment.Planned is not null)
            ? Array.ConvertAll(covered, segment => (segment.Planned ?? segment).Covered(inputs))
            : null;
        return new TreatyResult(
            Treaty.Cede(treaty.Basis, Array.ConvertAll(covered, segment => segment.Covered(inputs)), planned)
        );
    }
}
