using Projection.Grains.Client;
using Projection.Grains.Hosting;
using Projection.Grains.Journals;
using Projection.Grains.Runs;
using static Projection.Grains.Tests.SampleModel;

namespace Projection.Grains.Tests;

public sealed class IncrementalRunTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private StoreOptions Options => new(folder["journal.db"]);

    [Fact]
    public async Task Running_twice_computes_nothing_the_second_time_and_adds_no_model_event()
    {
        await using (var store = Store.Open(Options))
        {
            Assert.Equal(Counts(DistinctNodes), await RunAsync(store));
            Assert.Equal(Counts(0), await RunAsync(store));
        }

        await using var later = Store.Open(Options);
        Assert.Equal(Counts(0), await RunAsync(later));
        Assert.Single(await (await later.ModelAsync("sample")).HistoryAsync());
    }

    [Fact]
    public async Task An_edit_computes_its_segment_its_treaties_and_its_ancestors()
    {
        await using var store = Store.Open(Options);
        await RunAsync(store);
        var model = await store.ModelAsync("sample");

        // The segment, its treaty and its level once, and the entity in both scenarios.
        await model.SetAsync(Liability, 0.8);
        Assert.Equal(Counts(5), await RunAsync(store));

        // South is the same in both scenarios.
        await model.SetAsync(Fleet, 0.8);
        Assert.Equal(Counts(2), await RunAsync(store));

        // The value that the segment inherited anyway.
        Assert.True((await model.SetAsync(Home, 0.72)).Recorded);
        Assert.Equal(Counts(0), await RunAsync(store));

        await model.RevertAsync(1, Stamp);
        Assert.Equal(Counts(0), await RunAsync(store));
    }

    [Fact]
    public async Task A_new_process_also_rebuilds_the_unstored_nodes_of_the_edited_entity_and_of_no_other()
    {
        await RunOnceAsync(Options);
        await using var store = Store.Open(Options);
        await (await store.ImportAsync()).SetAsync(Liability, 0.8);

        // Damage, and home in each scenario.
        Assert.Equal(Counts(5, rebuilt: 3), await RunAsync(store));
    }

    [Fact]
    public async Task Runs_at_the_same_time_share_the_work_on_each_node()
    {
        await using var store = Store.Open(Options);
        var model = await store.ImportAsync();
        var outcomes = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => model.RunLatestAsync()));
        var total = NodeCounts.Sum(outcomes.Select(outcome => outcome.Exact().Nodes));
        Assert.Equal(new(DistinctNodes, 0, (8 * SampleModel.Nodes) - DistinctNodes), total);
    }

    [Fact]
    public async Task A_preview_records_nothing_and_its_work_serves_the_run_that_follows()
    {
        await using var store = Store.Open(Options);
        var model = await store.ImportAsync();
        var preview = await model.PreviewAsync(Model.With(Home, 0.8), cancellation: Cancellation);
        Assert.Equal(Counts(DistinctNodes), preview.Exact().Nodes);
        Assert.Equal((1, 0), (await model.LatestAsync(), (await model.RunsAsync()).Length));

        await model.SetAsync(Home, 0.8);
        Assert.Equal(Counts(0), await RunAsync(store));
    }

    [Theory]
    [InlineData("deleted")]
    [InlineData("not a database")]
    [InlineData("cut short")]
    [InlineData("pages overwritten")]
    [InlineData(
        "UPDATE results SET payload = CAST(substr(payload, 1, 2000) || x'55' || substr(payload, 2002) AS BLOB)"
    )]
    [InlineData("UPDATE results SET payload = NULL")]
    [InlineData("DROP TABLE results")]
    public async Task Stored_results_can_be_lost_or_damaged_and_are_then_rebuilt_and_stored_again(string damage)
    {
        await RunOnceAsync(Options);
        var cache = folder["cache.db"];
        var bytes = File.ReadAllBytes(folder["cache.db"]);
        switch (damage)
        {
            case "deleted":
                File.Delete(cache);
                break;
            case "not a database" or "cut short" or "pages overwritten":
                bytes.AsSpan(damage == "not a database" ? 0 : 4 * 4096).Fill(0x55);
                File.WriteAllBytes(cache, damage == "cut short" ? bytes[..5000] : bytes);
                break;
            default:
                using (var connection = SqliteJournalTests.Raw(cache))
                {
                    connection.Execute(damage);
                }

                break;
        }

        Assert.Equal(Counts(0, rebuilt: DistinctNodes), await RunOnceAsync(Options));
        Assert.Equal(Counts(0), await RunOnceAsync(Options));
    }

    [Fact]
    public async Task A_run_needs_neither_cache()
    {
        Directory.CreateDirectory(folder["cache.db"]);
        Assert.Equal(DistinctNodes, (await RunOnceAsync(Options with { MemoryLimit = 0, Threads = 1 })).Computed);
    }

    [Fact]
    public async Task Stored_results_keep_to_their_limit_and_the_latest_stay()
    {
        const int Limit = 200_000;
        var options = Options with { CacheLimit = Limit };
        await using (var store = Store.Open(options))
        {
            var model = await store.ImportAsync();
            for (var i = 1; i <= 40; i++)
            {
                await model.SetAsync(Fleet, i / 50.0);
                await model.RunLatestAsync();
            }

            await model.SetAsync(Liability, 0.5);
            await model.RunLatestAsync();
        }

        Assert.InRange(new FileInfo(folder["cache.db"]).Length, Limit / 2, Limit * 1.5);
        Assert.Equal(Counts(0), await RunOnceAsync(options));
    }

    public void Dispose() => folder.Dispose();

    private static NodeCounts Counts(int computed, int rebuilt = 0) =>
        new(computed, rebuilt, SampleModel.Nodes - computed - rebuilt);

    private static async Task<NodeCounts> RunAsync(Store store) =>
        (await (await store.ImportAsync()).RunLatestAsync()).Exact().Nodes;

    private static async Task<NodeCounts> RunOnceAsync(StoreOptions options)
    {
        await using var store = Store.Open(options);
        return await RunAsync(store);
    }
}
