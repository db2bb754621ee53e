using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Serialization;
using Orleans.Serialization.Cloning;
using Orleans.Serialization.Serializers;
using Projection.Grains.Caching;
using Projection.Grains.Clustering;
using Projection.Grains.Computing;
using Projection.Grains.Models;
using Projection.Grains.Nodes;
using Projection.Grains.Observability;
using Projection.Grains.Serialization;
using Projection.Grains.Simulation;
using Projection.Modeling.Faults;

namespace Projection.Grains.Hosting;

internal static class SiloSetup
{
    /// <summary>
    /// Adds what the grains need in any silo, however it is clustered. No file is opened until a grain needs it.
    /// </summary>
    public static ISiloBuilder AddProjection(this ISiloBuilder silo, StoreOptions options)
    {
        silo.AddCustomStorageBasedLogConsistencyProviderAsDefault();
        silo.AddTelemetry();

        // A call to an entity waits for all the nodes below it. Storage has its own, short, limits.
        silo.Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromMinutes(30));
        silo.AddPlacementDirector<HomePlacement, HomePlacement.Director>();
        silo.Services.TryAddSingleton(services => new Cluster(
            null,
            services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping
        ));
        silo.Services.AddSingleton<PlacementStrategy, PreferLocalPlacement>()
            .AddValueCodec()
            .AddSingleton(options.Clock)
            .AddSingleton(_ => options.OpenJournal(options.Path))
            .AddSingleton<IResultStore>(services => new AdoNetResultStore(CacheOf(options), services))
            .AddSingleton(services => new ComputePool(options.Threads, services.GetRequiredService<Cluster>().Leaving))
            .AddSingleton<ModelVersions>()
            .AddSingleton<Drafts>()
            .AddSingleton<ModelGraphs>()
            .AddSingleton<BatchJobs>()
            .AddSingleton<Simulators>()
            .AddSingleton(services => new NodeResults(
                services.GetRequiredService<IGrainFactory>(),
                services.GetRequiredService<Cluster>(),
                options.MemoryLimit
            ));
        return silo;
    }

    public static IServiceCollection AddValueCodec(this IServiceCollection services)
    {
        // A reply whose exception cannot be written is lost, and its caller waits in vain. Orleans's own time-outs hold
        // Polly's.
        services.Configure<ExceptionSerializationOptions>(exceptions =>
            exceptions.SupportedExceptionTypeFilter = type => type != typeof(InputException)
        );
        var codec = new ValueCodec();
        return services
            .AddSingleton(codec)
            .AddSingleton<IGeneralizedCodec>(codec)
            .AddSingleton<IGeneralizedCopier>(codec)
            .AddSingleton<ITypeFilter>(codec);
    }

    private static IResultDatabase CacheOf(StoreOptions options) =>
        options.Database is { } database
            ? new CacheTable(database, options.CacheLimit)
            : new CacheFile(CacheFile.Beside(Path.GetFullPath(options.Path)), options.CacheLimit);
}
