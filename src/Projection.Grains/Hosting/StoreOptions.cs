using Projection.Grains.Journals;
using Projection.Grains.Postgres;

namespace Projection.Grains.Hosting;

/// <param name="Path">The journal's file, or a <c>postgresql://</c> address, which may hold a password.</param>
internal sealed record StoreOptions(string Path)
{
    /// <summary>
    /// The bytes of results held in memory: by default 512 MB, or a quarter of the memory if that is less.
    /// </summary>
    public long MemoryLimit { get; init; } = Math.Min(512L << 20, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);

    /// <summary>The bytes of results kept on disk.</summary>
    public long CacheLimit { get; init; } = 512L << 20;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Makes the silo a member of the database's cluster. Without it, the silo is embedded.</summary>
    public SiloOptions? Silo { get; init; }

    public Func<string, IJournal> OpenJournal { get; init; } =
        path =>
            PostgresAddress.IsMeant(path) ? new PostgresJournal(PostgresAddress.Parse(path)) : new SqliteJournal(path);

    /// <summary>Null for a SQLite file.</summary>
    public PostgresAddress? Database => PostgresAddress.IsMeant(Path) ? PostgresAddress.Parse(Path) : null;

    public override string ToString() => Database?.ToString() ?? Path;
}
