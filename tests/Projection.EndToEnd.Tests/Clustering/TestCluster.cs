using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;
using Projection.Grains.Postgres;

namespace Projection.EndToEnd.Tests.Clustering;

/// <summary>
/// Real silo processes on a real PostgreSQL, with TLS between them and their telemetry collected. Its tests run one at
/// a time.
/// </summary>
[CollectionDefinition(nameof(TestCluster))]
public sealed class TestCluster : ICollectionFixture<TestCluster>, IAsyncLifetime
{
    private const int MostSilos = 3;
    private readonly ScratchFolder folder = new();
    private int models;

    internal static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    internal LocalCluster Local { get; } = new();

    internal Collector Telemetry { get; } = new();

    internal X509Certificate2 Certificate { get; } = Issue();

    private string[] Options => ["--silo-certificate", folder["silo.pem"], "--author", "analyst"];

    public async ValueTask InitializeAsync()
    {
        folder.Write(
            "silo.pem",
            $"{Certificate.ExportCertificatePem()}\n{Certificate.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem()}\n"
        );
        foreach (var (name, value) in await Telemetry.StartAsync())
        {
            Local.Variables[name] = value;
        }

        // So that the logs in which no password may appear are as full as they can be.
        Local.Variables["PROJECTION_DEBUG"] = "1";
    }

    public async ValueTask DisposeAsync()
    {
        await Local.DisposeAsync();
        await Telemetry.DisposeAsync();
        Certificate.Dispose();
        folder.Dispose();
    }

    internal static X509Certificate2 Issue()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        return new CertificateRequest("CN=silo", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
    }

    /// <summary>The limit only keeps a fault from hanging the tests.</summary>
    internal async Task UntilAsync(string what, Func<Task<bool>> isMet)
    {
        for (var limit = DateTime.UtcNow.AddMinutes(2); !await isMet(); await Task.Delay(100, Cancellation))
        {
            Assert.True(DateTime.UtcNow < limit, $"Waited in vain until {what}.\n{Local.Logs}");
        }
    }

    /// <summary>
    /// Starts and stops silos until those from 1 to a number are serving. Without PostgreSQL the calling test is
    /// skipped.
    /// </summary>
    internal async Task HaveAsync(int silos)
    {
        Assert.SkipUnless(LocalCluster.IsPossible, LocalCluster.Lacking);
        await Local.DoAsync(["up", $"{silos}", .. Options]);
        await Task.WhenAll(
            Enumerable.Range(silos + 1, MostSilos - silos).Select(silo => Local.DoAsync("stop-silo", $"{silo}"))
        );
        using var http = new HttpClient();
        foreach (var silo in Enumerable.Range(1, silos))
        {
            await UntilAsync($"silo {silo} is healthy", () =>
                http.GetStringAsync($"{Local.Url(silo)}/health", Cancellation)
                    .ContinueWith(asked => asked.IsCompletedSuccessfully, TaskScheduler.Default)
            );
        }

        await UntilAsync($"{silos} silos are active", async () => await CountAsync("silos WHERE status = 3") == silos);
    }

    internal string Urls(params int[] silos) => string.Join(';', silos.Select(Local.Url));

    internal NpgsqlDataSource Database() => PostgresAddress.Parse(Local.Store()).Pool(1);

    internal async Task<T[]> QueryAsync<T>(string sql, params object[] values)
    {
        await using var pool = Database();
        await using var connection = await pool.OpenConnectionAsync(Cancellation);
        return await connection.ValuesAsync<T>(sql, values);
    }

    internal async Task<long> CountAsync(string rows, params object[] values) =>
        (await QueryAsync<long>($"SELECT count(*) FROM {rows}", values))[0];

    /// <summary>A group that no cache has seen, with a risk to simulate. Its folder's name is its id.</summary>
    internal async Task<string> NewModelAsync(int entities = 4, int scenarios = 12)
    {
        var id = $"group{++models}";
        (
            await ToolRun.Of(
                "generate",
                "group",
                folder[id],
                "--entities",
                $"{entities}",
                "--segments",
                "2",
                "--holdings",
                "4",
                "--scenarios",
                $"{scenarios}",
                "--years",
                "2",
                "--seed",
                $"{models}"
            )
        ).Succeeded();
        var text = await File.ReadAllTextAsync(folder[$"{id}/model.yaml"], Cancellation);
        folder.Write(
            $"{id}/model.yaml",
            text.Replace("id: generated_group", $"id: {id}", StringComparison.Ordinal)
                .Replace("tables:\n", "tables:\n  risks: risks.csv\n", StringComparison.Ordinal)
        );
        folder.Write($"{id}/risks.csv", "name,assumption,law,volatility\nclaims,loss_ratio,lognormal,0.1\n");
        return folder[id];
    }

    /// <summary>The bytes of the file that a command writes, through these servers or, without any, embedded.</summary>
    internal async Task<byte[]> OutputAsync(string file, string? servers, params string[] command)
    {
        var target = folder[$"{Guid.NewGuid()}"];
        var run = await ToolRun.Of([
            .. command,
            "--out",
            target,
            .. servers is null ? Array.Empty<string>() : ["--server", servers],
        ]);
        Assert.True(run.ExitCode == 0, $"{run.Error}\n{Local.Logs}");
        return await File.ReadAllBytesAsync(Path.Combine(target, file), Cancellation);
    }
}
