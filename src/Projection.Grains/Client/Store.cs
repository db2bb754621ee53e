using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Projection.Grains.Hosting;
using Projection.Grains.Journals;
using Projection.Grains.Models;
using Projection.Modeling.Faults;
using Projection.Modeling.Models;

namespace Projection.Grains.Client;

/// <summary>A store and the embedded silo that serves it.</summary>
internal sealed class Store : IStore
{
    private readonly Task<IHost> starting;
    private bool isUsed;

    private Store(StoreOptions options) => (Path, starting) = (options.Path, Task.Run(() => EmbeddedSilo.StartAsync(options)));

    public string Path { get; }

    /// <summary>Returns at once: the silo starts while the caller reads its files. The store is not touched until a model is asked for something.</summary>
    public static Store Open(StoreOptions options) => options.Path.Contains("://", StringComparison.Ordinal)
        ? throw new InputException(new Location("--store"), "this release keeps its store in a SQLite file, and cannot use a database server", "Give the path of a file")
        : new(options);

    public async Task<ModelClient> ModelAsync(string id) => new(await GrainsAsync(), id);

    async Task<IModelClient> IStore.ModelAsync(string id) => await ModelAsync(id);

    public async Task<string[]> ModelsAsync() => await (await GrainsAsync()).GetGrain<IStoreGrain>(0).Models();

    /// <summary>The id under which a folder's own store knows its model, although the folder may have been renamed since.</summary>
    public async Task<string> KnownIdAsync(Model files) =>
        await ModelsAsync() is [var only] && only != files.Settings.Id && FileImport.AreRelated((await (await ModelAsync(only)).ReadAsync()).Model, files) ? only : files.Settings.Id;

    /// <summary>Waits for stored results to be written. A silo that was never used has nothing to save, and is not waited for.</summary>
    public async ValueTask DisposeAsync()
    {
        var stopping = StopAsync();
        await (isUsed ? stopping : Task.CompletedTask);
    }

    private async Task<IGrainFactory> GrainsAsync()
    {
        isUsed = true;
        return (await starting).Services.GetRequiredService<IGrainFactory>();
    }

    private async Task StopAsync()
    {
        var host = await starting;
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(5));
        await host.StopAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ((IAsyncDisposable)host).DisposeAsync();
    }
}
