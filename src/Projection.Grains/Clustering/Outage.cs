using System.Data.Common;

namespace Projection.Grains.Clustering;

/// <summary>Failures after which the same call may succeed.</summary>
internal static class Outage
{
    /// <summary>Whether a silo or the database did not answer.</summary>
    public static bool Is(Exception failure) =>
        IsOfSilo(failure) || Chain(failure).Any(e => e is IOException or DbException);

    /// <summary>Whether a silo is dead, stopping or out of reach.</summary>
    public static bool IsOfSilo(Exception failure) =>
        Chain(failure).Any(e => e is OrleansException or TimeoutException or ObjectDisposedException);

    private static IEnumerable<Exception> Chain(Exception failure)
    {
        for (var e = failure; e is not null; e = e.InnerException)
        {
            yield return e;
        }
    }
}
