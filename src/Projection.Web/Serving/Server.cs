using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Projection.Grains.Client;
using Projection.Grains.Hosting;
using Projection.Modeling.Faults;
using Projection.Web.Access;
using Projection.Web.Api;
using Projection.Web.Commands;
using Projection.Web.Dashboard;
using Projection.Web.Live;

namespace Projection.Web.Serving;

/// <summary>The dashboard and the API over one store.</summary>
internal sealed class Server(WebApplication app) : IAsyncDisposable
{
    /// <summary>With the port that was chosen, where 0 was asked for.</summary>
    public IReadOnlyList<string> Urls => [.. app.Urls];

    public IServiceProvider Services => app.Services;

    /// <exception cref="InputException">The options are not safe, or an address is taken.</exception>
    public static async Task<Server> StartAsync(Store store, ServerOptions options, CancellationToken cancellation)
    {
        // SQLite holds a pool thread while it works, and with few cores a large run would leave requests none.
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, 16), ports);

        var app = Build(store, options, options.Check(new()));
        app.Use(Problems.CatchAsync);
        var guards = app.Services.GetRequiredService<Guards>();
        app.Use(guards.SiteAsync);
        app.UseRouting();
        if (options.Provider is not null)
        {
            app.UseAuthentication();
            app.MapPost("/sign-out", SignIn.SignOutAsync);
        }

        app.Use(guards.VisitorAsync);
        app.Use(ApiRoutes.RequireRoleAsync);
        app.Use(PageLanguage.ChooseAsync);
        app.MapGet(Guards.HealthPath, () => HealthAsync(store)).ExcludeFromDescription();
        app.MapGet(Guards.LivenessPath, () => "Alive").ExcludeFromDescription();
        ApiRoutes.Map(app);
        CommandRoutes.Map(app);
        Assets.Map(app);
        app.MapRazorComponents<App>()
            .DisableAntiforgery()
            .AddInteractiveServerRenderMode(circuits => circuits.ContentSecurityFrameAncestorsPolicy = "'none'");
        try
        {
            await app.StartAsync(cancellation);
            return new(app);
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            await app.DisposeAsync();
            throw new InputException(new Location("--urls"), e.Message.TrimEnd('.'), "Choose another address or port");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    /// <summary>Healthy if the grains answer and the store can be read.</summary>
    private static async Task<IResult> HealthAsync(Store store)
    {
        Task asking = store.ModelsAsync();
        await asking.WaitAsync(TimeSpan.FromSeconds(5)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return asking.IsCompletedSuccessfully
            ? TypedResults.Text("Healthy")
            : TypedResults.Text("Unhealthy", statusCode: StatusCodes.Status503ServiceUnavailable);
    }

    private static WebApplication Build(Store store, ServerOptions options, List<Binding> bindings)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new()
            {
                ContentRootPath = AppContext.BaseDirectory,
                ApplicationName = typeof(Server).Assembly.GetName().Name,
            }
        );
        builder.WebHost.UseKestrel(kestrel => Listen(kestrel, bindings, options));
        builder
            .Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);

        var services = builder.Services;
        services
            .AddSingleton<IHostLifetime, SiloHost.CallersLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(3));
        services
            .AddSingleton(options)
            .AddSingleton(new Gate(options.AccessFile, TimeProvider.System))
            .AddSingleton<Guards>();
        services.AddSingleton(all => new Workspace(
            store,
            all.GetRequiredService<Gate>(),
            options.Examples,
            all.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping
        ));
        SessionKeys.Add(services, options.SessionSecret);
        services.AddSignIn(options.Provider);
        services
            .AddRouting()
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .ConfigureHttpJsonOptions(json =>
            {
                var format = json.SerializerOptions;
                format.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
                format.NumberHandling = JsonNumberHandling.Strict;
                format.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
                format.RespectNullableAnnotations = true;
                format.RespectRequiredConstructorParameters = true;
            });
        ApiRoutes.Add(services);
        services
            .AddScoped<Door>()
            .AddRazorComponents()
            .AddInteractiveServerComponents()
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = Quotas.BodyBytes);
        return builder.Build();
    }

    private static void Listen(KestrelServerOptions kestrel, List<Binding> bindings, ServerOptions options)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = Quotas.BodyBytes;
        kestrel.Limits.MaxConcurrentConnections = Quotas.Connections;
        kestrel.Limits.MaxConcurrentUpgradedConnections = Quotas.Connections;
        foreach (var binding in bindings)
        {
            void Secure(ListenOptions listener) =>
                _ = binding.IsHttps ? listener.UseHttps(options.Certificate!) : listener;
            if (binding.Address is null)
            {
                kestrel.ListenLocalhost(binding.Port, Secure);
            }
            else
            {
                kestrel.Listen(binding.Address, binding.Port, Secure);
            }
        }
    }
}
