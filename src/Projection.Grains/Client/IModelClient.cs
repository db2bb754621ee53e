using Projection.Engine.Simulation;
using Projection.Grains.Models;
using Projection.Grains.Runs;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Client;

/// <summary>
/// All that a command does with a model, whether its grains are in this process or on a server. Refused input is an
/// <see cref="InputException"/>.
/// </summary>
internal interface IModelClient
{
    string Id { get; }

    /// <summary>Whether even a large run returns the figures of levels and segments in every scenario.</summary>
    bool KeepsEverySegment { get; set; }

    /// <summary>0 before the first import.</summary>
    Task<int> LatestAsync();

    /// <param name="version">By default the latest.</param>
    Task<ModelVersion> ReadAsync(int? version = null);

    /// <summary>The commits after a version, oldest first.</summary>
    Task<Commit[]> HistoryAsync(int after = 0, int count = int.MaxValue);

    Task<Receipt> ImportAsync(Model files, Stamp stamp, ImportOptions? options = null);

    /// <summary>What the files said at their last import; null before the first.</summary>
    Task<Model?> ImportedAsync();

    /// <param name="edit">
    /// Gives the edits for the latest model. It is called again if someone else records a version first.
    /// </param>
    /// <param name="expectedVersion">If given, the edits are for that version and no other.</param>
    /// <exception cref="StaleVersionException">The model is not at the expected version.</exception>
    Task<Receipt> EditAsync(Func<Model, IEnumerable<Edit>> edit, Stamp stamp, int? expectedVersion = null);

    /// <summary>Records a new version that equals an earlier one.</summary>
    Task<Receipt> RevertAsync(int version, Stamp stamp, int? expectedVersion = null);

    /// <summary>Names a version for good. It makes no new version.</summary>
    Task NameAsync(string name, int version, Stamp stamp);

    Task<VersionName[]> NamesAsync();

    /// <summary>The version that a user means by a number or a name.</summary>
    Task<int> ResolveAsync(string written);

    /// <inheritdoc cref="IRunGrain.Note"/>
    Task<RunFailed?> NoteStudyAsync(Guid run, StudyNote note);

    /// <summary>
    /// Projects a stored version, as a recorded run. Runs whose process died are first resumed or closed.
    /// </summary>
    /// <param name="scenarios">By default all. Results are in the model's order.</param>
    Task<RunOutcome> RunAsync(
        int version,
        IEnumerable<string>? scenarios = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    );

    /// <summary>Projects a model that is not stored, through the same grains and caches. It records no event.</summary>
    Task<RunOutcome> PreviewAsync(
        Model candidate,
        IEnumerable<string>? scenarios = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    );

    /// <summary>
    /// Simulates a stored version on the worker grains. Batches are stored as they finish, so the same request goes on
    /// where one was stopped.
    /// </summary>
    Task<SimulationOutcome> SimulateAsync(
        int version,
        SimulationRequest request,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    );
}
