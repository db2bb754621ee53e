using Projection.Engine.Studies;
using Projection.Engine.Studies.Options;
using Projection.Grains.Models;
using Projection.Modeling.Faults;
using Projection.Modeling.Resolution;

namespace Projection.Grains.Client;

/// <summary>A study to run on one version of a model.</summary>
/// <param name="Stamp">Signs the version that adds a scenario, if the study saves one.</param>
internal sealed record StudyOrder(Study Study, StudyArguments Arguments, int Version, Stamp Stamp)
{
    public bool WantsReport { get; init; }

    /// <summary>Takes the warnings as they are found.</summary>
    public FaultList Faults { get; init; } = new();

    /// <summary>Shows a stage's progress to whoever waits.</summary>
    public Func<string, IStudyStage>? ShowStage { get; init; }
}

/// <param name="Model">The version studied.</param>
/// <param name="SavedVersion">The version that adds the study's scenario, if it saved one.</param>
internal sealed record StudyOutcome(Guid Run, CompiledModel Model, int Version, StudyAnswer Answer, int? SavedVersion);
