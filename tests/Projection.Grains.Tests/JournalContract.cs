using System.Security.Cryptography;
using Projection.Grains.Journals;

namespace Projection.Grains.Tests;

/// <summary>What every journal must do, whatever database holds it.</summary>
public abstract class JournalContract
{
    private static readonly DateTimeOffset Noon = new DateTimeOffset(2026, 3, 1, 12, 0, 0, TimeSpan.Zero).AddTicks(
        1_234_560
    );

    [Fact]
    public async Task Events_come_back_as_they_were_appended()
    {
        StoredEvent[] events =
        [
            new(1, "edited", 3, Noon, new("""{"comment":"l'été '; DROP TABLE events; 🙂"}"""), Guid.NewGuid()),
            Event(2),
            Event(3),
        ];
        Assert.True(await Connect().AppendAsync(new Batch("a", events)));

        var journal = Connect();
        Assert.Equal(events, await journal.ReadAsync("a"));
        Assert.Equal([events[1]], await journal.ReadAsync("a", after: 1, until: 2));
        Assert.Equal((3, 0), (await journal.VersionAsync("a"), await journal.VersionAsync("b")));
        Assert.Equal(1, await journal.FindAsync("a", events[0].Command!.Value));
        Assert.Null(await journal.FindAsync("b", events[0].Command!.Value));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task A_batch_that_does_not_follow_its_stream_stops_all_those_appended_with_it(int version)
    {
        var journal = Connect();
        await journal.AppendAsync(new Batch("a", [Event(1)]));
        Assert.False(await journal.AppendAsync(new Batch("b", [Event(1)]), new Batch("a", [Event(version)])));
        Assert.Equal(["a"], await journal.ListAsync(""));
        Assert.Single(await journal.ReadAsync("a"));
    }

    [Fact]
    public async Task A_command_cannot_be_stored_twice()
    {
        var journal = Connect();
        var command = Guid.NewGuid();
        await journal.AppendAsync(new Batch("a", [Event(1) with { Command = command }]));
        await Assert.ThrowsAsync<IOException>(() =>
            journal.AppendAsync(new Batch("a", [Event(2), Event(3) with { Command = command }]))
        );
        Assert.Equal(1, await journal.VersionAsync("a"));
        Assert.True(await journal.AppendAsync(new Batch("a", [Event(2)])));
    }

    [Fact]
    public async Task Of_writers_that_race_from_an_empty_database_one_gets_each_version()
    {
        var journals = Enumerable.Range(0, 4).Select(_ => Connect()).ToList();
        for (var version = 1; version <= 10; version++)
        {
            var appended = await Task.WhenAll(
                journals.Select(journal => journal.AppendAsync(new Batch("a", [Event(version)])))
            );
            Assert.Single(appended, won => won);
        }
    }

    [Fact]
    public async Task A_table_is_stored_once_for_all_the_events_and_snapshots_that_name_it()
    {
        var journal = Connect();
        var table = RandomNumberGenerator.GetBytes(10_000);
        var hash = Convert.ToHexStringLower(SHA256.HashData(table));
        var body = new Payload("{}", new Dictionary<string, byte[]> { [hash] = table });
        await journal.AppendAsync(new Batch("a", [Event(1) with { Body = body }, Event(2) with { Body = body }]));
        await journal.WriteSnapshotAsync("a", new(2, body));

        Assert.All(await journal.ReadAsync("a"), stored => Assert.Equal(table, stored.Body.Contents![hash]));
        Assert.Equal(table, (await journal.ReadSnapshotAsync("a", 2))!.Body.Contents![hash]);
        Assert.Equal(1, CountTables());
    }

    [Fact]
    public async Task The_snapshot_read_is_the_latest_that_is_not_past_the_version()
    {
        var journal = Connect();
        await journal.WriteSnapshotAsync("a", new(10, new("ten")));
        await journal.WriteSnapshotAsync("a", new(20, new("twenty")));
        Assert.Null(await journal.ReadSnapshotAsync("a", 9));
        Assert.Equal(new(10, new("ten")), await journal.ReadSnapshotAsync("a", 19));
        Assert.Equal(new(20, new("twenty")), await journal.ReadSnapshotAsync("a", 20));
    }

    [Fact]
    public async Task Pruning_takes_only_the_steps_of_old_ended_streams_under_the_prefix()
    {
        var journal = Connect();
        string[] streams = ["run/m%/1", "run/m%/2", "run/m%/3", "run/m%/4", "run/m2/1"];
        foreach (var stream in streams)
        {
            await journal.AppendAsync(
                new Batch(
                    stream,
                    [Event(1), Event(2) with { Type = "step_projected" }, Event(3)],
                    EndsStream: stream != "run/m%/2"
                )
            );
        }

        await journal.PruneStepsAsync("run/m%/", keep: 1);
        Assert.Equal(
            new[] { 2, 3, 2, 3, 3 },
            await Task.WhenAll(streams.Select(async stream => (await journal.ReadAsync(stream)).Length))
        );
        Assert.Equal(streams[..4], await journal.ListAsync("run/m%/"));
        Assert.Equal(["run/m%/2"], await journal.ListAsync("run/", onlyOpen: true));
    }

    [Fact]
    public async Task A_node_is_new_once_for_each_engine()
    {
        Assert.Equal(3, await Connect().NoteNodesAsync(1, [long.MinValue, long.MaxValue, 7, 7]));
        Assert.Equal(1, await Connect().NoteNodesAsync(1, [long.MaxValue - 1, long.MaxValue, 7]));
        Assert.Equal(1, await Connect().NoteNodesAsync(2, [7]));
    }

    private protected static StoredEvent Event(int version) =>
        new(version, "edited", 1, Noon, new($$"""{"n":{{version}}}"""));

    /// <summary>Another connection to the test's own database, as another process would make.</summary>
    private protected abstract IJournal Connect();

    private protected abstract long CountTables();
}
