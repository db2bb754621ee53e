using Orleans.Configuration;

namespace Projection.Grains.Caching;

/// <summary>
/// The database behind Orleans's ADO.NET storage of results: its tables, its queries and its size limit.
/// </summary>
internal interface IResultDatabase : IDisposable
{
    /// <summary>Sees to the tables, and says how the provider reaches them.</summary>
    Task<AdoNetGrainStorageOptions> PrepareAsync();

    /// <summary>
    /// Marks results as used, in that order, then drops those least recently used until the rest fit.
    /// </summary>
    Task TidyAsync(IReadOnlyList<string> used);

    /// <summary>Whether a failure lies in the stored data itself, so that <see cref="Replace"/> mends it.</summary>
    bool IsDamage(Exception e);

    /// <summary>Starts again from nothing.</summary>
    void Replace();
}
