using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Projection.Grains.Hosting;

/// <summary>A silo inside the process, which opens no socket.</summary>
internal static class EmbeddedSilo
{
    public static async Task<IHost> StartAsync(StoreOptions options)
    {
        var builder = SiloHost.Builder();
        builder.UseOrleans(silo => silo.UseLocalhostClustering(gatewayPort: 0).AddProjection(options));
        foreach (
            var listener in builder
                .Services.Where(service => service.ServiceType == typeof(IConnectionListenerFactory))
                .ToList()
        )
        {
            builder.Services.Remove(listener);
            builder.Services.AddKeyedSingleton<IConnectionListenerFactory, NoListener>(listener.ServiceKey);
        }

        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    private sealed class NoListener : IConnectionListenerFactory, IConnectionListener
    {
        private readonly TaskCompletionSource<ConnectionContext?> unbound = new(
            TaskCreationOptions.RunContinuationsAsynchronously
        );

        public EndPoint EndPoint { get; } = new IPEndPoint(IPAddress.Loopback, 0);

        public ValueTask<IConnectionListener> BindAsync(
            EndPoint endpoint,
            CancellationToken cancellationToken = default
        ) => new(this);

        public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) =>
            new(unbound.Task);

        public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => DisposeAsync();

        public ValueTask DisposeAsync()
        {
            unbound.TrySetResult(null);
            return default;
        }
    }
}
