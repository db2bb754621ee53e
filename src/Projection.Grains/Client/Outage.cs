using System.Data.Common;

namespace Projection.Grains.Client;

internal static class Outage
{
    /// <summary>Whether a silo or the database did not answer, so that the same call may succeed later.</summary>
    public static bool Is(Exception failure) =>
        failure is OrleansException or TimeoutException or IOException or DbException || (failure.InnerException is { } cause && Is(cause));
}
