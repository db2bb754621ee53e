using Projection.Actuarial.Positions;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Modeling.Resolution;

namespace Projection.Engine.Graph;

/// <summary>A segment's own business. Each kind of segment has a node of its own.</summary>
/// <param name="more">Holds what else the kind reads.</param>
internal abstract class SegmentNode(ResolvedNode segment, int horizon, Hasher? more = null, GraphNode[]? inputs = null)
    : GraphNode(segment.Node, (more ?? new()).Add(segment).Add(horizon), inputs ?? [])
{
    public ResolvedNode Resolved => segment;

    public int Horizon => horizon;

    /// <summary>What the segment hands to its entity. By default the node's result is that position.</summary>
    /// <param name="ceding">This node, with the treaties that cover it.</param>
    public virtual SegmentPosition Position(Ceding ceding, InputResults inputs, int planYears) =>
        ((PositionResult)inputs.ResultOf(this)).Position;
}
