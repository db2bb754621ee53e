using Projection.Actuarial.Plan;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>A segment's gross business.</summary>
internal sealed class SegmentNode(ResolvedNode segment, int horizon) : GraphNode(segment.Node, new Hasher().Add(segment).Add(horizon), [])
{
    public ResolvedNode Resolved => segment;

    protected override NodeResult Compute(InputResults inputs) => new SegmentResult(DirectSegment.Project(segment.Basis, horizon));
}
