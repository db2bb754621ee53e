using Projection.Grains.Client;
using Projection.Grains.Journals;
using Projection.Grains.Models;
using Projection.Modeling.Faults;
using static Projection.Grains.Tests.SampleModel;

namespace Projection.Grains.Tests;

public sealed class StorageFailureTests : IAsyncDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly FaultyJournal journal;
    private readonly Store store;

    public StorageFailureTests()
    {
        journal = new(folder["journal.db"]);
        store = Store.Open(new(folder["journal.db"]) { OpenJournal = _ => journal });
    }

    [Fact]
    public async Task A_commit_whose_acknowledgement_is_lost_is_there_once_and_acknowledged()
    {
        journal.AfterAppend = _ => throw new IOException("The connection broke.");
        var model = await store.ImportAsync();
        for (var version = 2; version <= 101; version++)
        {
            Assert.Equal(new(version, Recorded: true), await model.SetAsync(Home, version / 200.0));
        }

        Assert.Equal(new(101, Model.With(Home, 101 / 200.0)), await model.ReadAsync());
    }

    [Fact]
    public async Task A_commit_whose_outcome_is_unknown_is_an_error_and_sending_it_again_stores_it_once()
    {
        var model = await store.ImportAsync();
        var stamp = SampleModel.Stamp;
        journal.AfterAppend = _ =>
        {
            journal.IsDown = true;
            throw new IOException("The connection broke.");
        };
        await Assert.ThrowsAsync<IOException>(() => model.SetAsync(Home, 0.8, stamp));
        await Assert.ThrowsAsync<IOException>(() => model.ReadAsync());

        journal.IsDown = false;
        journal.AfterAppend = _ => { };
        await model.SetAsync(Home, 0.9);
        Assert.Equal(new(2, Recorded: true), await model.SetAsync(Home, 0.8, stamp));
        Assert.Equal(new(3, Model.With(Home, 0.9)), await model.ReadAsync());
    }

    [Fact]
    public async Task An_edit_that_failed_does_not_land_later()
    {
        var model = await store.ImportAsync();
        journal.BeforeAppend = _ => throw new IOException("No room.");
        Assert.Equal("No room.", (await Assert.ThrowsAsync<IOException>(() => model.SetAsync(Home, 0.8))).Message);

        journal.BeforeAppend = _ => Task.CompletedTask;
        await model.SetAsync(Fleet, 0.6);
        Assert.Equal(new(2, Model.With(Fleet, 0.6)), await model.ReadAsync());
    }

    [Fact]
    public async Task A_full_disk_is_an_error_and_keeps_every_acknowledged_edit()
    {
        var path = folder["small/journal.db"];
        var acknowledged = new List<Guid>();
        await using (
            var small = Store.Open(
                new(path)
                {
                    OpenJournal = _ => new SqliteJournal(path, opened: connection =>
                        connection.Execute("PRAGMA max_page_count = 40")
                    ),
                }
            )
        )
        {
            var model = await small.ImportAsync();
            var failures = 0;
            for (var i = 1; failures < 100; i++)
            {
                var stamp = new Stamp("actuary", new('x', 3000));
                try
                {
                    await model.SetAsync(Home, i / 1000.0, stamp);
                    acknowledged.Add(stamp.Command);
                }
                catch (IOException e)
                {
                    Assert.Contains("the disk is full", e.Message, StringComparison.Ordinal);
                    failures++;
                }
            }
        }

        await using var roomy = Store.Open(new(path));
        var reopened = await roomy.ModelAsync("sample");
        Assert.NotEmpty(acknowledged);
        Assert.Equal(acknowledged, (await reopened.HistoryAsync(after: 1)).Select(commit => commit.Stamp.Command));
        (await reopened.RunLatestAsync()).Exact();
    }

    [Theory]
    [InlineData("run_started")]
    [InlineData("step_projected")]
    [InlineData("run_completed")]
    public async Task A_run_that_cannot_be_recorded_is_an_error(string type)
    {
        var model = await store.ImportAsync();
        journal.BeforeAppend = batch =>
            batch.Events.Any(e => e.Type == type) ? throw new IOException("No room.") : Task.CompletedTask;
        Assert.Equal("No room.", (await Assert.ThrowsAsync<IOException>(model.RunLatestAsync)).Message);

        journal.BeforeAppend = _ => Task.CompletedTask;
        (await model.RunLatestAsync()).Exact();
    }

    [Theory]
    [InlineData("edited", 2, "{}", typeof(InputException), "newer release")]
    [InlineData("merged", 1, "{}", typeof(InputException), "newer release")]
    [InlineData("edited", 1, "{\"edits\":", typeof(IOException), "Event 2 of model/sample cannot be read")]
    public async Task An_event_that_cannot_be_read_is_never_skipped(
        string type,
        int schema,
        string json,
        Type error,
        string cause
    )
    {
        var model = await store.ImportAsync();
        await journal.AppendAsync(
            new Batch("model/sample", [new(2, type, schema, default, new(json), Guid.NewGuid())])
        );
        Assert.Contains(
            cause,
            (await Assert.ThrowsAsync(error, () => model.ReadAsync())).Message,
            StringComparison.Ordinal
        );
        await Assert.ThrowsAsync(error, () => model.SetAsync(Home, 0.8));
    }

    public async ValueTask DisposeAsync()
    {
        await store.DisposeAsync();
        journal.Dispose();
        folder.Dispose();
    }
}
