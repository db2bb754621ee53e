using System.Net;
using System.Text.Json.Nodes;
using Projection.Grains.Models;
using Projection.Grains.Postgres;
using Projection.Grains.Remote;
using Projection.Modeling.Edits;
using Projection.Modeling.Models;
using static Projection.EndToEnd.Tests.Clustering.TestCluster;

namespace Projection.EndToEnd.Tests.Clustering;

/// <summary>
/// Each failure strikes during a run, which silo 1 drives, and during a stream of edits to the same model.
/// </summary>
[Collection(nameof(TestCluster))]
public sealed class FailoverTests(TestCluster cluster)
{
    /// <summary>Four entities and their group, in twelve scenarios.</summary>
    private const int Steps = 60;

    /// <summary>
    /// Holds up the steps that have computed something, but for the first few, while the test has its lock.
    /// </summary>
    private const string Gate = """
        CREATE SEQUENCE IF NOT EXISTS passed;
        CREATE OR REPLACE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS
            $$ BEGIN IF nextval('passed') > 3 THEN PERFORM pg_advisory_xact_lock_shared(1); END IF; RETURN NULL; END $$;
        CREATE OR REPLACE TRIGGER gate BEFORE INSERT ON nodes EXECUTE FUNCTION gate();
        SELECT setval('passed', 1), pg_advisory_lock(1)
        """;

    private LocalCluster Local => cluster.Local;

    [Fact]
    public Task A_killed_silos_run_is_finished_by_another_although_nobody_follows_it() =>
        SurvivesAsync(isResumed: true, followers: [1], async trial =>
        {
            await Local.SignalAsync(1, "KILL");
            await trial.FinishAsync();
            await cluster.HaveAsync(2);
        });

    [Fact]
    public Task A_killed_silos_steps_are_taken_by_another() =>
        SurvivesAsync(isResumed: false, followers: [1], _ => Local.SignalAsync(2, "KILL"));

    [Fact]
    public Task A_frozen_silo_is_replaced_and_on_its_return_spoils_nothing_and_joins_anew() =>
        SurvivesAsync(isResumed: true, followers: [1, 2], async trial =>
        {
            var frozen = Local.ProcessOf(1);
            var joined = await cluster.CountAsync("silos");
            await Local.SignalAsync(1, "STOP");
            try
            {
                await trial.FinishAsync();
            }
            finally
            {
                await Local.SignalAsync(1, "CONT");
            }

            await cluster.UntilAsync("the silo has joined anew", async () =>
                await cluster.CountAsync("silos") > joined
            );
            await cluster.HaveAsync(2);
            Assert.Equal(frozen, Local.ProcessOf(1));
        });

    [Fact]
    public Task While_the_database_is_down_edits_are_refused_and_the_run_waits() =>
        SurvivesAsync(isResumed: false, followers: [1], async trial =>
        {
            await Local.DoAsync("stop-database", "immediate");
            try
            {
                var refused = await ToolRun.Of(
                    "set",
                    trial.Id,
                    "tax_rate",
                    "10%",
                    "--node",
                    "entity_01",
                    "-m",
                    "refused",
                    "--server",
                    cluster.Urls(2)
                );
                Assert.Equal(
                    (1, true),
                    (refused.ExitCode, refused.Error.Contains("The database postgresql:", StringComparison.Ordinal))
                );
                using var http = new HttpClient { BaseAddress = new(Local.Url(2)) };
                async Task<HttpStatusCode> StatusAsync(string path) =>
                    (await http.GetAsync(path, Cancellation)).StatusCode;
                Assert.Equal(
                    (HttpStatusCode.ServiceUnavailable, HttpStatusCode.ServiceUnavailable, HttpStatusCode.OK),
                    (
                        await StatusAsync("/api/v1/models"),
                        await StatusAsync("/health"),
                        await StatusAsync("/health/live")
                    )
                );
            }
            finally
            {
                await Local.DoAsync("start-database");
            }
        });

    [Fact]
    public Task Every_silo_is_restarted_one_gracefully_and_one_not() =>
        SurvivesAsync(isResumed: true, followers: [1, 2], async _ =>
        {
            var port = Local.Port("silo-1");
            await Task.WhenAll(Local.DoAsync("stop-silo", "1"), Local.SignalAsync(2, "KILL"));
            await cluster.HaveAsync(2);
            Assert.Equal(1, await cluster.CountAsync("silos WHERE port = $1 AND status <> 6", port));
        });

