using Projection.Engine.Fingerprints;
using Projection.Engine.Results;

namespace Projection.Grains.Caching;

/// <summary>
/// Results that outlive the process. They are only a cache: no method fails, and a result that cannot be read is
/// absent.
/// </summary>
internal interface IResultStore
{
    Task<NodeResult?> ReadAsync(Fingerprint fingerprint);

    /// <summary>Returns at once, and writes later.</summary>
    void Keep(Fingerprint fingerprint, NodeResult result);
}
