using Projection.Modeling.Edits;
using Projection.Modeling.Models;

namespace Projection.Grains.Models;

/// <summary>
/// A model's journal, keyed by its id. Every call first reads what other processes have recorded. A command that would
/// leave the model invalid throws an <see cref="Modeling.Faults.InputException"/> and records nothing.
/// </summary>
internal interface IModelGrain : IGrainWithStringKey
{
    /// <summary>0 before the first import.</summary>
    [ResponseTimeout("00:01:00")]
    Task<int> Latest();

    /// <param name="version">Null for the latest.</param>
    Task<ModelVersion> Read(int? version);

    Task<Commit[]> History(int after, int count);

    /// <summary>
    /// Records what changed in the files since their last import, and keeps the edits made since by other means.
    /// </summary>
    Task<Receipt> Import(Model files, Stamp stamp, ImportOptions options);

    /// <summary>What the files said at their last import; null before the first.</summary>
    Task<Model?> Imported();

    /// <param name="expectedVersion">The version from which the edits were worked out.</param>
    Task<Receipt> Edit(Edit[] edits, Stamp stamp, int expectedVersion);

    Task<Receipt> Revert(int version, Stamp stamp, int? expectedVersion);

    /// <summary>The version that a command made, if it is recorded.</summary>
    Task<int?> Find(Guid command);

    Task Name(string name, int version, Stamp stamp);

    Task<VersionName[]> Names();
}
