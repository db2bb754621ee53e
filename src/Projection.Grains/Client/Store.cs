using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Projection.Grains.Clustering;
using Projection.Grains.Hosting;
using Projection.Grains.Journals;
using Projection.Grains.Models;
using Projection.Modeling.Models;

namespace Projection.Grains.Client;

/// <summary>A store and the silo of this process that serves it: an embedded one, or a member of a cluster.</summary>
internal sealed class Store : IStore
{
    private readonly TaskCompletionSource expelled = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly StoreOptions options;
    private readonly Task<IHost> starting;
    private bool isUsed;

    private Store(StoreOptions options)
    {
        this.options = options;
        Name = options.ToString();
        isUsed = options.Silo is not null;
        starting = Task.Run(() =>
            options.Silo is { } silo
                ? ClusterSilo.StartAsync(options, silo, expelled)
                : EmbeddedSilo.StartAsync(options)
        );
    }

    /// <summary>The file, or the database's address without its password.</summary>
    public string Name { get; }

    /// <summary>Whether it is a file that has not been made yet.</summary>
    public bool IsMissing => options.Database is null && !File.Exists(options.Path);

    /// <summary>Ends if the cluster gives this silo up for dead, as it does one that was frozen.</summary>
    public Task Expelled => expelled.Task;

    /// <summary>
    /// Returns at once: the silo starts while the caller reads its files. An embedded one touches the store only when a
    /// model is asked for something.
    /// </summary>
    /// <exception cref="Modeling.Faults.InputException">The address of a database is not valid.</exception>
    public static Store Open(StoreOptions options) => new(options);

    public async Task<ModelClient> ModelAsync(string id)
    {
        var services = await ServicesAsync();
        return new(
            services.GetRequiredService<IGrainFactory>(),
            id,
            services.GetRequiredService<Cluster>(),
            services.GetRequiredService<ModelVersions>()
        );
    }

    async Task<IModelClient> IStore.ModelAsync(string id) => await ModelAsync(id);

    public async Task<string[]> ModelsAsync() =>
        await (await ServicesAsync()).GetRequiredService<IGrainFactory>().GetGrain<IStoreGrain>(0).Models();

    /// <summary>
    /// The id under which a folder's own store knows its model, although the folder may have been renamed since.
    /// </summary>
    public async Task<string> KnownIdAsync(Model files) =>
        await ModelsAsync() is [var only]
        && only != files.Settings.Id
        && FileImport.AreRelated((await (await ModelAsync(only)).ReadAsync()).Model, files)
            ? only
            : files.Settings.Id;

    /// <summary>
    /// Waits for stored results to be written. An embedded silo that was never used has nothing to save, and is not
    /// waited for.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        var stopping = StopAsync();
        await (isUsed ? stopping : Task.CompletedTask);
    }

    private async Task<IServiceProvider> ServicesAsync()
    {
        isUsed = true;
        return (await starting).Services;
    }

    private async Task StopAsync()
    {
        await ((Task)starting).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await (
            starting.IsCompletedSuccessfully
                ? SiloHost.StopAsync(await starting, Expelled.IsCompleted ? TimeSpan.Zero : TimeSpan.FromSeconds(5))
                : Task.CompletedTask
        );
    }
}
