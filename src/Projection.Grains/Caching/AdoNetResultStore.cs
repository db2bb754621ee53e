using System.Threading.Channels;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Storage;
using Projection.Engine.Fingerprints;
using Projection.Engine.Results;
using Projection.Grains.Observability;

namespace Projection.Grains.Caching;

/// <summary>
/// Stored results, through Orleans's ADO.NET provider. The provider is started here at its first use and not with the
/// silo, which a damaged file would stop. Damaged data is replaced; while the database cannot be used at all, nothing
/// is stored.
/// </summary>
internal sealed class AdoNetResultStore : IResultStore, IAsyncDisposable
{
    private const string StateName = "result";
    private const int Backlog = 4096;
    private const int MostUsers = 8;
    private static readonly TimeSpan NextStart = TimeSpan.FromSeconds(30);
    private readonly IResultDatabase database;
    private readonly IServiceProvider services;
    private readonly SemaphoreSlim users = new(MostUsers);
    private readonly SemaphoreSlim repairing = new(1);
    private readonly Task writing;

    // An entry without a result marks a use.
    private readonly Channel<StoredResult> queue = Channel.CreateBounded<StoredResult>(
        new BoundedChannelOptions(Backlog) { FullMode = BoundedChannelFullMode.DropWrite }
    );
    private volatile Lazy<Task<AdoNetGrainStorage?>> storage;
    private int repairs;

    public AdoNetResultStore(IResultDatabase database, IServiceProvider services)
    {
        this.database = database;
        this.services = services;
        storage = new(() => Task.Run(StartAsync));
        writing = Task.Run(WriteAsync);
    }

    public Task<NodeResult?> ReadAsync(Fingerprint fingerprint) =>
        Task.Run(async () =>
        {
            var state = new GrainState<StoredResult>(new());
            await TryAsync(provider => provider.ReadStateAsync(StateName, Id(fingerprint), state));
            if (state.State is not { Result: { } result } stored || stored.Fingerprint != fingerprint)
            {
                return null;
            }

            queue.Writer.TryWrite(new() { Fingerprint = fingerprint });
            return result;
        });

    public void Keep(Fingerprint fingerprint, NodeResult result) =>
        queue.Writer.TryWrite(new() { Fingerprint = fingerprint, Result = result });

    public async ValueTask DisposeAsync()
    {
        queue.Writer.TryComplete();
        await writing;
        database.Dispose();
    }

    private static GrainId Id(Fingerprint fingerprint) => GrainId.Create(StateName, Key(fingerprint));

    /// <summary>The provider would take 32 hexadecimal digits for a GUID, and pass them in other parameters.</summary>
    private static string Key(Fingerprint fingerprint) => $"r{fingerprint}";

    private async Task<AdoNetGrainStorage?> StartAsync()
    {
        try
        {
            var options = await database.PrepareAsync();
            options.GrainStorageSerializer = new ResultSerializer();
            var provider = ActivatorUtilities.CreateInstance<AdoNetGrainStorage>(
                services,
                Options.Create(options),
                StateName
            );
            var lifecycle = ActivatorUtilities.CreateInstance<SiloLifecycleSubject>(services);
            provider.Participate(lifecycle);
            await lifecycle.OnStart(CancellationToken.None);
            return provider;
        }
        catch (Exception)
        {
            Telemetry.CacheFailures.Add(1);
            _ = Task.Delay(NextStart)
                .ContinueWith(_ => storage = new(() => Task.Run(StartAsync)), TaskScheduler.Default);
            return null;
        }
    }

    /// <summary>Tidying reads the size of every result, so it is done once for all that come within a second.</summary>
    private async Task WriteAsync()
    {
        while (await queue.Reader.WaitToReadAsync())
        {
            var used = new List<string>();
            var works = true;
            var due = Task.Delay(TimeSpan.FromSeconds(1));
            do
            {
                while ((!due.IsCompleted || !works) && queue.Reader.TryRead(out var entry))
                {
                    // After a failure the backlog is dropped, so that a locked file does not hold up the end of the
                    // process.
                    works =
                        works
                        && (
                            entry.Result is null
                            || await TryAsync(provider =>
                                provider.WriteStateAsync(
                                    StateName,
                                    Id(entry.Fingerprint),
                                    new GrainState<StoredResult>(entry)
                                )
                            )
                        );
                    used.Add(Key(entry.Fingerprint));
                }
            } while (
                await Task.WhenAny(due, queue.Reader.WaitToReadAsync().AsTask()) is Task<bool> more
                && more != due
                && await more
            );

            await TryAsync(_ => database.TidyAsync(used));
        }
    }

    private async Task<bool> TryAsync(Func<AdoNetGrainStorage, Task> work, bool isRetry = false)
    {
        if (await storage.Value is not { } provider)
        {
            return false;
        }

        await users.WaitAsync();
        var seen = repairs;
        try
        {
            await work(provider);
            return true;
        }
        catch (Exception e)
        {
            Telemetry.CacheFailures.Add(1);
            if (isRetry || !database.IsDamage(e))
            {
                return false;
            }
        }
        finally
        {
            users.Release();
        }

        await RepairAsync(seen).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return await TryAsync(work, isRetry: true);
    }

    /// <summary>
    /// Replaces the file while nobody uses it, and once for all who found it damaged: a second time would lose what was
    /// stored since.
    /// </summary>
    private async Task RepairAsync(int seen)
    {
        await repairing.WaitAsync();
        for (var user = 0; user < MostUsers; user++)
        {
            await users.WaitAsync();
        }

        try
        {
            if (repairs == seen)
            {
                repairs++;
                await Task.Run(database.Replace);
            }
        }
        finally
        {
            users.Release(MostUsers);
            repairing.Release();
        }
    }
}
