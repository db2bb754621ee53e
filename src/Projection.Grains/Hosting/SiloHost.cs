using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Projection.Grains.Hosting;

/// <summary>The host of a silo. It reads no configuration but OpenTelemetry's variables.</summary>
internal static class SiloHost
{
    public static HostApplicationBuilder Builder()
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Configuration.AddInMemoryCollection(
            Environment
                .GetEnvironmentVariables()
                .Keys.Cast<string>()
                .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
                .Select(name => KeyValuePair.Create(name, Environment.GetEnvironmentVariable(name)))
        );
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        return builder;
    }

    /// <summary>Waits a few seconds at most for calls under way, then for stored results to be written.</summary>
    public static async Task StopAsync(IHost host, TimeSpan patience)
    {
        using var deadline = new CancellationTokenSource(patience);
        await host.StopAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ((IAsyncDisposable)host).DisposeAsync();
    }

    /// <summary>Leaves Ctrl+C to the command.</summary>
    internal sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
