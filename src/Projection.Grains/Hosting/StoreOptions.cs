using Projection.Grains.Journals;

namespace Projection.Grains.Hosting;

/// <param name="Path">The journal's file.</param>
internal sealed record StoreOptions(string Path)
{
    /// <summary>The bytes of results held in memory: by default 512 MB, or a quarter of the memory if that is less.</summary>
    public long MemoryLimit { get; init; } = Math.Min(512L << 20, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);

    /// <summary>The bytes of results kept on disk.</summary>
    public long CacheLimit { get; init; } = 512L << 20;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public Func<string, IJournal> OpenJournal { get; init; } = path => new SqliteJournal(path);
}
