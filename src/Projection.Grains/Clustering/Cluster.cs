using System.Diagnostics;

namespace Projection.Grains.Clustering;

/// <summary>
/// The silos among which this one shares work, and how long a call is tried while one of them or the database is down.
/// An embedded silo is alone, and tries once.
/// </summary>
/// <param name="id">Null for an embedded silo.</param>
/// <param name="leaving">Cancelled when this silo starts to stop.</param>
internal sealed class Cluster(
    string? id,
    CancellationToken leaving,
    SiloAddress? local = null,
    IClusterMembershipService? membership = null
)
{
    private static readonly TimeSpan SiloPatience = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan WorkPatience = TimeSpan.FromMinutes(10);

    private View view = new(null, [HomePlacement.Prefix(local)]);

    public static Cluster Alone { get; } = new(null, CancellationToken.None);

    public string? Id => id;

    public CancellationToken Leaving => leaving;

    /// <summary>Starts the key of a grain that is to live in this silo.</summary>
    public string Here { get; } = HomePlacement.Prefix(local);

    /// <summary>The same for each active silo, in an order on which they all agree.</summary>
    public string[] Homes
    {
        get
        {
            if (membership?.CurrentSnapshot is { } now && now != view.Of)
            {
                string[] active =
                [
                    .. now
                        .Members.Values.Where(member => member.Status == SiloStatus.Active)
                        .Select(member => member.SiloAddress)
                        .Order()
                        .Select(HomePlacement.Prefix),
                ];
                view = new(now, active.Length > 0 ? active : [Here]);
            }

            return view.Homes;
        }
    }

    public string Home(int slot)
    {
        var homes = Homes;
        return homes[(uint)slot % homes.Length];
    }

    /// <summary>
    /// For a reading or an edit: it waits for a dead silo's grains to move, and fails at once without the database.
    /// </summary>
    /// <param name="call">It must be safe to repeat.</param>
    public Task<T> DespiteSilosAsync<T>(Func<Task<T>> call) =>
        id is null ? call() : RetryAsync(call, Outage.IsOfSilo, SiloPatience, default);

    /// <inheritdoc cref="DespiteSilosAsync{T}"/>
    public Task DespiteSilosAsync(Func<Task> call) =>
        DespiteSilosAsync(async () =>
        {
            await call();
            return true;
        });

    /// <summary>For a calculation: it waits for the database too.</summary>
    /// <param name="call">It must be safe to repeat.</param>
    public Task<T> DespiteOutagesAsync<T>(Func<Task<T>> call, CancellationToken cancellation) =>
        id is null ? call() : RetryAsync(call, Outage.Is, WorkPatience, cancellation);

    private async Task<T> RetryAsync<T>(
        Func<Task<T>> call,
        Func<Exception, bool> mayPass,
        TimeSpan patience,
        CancellationToken cancellation
    )
    {
        Stopwatch? failing = null;
        for (var pause = 50; ; pause = Math.Min(2 * pause, 1000))
        {
            try
            {
                return await call();
            }
            catch (Exception e) when (mayPass(e) || e is OperationCanceledException)
            {
                // A cancellation that is not the caller's comes from a silo that is stopping.
                cancellation.ThrowIfCancellationRequested();
                if (leaving.IsCancellationRequested)
                {
                    throw new OrleansException("The silo is stopping.", e);
                }

                if ((failing ??= Stopwatch.StartNew()).Elapsed > patience)
                {
                    throw;
                }
            }

            await Task.Delay(pause, cancellation);
        }
    }

    private sealed record View(ClusterMembershipSnapshot? Of, string[] Homes);
}
