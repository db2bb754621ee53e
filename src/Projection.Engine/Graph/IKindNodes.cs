using Projection.Actuarial.Reinsurance;

namespace Projection.Engine.Graph;

/// <summary>How a kind of segment enters the graph.</summary>
internal interface IKindNodes
{
    /// <param name="business">
    /// The scenario's segments and treaties, wired as far as this segment can depend on them.
    /// </param>
    SegmentNode NodeOf(Place segment, Business business);
}
