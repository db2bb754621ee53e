using Projection.Engine.Fingerprints;

namespace Projection.Engine.Simulation;

/// <param name="PathsReused">Those that an earlier or interrupted simulation had stored.</param>
/// <param name="Seconds">The paths alone.</param>
internal sealed record SimulationOutcome(SimulationResult Result, int ModelVersion, int PathsReused, double Seconds)
{
    /// <summary>The version of the engine that computed it.</summary>
    public string Engine { get; init; } = EngineVersion.Text;
}
