using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Projection.EndToEnd.Tests.Serving;
using Projection.Web.Documents;
using static Microsoft.Playwright.Assertions;
using static Projection.EndToEnd.Tests.Clustering.TestCluster;

namespace Projection.EndToEnd.Tests.Clustering;

[Collection(nameof(TestCluster))]
public sealed class ClusterTests(TestCluster cluster, Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task Three_two_and_one_silo_give_the_bytes_of_the_embedded_run()
    {
        foreach (var silos in new[] { 3, 2, 1 })
        {
            // Each has a model of its own, or it would only read what the last had stored. With two entities, three
            // silos share their scenarios.
            await cluster.HaveAsync(silos);
            var model = await cluster.NewModelAsync(entities: 2, scenarios: 6);
            foreach (
                var (file, command) in new (string, string[])[]
                {
                    ("results.csv", ["run", model, "--detail", "segment"]),
                    ("distribution.csv", ["simulate", model, "--paths", "760", "--seed", "7"]),
                }
            )
            {
                Assert.Equal(
                    await cluster.OutputAsync(file, null, command),
                    await cluster.OutputAsync(file, cluster.Urls(silos), command)
                );
            }
        }
    }

    [Fact]
    public async Task One_trace_follows_a_run_across_silos_each_of_which_has_whole_entities()
    {
        await cluster.HaveAsync(2);
        var model = await cluster.NewModelAsync(scenarios: 4);
        await cluster.OutputAsync("results.csv", cluster.Urls(1), "run", model);

        List<ExportedSpan> Trace() =>
            cluster.Telemetry.Spans.FirstOrDefault(span =>
                span.Name == "run" && span.Tags["projection.model"] == Path.GetFileName(model)
            )
                is { } run
                ? [.. cluster.Telemetry.Spans.Where(span => span.Trace == run.Trace)]
                : [];
        await cluster.UntilAsync("the trace has the five tops' steps in four scenarios", () =>
            Task.FromResult(Trace().Count(span => span.Name == "step") >= 20)
        );
        var homes = Trace()
            .Where(span => span.Name is "step" or "node")
            .GroupBy(span => span.Tags["projection.node"].Split('/')[0], span => span.Process)
            .ToDictionary(top => top.Key, top => top.Distinct().ToList());
        Assert.Equal(
            [2, 2],
            homes
                .Where(top => top.Key.StartsWith("entity", StringComparison.Ordinal))
                .CountBy(entity => Assert.Single(entity.Value))
                .Select(silo => silo.Value)
        );
        Assert.Equal(
            2,
            Assert.Single(homes, top => !top.Key.StartsWith("entity", StringComparison.Ordinal)).Value.Count
        );

        string[] metrics =
        [
            "projection.nodes.computed",
            "projection.nodes.reused",
            "projection.journal.append.duration",
            "projection.compute.queue",
        ];
        await cluster.UntilAsync("the metrics are exported", () =>
            Task.FromResult(metrics.All(cluster.Telemetry.Metrics.ContainsKey))
        );
    }

    [Fact]
    public async Task A_browser_on_one_silo_sees_an_edit_made_through_another()
    {
        chromium.Require();
        await cluster.HaveAsync(2);
        var model = await cluster.NewModelAsync(entities: 2, scenarios: 1);
        (await ToolRun.Of("name", model, "first", "--server", cluster.Urls(1))).Succeeded();
        var page = await chromium.OpenAsync($"{cluster.Local.Url(2)}/models/{Path.GetFileName(model)}");
        var shown = page.Locator("td a[href*='explain=coverage_ratio&of=group&at=2027']").First;
        var seen = new List<string>();
        async Task SeesTheEmbeddedFigureAsync()
        {
            seen.Add(
                NumberFormat
                    .Percent()
                    .Write(
                        (await ToolRun.Of("run", model, "--format", "csv"))
                            .Succeeded()
                            .Value("central,group,2027,coverage_ratio")
                    )
            );
            await Expect(shown).ToHaveTextAsync(seen[^1], new() { Timeout = 120_000 });
        }

        await SeesTheEmbeddedFigureAsync();
        string[] edit = ["set", model, "tax_rate", "5%", "--node", "entity_01"];
        (await ToolRun.Of([.. edit, "--server", cluster.Urls(1)])).Succeeded();
        (await ToolRun.Of(edit)).Succeeded();
        await SeesTheEmbeddedFigureAsync();
        Assert.Distinct(seen);
        await chromium.CloseAsync();
    }

    [Fact]
    public async Task A_silo_talks_only_to_a_holder_of_its_clusters_certificate_and_keeps_its_port_to_itself()
    {
        await cluster.HaveAsync(2);
        var port = cluster.Local.Port("silo-1");
        async Task<bool> IsGreetedAsync(X509Certificate2? certificate)
        {
            using var client = new TcpClient();
            await client.ConnectAsync(IPAddress.Loopback, port, Cancellation);
            await using var stream = new SslStream(
                client.GetStream(),
                false,
                (_, shown, _, _) => cluster.Certificate.Equals(shown),
                (_, _, _, _, _) => certificate!
            );
            try
            {
                await stream.AuthenticateAsClientAsync(
                    new() { TargetHost = $"silo{certificate?.Thumbprint}" },
                    Cancellation
                );
                return await stream.ReadAsync(new byte[1], Cancellation) == 1;
            }
            catch (Exception e) when (e is IOException or AuthenticationException)
            {
                return false;
            }
        }

        using var foreign = Issue();
        Assert.Equal(
            (false, false, true),
            (await IsGreetedAsync(null), await IsGreetedAsync(foreign), await IsGreetedAsync(cluster.Certificate))
        );
        (
            await ToolRun.Of(
                "serve",
                "--store",
                cluster.Local.Store(),
                "--urls",
                Site.Loopback,
                "--silo-port",
                $"{port}"
            )
        ).Refused("--silo-port", $"cannot listen on port {port}");
    }

    [Fact]
    public async Task A_database_that_cannot_be_used_gives_one_message_without_the_password()
    {
        await cluster.HaveAsync(2);
        using var closed = new Socket(SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        await cluster.QueryAsync<int>("CREATE DATABASE newer");
        using (var pool = Grains.Postgres.PostgresAddress.Parse(cluster.Local.Store("newer")).Pool(1))
        {
            await pool.CreateCommand("CREATE SCHEMA projection; CREATE TABLE store_format AS SELECT 99 AS version")
                .ExecuteNonQueryAsync(Cancellation);
        }

        var store = cluster.Local.Store();
        var model = await cluster.NewModelAsync(entities: 1, scenarios: 1);
        (string Store, string Cause, int ExitCode)[] cases =
        [
            (store.Replace("@", "x@", StringComparison.Ordinal), "refuses this user and password", 2),
            (cluster.Local.Store("absent"), "there is no such database", 2),
            (cluster.Local.Store("newer"), "a newer release of Projection wrote this store, in format 99", 2),
            (store + "?sslmode=require", "check sslmode", 2),
            (
                store.Replace(
                    $":{cluster.Local.Port("database")}/",
                    $":{((IPEndPoint)closed.LocalEndPoint!).Port}/",
                    StringComparison.Ordinal
                ),
                "does not answer",
                1
            ),
        ];
        foreach (var (address, cause, exitCode) in cases)
        {
            foreach (
                var command in new string[][]
                {
                    ["serve", "--urls", Site.Loopback, "--store", address],
                    ["run", model, "--store", address],
                    ["copy-store", address, $"{model}/copy.db"],
                }
            )
            {
                var run = await ToolRun.Of(command);
                Assert.Contains(
                    cause,
                    Assert.Single(run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)),
                    StringComparison.Ordinal
                );
                Assert.Equal(
                    (exitCode, false),
                    (run.ExitCode, run.Error.Contains(cluster.Local.Password, StringComparison.Ordinal))
                );
            }
        }
    }
}
