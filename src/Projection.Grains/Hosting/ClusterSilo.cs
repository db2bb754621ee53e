using System.Runtime;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Connections.Security;
using Projection.Engine.Fingerprints;
using Projection.Grains.Clustering;
using Projection.Grains.Postgres;
using Projection.Grains.Runs;

namespace Projection.Grains.Hosting;

/// <summary>
/// A silo that joins the others of its PostgreSQL store. It has no gateway: commands and browsers come through HTTP.
/// </summary>
internal static class ClusterSilo
{
    /// <summary>
    /// Only silos of one build and platform form a cluster, as they alone read each other's messages and compute the
    /// same bits.
    /// </summary>
    public static string Id { get; } =
        new Hasher()
            .Add(EngineVersion.Fingerprint)
            .Add<Guid>([typeof(ClusterSilo).Module.ModuleVersionId])
            .Finish()
            .ToString()[..12];

    /// <param name="expelled">
    /// Is told if the others give this silo up for dead. It must then be replaced by a new one.
    /// </param>
    public static async Task<IHost> StartAsync(StoreOptions options, SiloOptions own, TaskCompletionSource expelled)
    {
        var database = new PostgresDatabase(options.Database!, connections: 3);
        var leaving = CancellationTokenSource.CreateLinkedTokenSource(own.Stopping);
        SiloPort? port = null;
        IHost? host = null;
        try
        {
            StayResponsive();
            port = SiloPort.Claim(own);
            await database.PrepareAsync();
            var builder = SiloHost.Builder();
            _ = own.IsVerbose
                ? builder
                    .Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
                    .SetMinimumLevel(LogLevel.Warning)
                : null;
            builder
                .Services.AddSingleton(_ => port)
                .AddSingleton(_ => database)
                .AddSingleton<IFatalErrorHandler>(_ => new Expulsion(leaving, expelled))
                .AddSingleton(services => new Cluster(
                    Id,
                    leaving.Token,
                    services.GetRequiredService<ILocalSiloDetails>().SiloAddress,
                    services.GetRequiredService<IClusterMembershipService>()
                ));
            builder.UseOrleans(silo => Join(silo.AddProjection(options), own, port.Number, database));
            host = builder.Build();

            // The host disposes what it has handed out, last what it handed out first.
            _ = (host.Services.GetRequiredService<SiloPort>(), host.Services.GetRequiredService<PostgresDatabase>());
            await host.StartAsync(own.Stopping);
            await host
                .Services.GetRequiredService<Cluster>()
                .DespiteSilosAsync(host.Services.GetRequiredService<IGrainFactory>().GetGrain<IWardenGrain>(0).Watch);
            own.Say($"The silo at {own.Address}:{port.Number} has joined the cluster {Id} of {database.Address}.");
            _ = ReportAsync(host.Services.GetRequiredService<IClusterMembershipService>(), own.Say, leaving.Token);
            return host;
        }
        catch (Exception e)
        {
            await (host is null ? Task.CompletedTask : SiloHost.StopAsync(host, TimeSpan.FromSeconds(2)));
            port?.Dispose();
            database.Dispose();
            if (host is not null && !own.Stopping.IsCancellationRequested && Outage.Is(e))
            {
                throw new IOException(
                    $"This silo could not join the cluster of {database.Address}. Check that the database is up, that all silos reach each other's --silo-address and --silo-port, and that they trust each other's certificates.",
                    e
                );
            }

            throw;
        }
    }

    /// <summary>A probe must wait neither for the thread pool to grow nor for a collection of the whole heap.</summary>
    private static void StayResponsive()
    {
        ThreadPool.GetMinThreads(out var workers, out var ports);
        ThreadPool.SetMinThreads(Math.Max(workers, 16), ports);
        GCSettings.LatencyMode = GCLatencyMode.Interactive;
    }

    private static void Join(ISiloBuilder silo, SiloOptions own, int port, PostgresDatabase database)
    {
        silo.Configure<ClusterOptions>(cluster =>
            {
                cluster.ClusterId = Id;
                cluster.ServiceId = Id;
            })
            .ConfigureEndpoints(own.Address, port, gatewayPort: 0)
            .UseAdoNetClustering(table =>
            {
                table.Invariant = "Npgsql";
                table.DataSource = database.Pool;
            })
            .UseAdoNetReminderService(table =>
            {
                table.Invariant = "Npgsql";
                table.DataSource = database.Pool;
            })
            .Configure<ReminderOptions>(reminders => reminders.MinimumReminderPeriod = WardenGrain.Period)
            // A message that a broken connection has lost is sent again after this.
            .Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = TimeSpan.FromMinutes(5))
            .Configure<ClusterMembershipOptions>(members =>
            {
                // Ten seconds of silence are a death: as long as can be, if work is to resume within 20.
                members.ProbeTimeout = members.MinProbeTimeout = members.MaxProbeTimeout = TimeSpan.FromSeconds(2);
                members.NumMissedProbesLimit = 5;
                members.TableRefreshTimeout = TimeSpan.FromSeconds(3);
                members.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(3);
                members.MaxJoinAttemptTime = TimeSpan.FromSeconds(45);
            });
        if (own.Tls is { } tls)
        {
            silo.UseTls(tls.Certificate, secure =>
            {
                secure.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
                secure.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
                secure.RemoteCertificateValidation = (certificate, chain, _) => tls.Admits(certificate, chain);
                secure.OnAuthenticateAsClient = (_, client) => client.TargetHost = "silo";
            });
        }
    }

    private static async Task ReportAsync(
        IClusterMembershipService membership,
        Action<string> say,
        CancellationToken leaving
    )
    {
        var known = "";
        await foreach (var snapshot in membership.MembershipUpdates.WithCancellation(leaving))
        {
            var active = string.Join(
                ", ",
                snapshot
                    .Members.Values.Where(member => member.Status == SiloStatus.Active)
                    .Select(member => $"{member.SiloAddress.Endpoint}")
                    .Order(StringComparer.Ordinal)
            );
            if (active != known && !leaving.IsCancellationRequested)
            {
                say($"Active silos: {known = active}.");
            }
        }
    }

    /// <summary>Orleans's own handler would end the process.</summary>
    private sealed class Expulsion(CancellationTokenSource leaving, TaskCompletionSource expelled) : IFatalErrorHandler
    {
        public bool IsUnexpected(Exception exception) => true;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
        {
            _ = leaving.CancelAsync();
            expelled.TrySetResult();
        }
    }
}
