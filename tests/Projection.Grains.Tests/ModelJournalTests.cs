using Projection.Grains.Client;
using Projection.Grains.Journals;
using Projection.Grains.Models;
using Projection.Modeling.Catalogues;
using Projection.Modeling.Edits;
using Projection.Modeling.Faults;
using static Projection.Grains.Tests.SampleModel;

namespace Projection.Grains.Tests;

public sealed class ModelJournalTests : IAsyncDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Store store;

    public ModelJournalTests() => store = Open();

    [Fact]
    public async Task Every_version_can_be_read_with_who_made_it_when_and_why()
    {
        var model = await store.ImportAsync();
        var stamp = new Stamp("risk", "after the January claims");
        var start = DateTimeOffset.UtcNow;
        await model.SetAsync(Home, 0.8, stamp);
        await model.RevertAsync(1, SampleModel.Stamp);

        await using var later = Open();
        var reopened = await later.ModelAsync("sample");
        var history = await reopened.HistoryAsync();
        Assert.Equal(
            [(1, CommitKind.Import, null), (2, CommitKind.Edit, null), (3, CommitKind.Revert, 1)],
            history.Select(commit => (commit.Version, commit.Kind, commit.RevertsTo))
        );
        Assert.Equal(stamp, history[1].Stamp);
        Assert.InRange(history[1].Time, start, DateTimeOffset.UtcNow);
        Assert.Equal(Model.With(Home, 0.8), (await reopened.ReadAsync(2)).Model);
        Assert.Equal(new(3, Model), await reopened.ReadAsync());
        Assert.Contains(
            "from 1 to 3",
            (await Assert.ThrowsAsync<InputException>(() => reopened.ReadAsync(4))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task An_edit_that_is_invalid_changes_nothing_is_repeated_or_is_stale_records_nothing()
    {
        var model = await store.ImportAsync();
        var stamp = SampleModel.Stamp;
        await model.SetAsync(Home, 0.8, stamp, expectedVersion: 1);
        await model.SetAsync(Home, 0.9);

        await Assert.ThrowsAsync<InputException>(() => model.SetAsync(Home, -1));
        Assert.Equal(new(3, Recorded: false), await model.SetAsync(Home, 0.9));
        Assert.Equal(new(2, Recorded: true), await model.SetAsync(Home, 0.8, stamp, expectedVersion: 1));
        Assert.Equal(
            3,
            (
                await Assert.ThrowsAsync<StaleVersionException>(() => model.SetAsync(Home, 0.7, expectedVersion: 2))
            ).Latest
        );
        await Assert.ThrowsAsync<StaleVersionException>(() =>
            model.RevertAsync(1, SampleModel.Stamp, expectedVersion: 2)
        );
        Assert.Equal(new(3, Model.With(Home, 0.9)), await model.ReadAsync());
    }

    [Fact]
    public async Task An_import_keeps_the_edits_made_since_the_last_and_stops_where_both_changed_one_value()
    {
        var model = await store.ImportAsync();
        await model.SetAsync(Home, 0.8);
        Assert.False((await model.ImportAsync(Model, SampleModel.Stamp)).Recorded);
        await model.ImportAsync(Model.With(Fleet, 0.6), SampleModel.Stamp);
        Assert.Equal(new(3, Model.With(Fleet, 0.6).With(Home, 0.8)), await model.ReadAsync());

        var files = Model.With(Fleet, 0.6).With(Home, 0.9);
        Assert.Matches(
            "90%.*80%",
            (await Assert.ThrowsAsync<InputException>(() => model.ImportAsync(files, SampleModel.Stamp))).Message
        );
        Assert.Single((await model.ImportAsync(files, SampleModel.Stamp, new(Side.Files))).Warnings);
        Assert.Equal(new(4, files), await model.ReadAsync());
    }

    [Fact]
    public async Task Files_that_catch_up_with_an_edit_make_no_version_and_can_then_change_it()
    {
        var model = await store.ImportAsync();
        await model.SetAsync(Home, 0.8);
        Assert.False((await model.ImportAsync(Model.With(Home, 0.8), SampleModel.Stamp)).Recorded);

        await using var later = Open();
        Assert.Equal(new(3, Model), await (await later.ImportAsync()).ReadAsync());
    }

    [Fact]
    public async Task Another_model_takes_an_id_in_a_shared_store_only_when_told_to()
    {
        var model = await store.ImportAsync();
        static string Renamed(string path) => path.Length == 0 ? path : $"far_{path}";
        var other = Model with
        {
            Nodes = [.. Model.Nodes.Select(node => node with { Path = Renamed(node.Path) })],
            Statements =
            [
                .. Model.Statements.Select(pair =>
                    KeyValuePair.Create(pair.Key with { Node = Renamed(pair.Key.Node) }, pair.Value)
                ),
            ],
        };
        other = other.With(
            TableKinds.Holdings,
            [.. other.Rows(TableKinds.Holdings).Select(row => row.With("entity", Renamed(row.Text("entity")!)))]
        );

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            model.ImportAsync(other, SampleModel.Stamp, new(IsShared: true))
        );
        Assert.Contains("--replace", refusal.Message, StringComparison.Ordinal);
        await model.ImportAsync(other, SampleModel.Stamp, new(Replace: true, IsShared: true));
        Assert.Equal(new(2, other), await model.ReadAsync());
        Assert.Equal(Model, (await model.ReadAsync(1)).Model);

        await store.ImportAsync("sample/2 é");
        Assert.Equal(["sample", "sample/2 é"], await store.ModelsAsync());
    }

    [Fact]
    public async Task A_name_stands_for_its_version_for_good()
    {
        var model = await store.ImportAsync();
        await model.NameAsync("board-2026-12", 1, SampleModel.Stamp);
        await model.NameAsync("board-2026-12", 1, SampleModel.Stamp);
        await model.SetAsync(Home, 0.8);

        Assert.Equal(
            (1, 2, 1),
            (
                await model.ResolveAsync("Board 2026_12"),
                await model.ResolveAsync("2"),
                (await model.NamesAsync()).Length
            )
        );
        await Assert.ThrowsAsync<InputException>(() => model.NameAsync("board-2026-12", 2, SampleModel.Stamp));
        await Assert.ThrowsAsync<InputException>(() => model.NameAsync("2026", 2, SampleModel.Stamp));
        await Assert.ThrowsAsync<InputException>(() => model.NameAsync("future", 3, SampleModel.Stamp));
        Assert.Contains(
            "board-2026-12",
            (await Assert.ThrowsAsync<InputException>(() => model.ResolveAsync("bord-2026-12"))).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("SELECT 1")]
    [InlineData("UPDATE snapshots SET body = '{\"version\":'")]
    [InlineData("DELETE FROM snapshots")]
    public async Task Versions_around_a_snapshot_are_those_of_the_events_whatever_becomes_of_it(string sql)
    {
        const int Due = ModelStreams.SnapshotInterval;
        var model = await store.ImportAsync();
        using var journal = new SqliteJournal(folder["journal.db"]);
        var streams = new ModelStreams(journal, "sample");
        Commit Setting(int version) =>
            new(
                version,
                CommitKind.Edit,
                SampleModel.Stamp,
                default,
                [.. ModelDiff.Between(Model, Model.With(Home, version / 1000.0))]
            );
        await streams.AppendAsync([.. Enumerable.Range(2, Due - 2).Select(Setting)], null, default);
        await model.SetAsync(Home, Due / 1000.0);
        await model.SetAsync(Home, (Due + 1) / 1000.0);
        Assert.Equal(Due, (await journal.ReadSnapshotAsync("model/sample", Due + 1))!.Version);

        using var connection = SqliteJournalTests.Raw(folder["journal.db"]);
        connection.Execute(sql);
        foreach (var version in new[] { Due + 1, Due, Due - 1 })
        {
            Assert.Equal(
                Model.With(Home, version / 1000.0),
                (await streams.ReplayAsync(ModelState.Empty, version)).Model
            );
        }
    }

    [Fact]
    public async Task Two_silos_that_edit_one_store_at_once_lose_nothing()
    {
        await using var second = Open();
        var models = await Task.WhenAll(store.ImportAsync(), second.ImportAsync());
        var receipts = await Task.WhenAll(
            Enumerable
                .Range(1, 20)
                .Select(i =>
                    models[i % 2]
                        .EditAsync(
                            latest =>
                                ModelDiff.Between(
                                    latest,
                                    latest.With(Home, (latest.LossRatio(Home) ?? 0) + (1.0 / 32))
                                ),
                            SampleModel.Stamp
                        )
                )
        );

        Assert.Equal(Enumerable.Range(2, 20), receipts.Select(receipt => receipt.Version).Order());
        Assert.All(await Task.WhenAll(models.Select(model => model.ReadAsync())), read =>
            Assert.Equal(new(21, Model.With(Home, 20.0 / 32)), read)
        );
    }

    public async ValueTask DisposeAsync()
    {
        await store.DisposeAsync();
        folder.Dispose();
    }

    private Store Open() => Store.Open(new(folder["journal.db"]));
}
