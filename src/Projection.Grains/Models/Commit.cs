using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Models;

/// <summary>Who gives a command, and why.</summary>
internal sealed record Stamp(string Author, string Comment = "")
{
    /// <summary>A command that is sent again with the same id is recorded once.</summary>
    public Guid Command { get; init; } = Guid.CreateVersion7();
}

internal enum CommitKind
{
    Import,
    Edit,
    Revert,
}

/// <summary>The event that makes a version: the edits of one command, which together leave the model valid.</summary>
/// <param name="RevertsTo">For a revert, the version that it restores.</param>
internal sealed record Commit(
    int Version,
    CommitKind Kind,
    Stamp Stamp,
    DateTimeOffset Time,
    Edit[] Edits,
    int? RevertsTo = null
);

internal sealed record ModelVersion(int Version, Model Model);

internal sealed record VersionName(string Name, int Version, Stamp Stamp, DateTimeOffset Time);

/// <param name="Version">The version that the command made, or else the latest.</param>
/// <param name="Recorded">False if the command changed nothing.</param>
internal sealed record Receipt(int Version, bool Recorded)
{
    /// <summary>The model is no longer at the version that the command expected, so nothing was done.</summary>
    public bool IsStale { get; init; }

    public Fault[] Warnings { get; init; } = [];
}

/// <param name="Keep">The side that wins where the files and the journal changed the same value.</param>
/// <param name="Replace">Makes the model that of the files, whatever the journal holds. Its history is kept.</param>
/// <param name="IsShared">Whether the store may hold someone else's model under this id.</param>
internal sealed record ImportOptions(Side? Keep = null, bool Replace = false, bool IsShared = false);
