using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Projection.Grains.Runs;
using Projection.Web.Live;

namespace Projection.Web.Api;

/// <summary>
/// Runs, and the streams of events. An event's id is its place in the journal, so a stream resumes across restarts too.
/// </summary>
internal static class RunRoutes
{
    private const string ResumeHeader = "Last-Event-ID";
    private const int VersionsAtOnce = 100;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(15);

    public static void Map(RouteGroupBuilder models)
    {
        models.MapGet("{id}/runs", ListAsync).WithName("listRuns").WithSummary("The runs, newest first.");
        models
            .MapPost("{id}/runs", StartAsync)
            .WithName("startRun")
            .WithSummary("Runs the latest version, unless it is being run.");
        models
            .MapGet("{id}/runs/{run:guid}", async (Desk desk, string id, Guid run) =>
                await ReportAsync(await desk.OpenAsync(id), run)
            )
            .WithName("getRun")
            .WithSummary("How far a run has come.");
        models
            .MapPost("{id}/runs/{run:guid}/cancel", CancelAsync)
            .WithName("cancelRun")
            .WithSummary("Ends a run of this server.");
        models
            .MapGet("{id}/runs/{run:guid}/events", FollowRunAsync)
            .WithName("followRun")
            .WithSummary("A run's events, to its end.");
        models
            .MapGet("{id}/events", FollowModelAsync)
            .WithName("followModel")
            .WithSummary("Each new version, as it is recorded.");
    }

    private static async Task<RunReport> ReportAsync(ModelDesk model, Guid run) =>
        RunReport.FromEvents(run, await model.NewsAsync(run, 0));

    private static async Task<Page<RunReport>> ListAsync(Desk desk, string id, [AsParameters] Paging paging)
    {
        var model = await desk.OpenAsync(id);
        var page = paging.Slice(await model.RunsAsync());
        return new(await Task.WhenAll(page.Items.Select(run => ReportAsync(model, run))), page.Next, null);
    }

    private static async Task<Accepted<RunReport>> StartAsync(Desk desk, string id, CancellationToken cancellation)
    {
        var model = await desk.OpenAsync(id);
        var run = await model.RunAsync(cancellation);
        return TypedResults.Accepted(
            $"/api/v1/models/{Uri.EscapeDataString(id)}/runs/{run}",
            await ReportAsync(model, run)
        );
    }

    private static async Task<RunReport> CancelAsync(Desk desk, string id, Guid run)
    {
        var model = await desk.OpenAsync(id);
        await model.CancelAsync(run);
        return await ReportAsync(model, run);
    }

    /// <summary>With nothing left of an ended run, 204 tells a browser not to connect again.</summary>
    private static async Task<Results<ServerSentEventsResult<JsonObject>, NoContent>> FollowRunAsync(
        Desk desk,
        Workspace workspace,
        string id,
        Guid run,
        [FromHeader(Name = ResumeHeader)] int? last
    )
    {
        var model = await desk.OpenAsync(id);
        var news = await model.NewsAsync(run, last ?? 0);
        return news is { HasEnded: true, Entries: [] }
            ? TypedResults.NoContent()
            : TypedResults.ServerSentEvents(EntriesAsync());

        async IAsyncEnumerable<SseItem<JsonObject>> EntriesAsync(
            [EnumeratorCancellation] CancellationToken cancellation = default
        )
        {
            for (var after = last ?? 0; ; news = await model.NewsAsync(run, after).WaitAsync(cancellation))
            {
                foreach (var entry in news.Entries)
                {
                    after = entry.Number;
                    yield return Item(entry);
                }

                if (news.HasEnded || model.Role is null || workspace.Stopping.IsCancellationRequested)
                {
                    yield break;
                }
            }
        }
    }

    /// <summary>The stored event, without what it says of the server.</summary>
    private static SseItem<JsonObject> Item(RunEntry entry)
    {
        var stored = RunEventJson.Write(
            entry.Event is RunFailed failed
                ? entry with
                {
                    Event = new RunFailed(failed.Reason, RunReport.Reason(failed), []),
                }
                : entry
        );
        var body = JsonNode.Parse(stored.Body.Json)!.AsObject();
        Array.ForEach(["owner", "detail", "faults"], name => body.Remove(name));
        body["time"] = entry.Time;
        return new(body, stored.Type) { EventId = $"{entry.Number}" };
    }

    private static async Task<ServerSentEventsResult<VersionDetail?>> FollowModelAsync(
        Desk desk,
        Workspace workspace,
        string id,
        int? after,
        [FromHeader(Name = ResumeHeader)] int? last
    )
    {
        var model = await desk.OpenAsync(id);
        return TypedResults.ServerSentEvents(
            VersionsAsync(Math.Max(0, last ?? after ?? await model.ResolveAsync(null)))
        );

        async IAsyncEnumerable<SseItem<VersionDetail?>> VersionsAsync(
            int seen,
            [EnumeratorCancellation] CancellationToken cancellation = default
        )
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, workspace.Stopping);
            for (var isQuiet = true; !either.IsCancellationRequested && model.Role is not null; )
            {
                var changed = model.Changed;
                var commits = model.State.Version > seen ? await model.HistoryAsync(seen, VersionsAtOnce) : [];
                foreach (var commit in commits)
                {
                    yield return new(VersionDetail.FromCommit(commit), "version")
                    {
                        EventId = $"{seen = commit.Version}",
                    };
                }

                if (commits.Length == 0)
                {
                    if (isQuiet)
                    {
                        yield return new(null, "ping") { EventId = $"{seen}" };
                    }

                    await changed
                        .WaitAsync(Heartbeat, either.Token)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    isQuiet = !changed.IsCompleted;
                }
            }
        }
    }
}
