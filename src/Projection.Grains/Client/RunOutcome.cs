using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Grains.Runs;

namespace Projection.Grains.Client;

/// <param name="Run">Null for a preview, which is not recorded.</param>
/// <param name="Seconds">The projection alone.</param>
internal sealed record RunOutcome(
    RunResults Results,
    NodeCounts Nodes,
    double Seconds,
    Guid? Run = null,
    bool WasResumed = false
)
{
    /// <summary>The version of the engine that computed it.</summary>
    public string Engine { get; init; } = EngineVersion.Text;
}
