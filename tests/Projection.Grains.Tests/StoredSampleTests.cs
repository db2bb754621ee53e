using System.IO.Compression;
using System.Text.Json.Nodes;
using Projection.Grains.Client;
using Projection.Grains.Models;
using Projection.Grains.Runs;
using Projection.Modeling.Catalogues;
using static Projection.Grains.Tests.SampleModel;

namespace Projection.Grains.Tests;

/// <summary>
/// The samples are what users have stored. They are never made again: a new format or event version adds a sample.
/// </summary>
public sealed class StoredSampleTests
{
    [Fact]
    public void Every_kind_of_run_event_has_a_sample_that_is_read_whole()
    {
        var samples = File.ReadLines(Sample("run-events.jsonl")).Select(line => JsonNode.Parse(line)!).ToList();
        var entries = samples.ConvertAll(sample =>
            RunEventJson.Read(
                "run",
                new(1, (string)sample["type"]!, (int)sample["schema"]!, default, new(sample["body"]!.ToJsonString()))
            )
        );

        var kinds = typeof(RunEvent).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(RunEvent))).ToHashSet();
        Assert.Equal(kinds, entries.Select(entry => entry.Event.GetType()).ToHashSet());
        Assert.Equal(
            Enum.GetValues<RunFailure>(),
            entries.Select(entry => entry.Event).OfType<RunFailed>().Select(failed => failed.Reason)
        );
        Assert.Equal([null, -1250.5], ((StepProjected)entries[1].Event).NetResult);
        Assert.All(samples.Zip(entries), pair =>
            Assert.Equal(
                pair.First["body"]!.ToJsonString(),
                JsonNode.Parse(RunEventJson.Write(pair.Second).Body.Json)!.ToJsonString()
            )
        );
    }

    /// <summary>
    /// An import with a table kept by hash, 298 edits that pass a snapshot, a revert, a named version and a run.
    /// </summary>
    [Fact]
    public async Task A_store_of_format_1_opens_whole_runs_and_takes_new_edits()
    {
        using var folder = new ScratchFolder();
        await using (
            var packed = new GZipStream(File.OpenRead(Sample("store-format-1.db.gz")), CompressionMode.Decompress)
        )
        await using (var file = File.Create(folder["journal.db"]))
        {
            await packed.CopyToAsync(file, Cancellation);
        }

        await using var store = Store.Open(new(folder["journal.db"]));
        var model = await store.ModelAsync(Assert.Single(await store.ModelsAsync()));
        var history = await model.HistoryAsync();
        Assert.Equal(
            (300, CommitKind.Import, "actuary", "back to the board's", 280),
            (
                history.Length,
                history[0].Kind,
                history[^1].Stamp.Author,
                history[^1].Stamp.Comment,
                history[^1].RevertsTo
            )
        );
        Assert.Equal(280, await model.ResolveAsync("board-2026-12"));
        Assert.Equal(
            (0.28, 0.1),
            ((await model.ReadAsync()).Model.LossRatio(Home), (await model.ReadAsync(100)).Model.LossRatio(Home))
        );
        Assert.Equal(
            new(10, 0, 6),
            Assert.IsType<RunCompleted>((await model.EventsAsync(Assert.Single(await model.RunsAsync())))[^1]).Nodes
        );

        var files = (await model.ReadAsync(1)).Model;
        Assert.Equal(80_000, files.Rows(TableKinds.Holdings).Sum(row => row.Number("market_value")));
        Assert.False((await model.ImportAsync(files, SampleModel.Stamp)).Recorded);
        Assert.Equal(301, (await model.SetAsync(Fleet, 0.6)).Version);
        (await model.RunLatestAsync()).Exact();
    }

    private static string Sample(string name) => Repository.File($"tests/Projection.Grains.Tests/Samples/{name}");
}