    [Fact]
    public Task A_silo_is_added() => SurvivesAsync(isResumed: false, followers: [1], _ => cluster.HaveAsync(3));

    /// <param name="followers">The silos that the command knows of.</param>
    private async Task SurvivesAsync(bool isResumed, int[] followers, Func<Trial, Task> strike)
    {
        await cluster.HaveAsync(2);
        var model = await cluster.NewModelAsync();
        var id = Path.GetFileName(model);
        var expected = await cluster.OutputAsync("results.csv", null, "run", model);
        async Task<long> EventsAsync(string type) =>
            await cluster.CountAsync("events WHERE starts_with(stream, $1) AND type = $2", $"run/{id}/", type);

        // The gate opens when its connection closes.
        await using var gate = cluster.Database();
        await using (var connection = await gate.OpenConnectionAsync(Cancellation))
        {
            await connection.ExecuteAsync(Gate);
        }

        var running = cluster.OutputAsync("results.csv", cluster.Urls(followers), "run", model);
        await cluster.UntilAsync("the run has started", async () =>
            running.IsCompleted || await EventsAsync("run_started") == 1
        );
        using var enough = new CancellationTokenSource();
        var acknowledged = new System.Collections.Concurrent.ConcurrentQueue<string>();
        var editing = EditAsync(id, acknowledged.Enqueue, enough.Token);
        await cluster.UntilAsync("a step is recorded", async () =>
            running.IsCompleted || await EventsAsync("step_projected") > 0
        );
        Assert.Equal(0, await EventsAsync("run_completed"));

        await strike(new(id, async () =>
            {
                gate.Clear();
                await cluster.UntilAsync("the run is finished", async () => await EventsAsync("run_completed") == 1);
            }));
        gate.Clear();
        Assert.Equal(expected, await running);
        var before = acknowledged.Count;
        await cluster.UntilAsync("edits are acknowledged again", () =>
            Task.FromResult(editing.IsCompleted || acknowledged.Count > before + 1)
        );
        await enough.CancelAsync();
        await editing;

        var comments = (
            await cluster.QueryAsync<string>("SELECT body FROM events WHERE stream = $1 AND version > 1", $"model/{id}")
        )
            .Select(body => (string)JsonNode.Parse(body)!["comment"]!)
            .ToList();
        Assert.Distinct(comments);
        Assert.Subset(comments.ToHashSet(), acknowledged.ToHashSet());
        Assert.DoesNotContain("refused", comments);
        var steps = await cluster.QueryAsync<string>(
            "SELECT (body::json ->> 'scenario') || (body::json ->> 'entity') FROM events WHERE starts_with(stream, $1) AND type = 'step_projected'",
            $"run/{id}/"
        );
        Assert.Equal(
            (Steps, Steps, 1, 1),
            (
                steps.Length,
                steps.Distinct().Count(),
                await EventsAsync("run_started"),
                await EventsAsync("run_completed")
            )
        );
        Assert.True(!isResumed || await EventsAsync("run_resumed") > 0);
        Assert.DoesNotContain(Local.Password, Local.Logs, StringComparison.Ordinal);
    }

    private async Task EditAsync(string id, Action<string> acknowledge, CancellationToken enough)
    {
        using var connection = new Connection(ServerAddress.Parse(cluster.Urls(2, 1)), null, _ => { });
        var model = new RemoteModel(connection, id, Cancellation);
        var key = new StatementKey("entity_02", "tax_rate");
        for (var n = 1; !enough.IsCancellationRequested; n++)
        {
            try
            {
                var value = Statement.FromNumber(0.1 + (n * 1e-5));
                await model.EditAsync(
                    latest => [new AssumptionSet(key, latest.Statements.GetValueOrDefault(key), value)],
                    new Stamp("actuary", $"edit {n}")
                );
                acknowledge($"edit {n}");
            }
            catch (ServerException refusal)
                when (refusal.Message.Contains("The database postgresql:", StringComparison.Ordinal))
            {
                // It was not acknowledged, so it may be stored or not.
            }

            await Task.Delay(200, Cancellation);
        }
    }

    /// <param name="FinishAsync">Lets the run go on, and waits until its end is recorded.</param>
    private sealed record Trial(string Id, Func<Task> FinishAsync);
}
