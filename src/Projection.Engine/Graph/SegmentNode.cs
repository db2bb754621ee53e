using Projection.Actuarial.Plan;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>A segment's gross business.</summary>
/// <param name="more">Holds what else a kind of segment reads.</param>
internal class SegmentNode(ResolvedNode segment, int horizon, Hasher? more = null, GraphNode[]? inputs = null)
    : GraphNode(segment.Node, (more ?? new()).Add(segment).Add(horizon), inputs ?? [])
{
    public ResolvedNode Resolved => segment;

    public int Horizon => horizon;

    protected override NodeResult Compute(InputResults inputs) =>
        new SegmentResult(DirectSegment.Project(segment.Basis, horizon));
}
