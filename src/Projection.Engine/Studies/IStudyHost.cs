using Projection.Engine.Results;
using Projection.Engine.Simulation;
using Projection.Modeling.Models;

namespace Projection.Engine.Studies;

/// <summary>
/// A part of a study's work, which reports the share of it that is done. It ends when it is disposed of.
/// </summary>
internal interface IStudyStage : IProgress<double>, IDisposable;

/// <summary>What calculates for a study: the grains of this process, or those of a server.</summary>
internal interface IStudyHost
{
    /// <summary>Fires when the study's run is cancelled.</summary>
    CancellationToken Cancellation { get; }

    IStudyStage BeginStage(string name);

    /// <summary>Projects scenarios of a model that need not be stored. Results are in the model's order.</summary>
    Task<IReadOnlyList<ScenarioResult>> ProjectAsync(
        Model model,
        string[] scenarios,
        IProgress<double>? progress = null
    );

    /// <summary>Draws paths of the version studied.</summary>
    Task<SimulationOutcome> SimulateAsync(SimulationRequest request, IProgress<double> progress);
}
