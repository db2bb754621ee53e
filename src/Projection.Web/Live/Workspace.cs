using System.Collections.Concurrent;
using System.Net;
using System.Threading.RateLimiting;
using Projection.Grains.Client;
using Projection.Web.Access;

namespace Projection.Web.Live;

/// <summary>The models of a store, as one server shares them among its visitors.</summary>
/// <param name="examples">Each gives a model as a zip.</param>
internal sealed class Workspace(
    Store store,
    Gate gate,
    IReadOnlyDictionary<string, Func<Stream>> examples,
    CancellationToken stopping
) : IDisposable
{
    private readonly ConcurrentDictionary<string, LiveModel> models = [];
    private readonly PartitionedRateLimiter<string> changes = PartitionedRateLimiter.Create<string, string>(name =>
        Quotas.Bucket(name, Quotas.ChangesASecond, Quotas.ChangesAtOnce)
    );

    public Store Store => store;

    public Gate Gate => gate;

    public IReadOnlyDictionary<string, Func<Stream>> Examples => examples;

    public CancellationToken Stopping => stopping;

    /// <summary>The first visit to a model starts its first run. Null if the store has no such model.</summary>
    public async Task<LiveModel?> FindAsync(string id)
    {
        if (!models.TryGetValue(id, out var live) && (await store.ModelsAsync()).Contains(id))
        {
            var thorough = await store.ModelAsync(id);
            thorough.KeepsEverySegment = true;
            var found = new LiveModel(await store.ModelAsync(id), thorough, stopping);
            await (live = models.GetOrAdd(id, found)).RefreshAsync();
            _ = live == found ? WatchAsync(live) : null;
        }

        return live;
    }

    /// <summary>
    /// Counts a change. The dashboard's do not pass the limit on requests, as they share one connection.
    /// </summary>
    public void Admit(Visitor visitor)
    {
        using var lease = changes.AttemptAcquire(visitor.Name);
        if (!lease.IsAcquired)
        {
            throw new RefusalException(
                HttpStatusCode.TooManyRequests,
                $"The limit is {Quotas.ChangesASecond} changes a second, after a first {Quotas.ChangesAtOnce}. Wait a second, or send several edits as one."
            );
        }
    }

    public void Dispose() => changes.Dispose();

    /// <summary>
    /// Commands in other processes record versions too. A store that fails for a moment is asked again.
    /// </summary>
    private async Task WatchAsync(LiveModel live)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        while (await timer.WaitForNextTickAsync(stopping))
        {
            await ((Task)live.RefreshAsync()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
