namespace Projection.Grains.Journals;

/// <summary>JSON, and the large tables that it names by their SHA-256. A journal stores each such table once.</summary>
internal sealed record Payload(string Json, IReadOnlyDictionary<string, byte[]>? Contents = null);

/// <param name="Version">Its place in its stream, from 1.</param>
/// <param name="Schema">The version of the type's JSON.</param>
/// <param name="Command">Unique in the stream, so that a command sent twice is stored once.</param>
internal sealed record StoredEvent(
    int Version,
    string Type,
    int Schema,
    DateTimeOffset Time,
    Payload Body,
    Guid? Command = null
);

internal sealed record Snapshot(int Version, Payload Body);

/// <param name="IsDurable">
/// Whether the events must survive a power cut too, and not only the death of the process.
/// </param>
/// <param name="EndsStream">Whether the stream leaves the list of open ones.</param>
internal sealed record Batch(string Stream, StoredEvent[] Events, bool IsDurable = true, bool EndsStream = false);

/// <summary>
/// Append-only streams of events, which several processes may share. Every method answers within seconds, or throws an
/// <see cref="IOException"/> that the user can read.
/// </summary>
internal interface IJournal
{
    /// <summary>Stores all the events or none. False if a batch does not follow its stream's last event.</summary>
    Task<bool> AppendAsync(params Batch[] batches);

    /// <summary>That of the stream's last event, or 0.</summary>
    Task<int> VersionAsync(string stream);

    Task<StoredEvent[]> ReadAsync(string stream, int after = 0, int until = int.MaxValue);

    /// <summary>The version that a command made, if it is stored.</summary>
    Task<int?> FindAsync(string stream, Guid command);

    /// <summary>The names that start with a prefix, in order.</summary>
    Task<string[]> ListAsync(string prefix, bool onlyOpen = false);

    /// <summary>The latest snapshot that is not past a version.</summary>
    Task<Snapshot?> ReadSnapshotAsync(string stream, int until);

    Task WriteSnapshotAsync(string stream, Snapshot snapshot);

    /// <summary>
    /// Deletes the step events of ended streams with this prefix, but for the last few names. No other event can be
    /// deleted.
    /// </summary>
    Task PruneStepsAsync(string prefix, int keep);

    /// <summary>Remembers that nodes were computed, and returns how many of them never were before.</summary>
    Task<int> NoteNodesAsync(long engine, long[] nodes);
}
