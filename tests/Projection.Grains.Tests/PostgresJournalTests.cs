using Npgsql;
using Projection.Grains.Client;
using Projection.Grains.Journals;
using Projection.Grains.Models;
using Projection.Grains.Postgres;
using Projection.Grains.Runs;
using Projection.Modeling.Faults;
using static Projection.Grains.Tests.SampleModel;
using static Projection.Grains.Tests.TestDatabases;

namespace Projection.Grains.Tests;

public sealed class PostgresJournalTests(TestDatabases databases)
    : JournalContract,
        IClassFixture<TestDatabases>,
        IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly List<PostgresJournal> journals = [];

    private string Address => field ??= databases.Create();

    [Theory]
    [InlineData("UPDATE events SET body = '{}'")]
    [InlineData("DELETE FROM events")]
    [InlineData("TRUNCATE events")]
    public async Task The_database_itself_refuses_to_rewrite_history(string sql)
    {
        await Connect().AppendAsync(new Batch("a", [Event(1)]));
        Assert.Contains(
            "events are never",
            Assert.Throws<PostgresException>(() => Execute(Address, sql)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(
        "CREATE TABLE store_format AS SELECT 2 AS version",
        "a newer release of Projection wrote this store, in format 2"
    )]
    [InlineData("CREATE TABLE policies (x integer)", "not a Projection store")]
    public async Task A_newer_store_or_another_programs_schema_is_refused_and_left_as_it_is(string sql, string cause)
    {
        Execute(Address, $"CREATE SCHEMA projection; {sql}");
        Assert.Contains(
            cause,
            (await Assert.ThrowsAsync<InputException>(() => Connect().VersionAsync("a"))).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(1L, Scalar(Address, "SELECT count(*) FROM pg_tables WHERE schemaname = 'projection'"));
    }

    [Fact]
    public async Task A_database_that_cannot_hold_every_name_is_refused()
    {
        using var journal = new PostgresJournal(PostgresAddress.Parse(databases.Create("ENCODING LATIN1")));
        Assert.Contains(
            "encoded in LATIN1",
            (await Assert.ThrowsAsync<InputException>(() => journal.VersionAsync("a"))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Processes_that_migrate_together_take_each_step_once_and_a_step_that_fails_changes_nothing()
    {
        await Connect().AppendAsync(new Batch("a", [Event(1)]));
        var address = PostgresAddress.Parse(Address);
        using var database = new PostgresDatabase(address, connections: 4);
        Task MigrateAsync(string step) =>
            database.UseAsItIsAsync(async connection =>
            {
                await PostgresSchema.MigrateAsync(connection, address, [.. PostgresSchema.Steps, step]);
                return true;
            });

        await Assert.ThrowsAsync<IOException>(() =>
            MigrateAsync("CREATE TABLE later AS SELECT * FROM events; SELECT 1 / 0")
        );
        Assert.Single(await Connect().ReadAsync("a"));
        await Task.WhenAll(
            Enumerable.Range(0, 4).Select(_ => MigrateAsync("CREATE TABLE later AS SELECT * FROM events"))
        );
        Assert.Equal(
            $"{PostgresSchema.Steps.Count + 1} 1",
            Scalar(Address, "SELECT version || ' ' || (SELECT count(*) FROM later) FROM store_format")
        );
    }

    [Fact]
    public async Task A_reading_does_not_notice_that_the_database_has_dropped_its_connection()
    {
        var journal = Connect();
        await journal.AppendAsync(new Batch("a", [Event(1)]));
        Execute(
            Address,
            "SELECT count(pg_terminate_backend(pid, 5000)) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"
        );
        Assert.Equal(1, await journal.VersionAsync("a"));
    }

    [Fact]
    public async Task Results_outlive_the_process_within_their_limit()
    {
        async Task<NodeCounts> RunAsync(long limit)
        {
            await using var store = Store.Open(new(Address) { CacheLimit = limit });
            return (await (await store.ImportAsync()).RunLatestAsync()).Exact().Nodes;
        }

        Assert.Equal(new(DistinctNodes, 0, SampleModel.Nodes - DistinctNodes), await RunAsync(1 << 20));
        var size = (long)Scalar(Address, "SELECT sum(size) FROM results")!;
        Assert.Equal(new(0, 0, SampleModel.Nodes), await RunAsync(size));
        await RunAsync(size - 1);
        Assert.InRange((long)Scalar(Address, "SELECT sum(size) FROM results")!, 1, size - 1);
    }

    [Fact]
    public async Task A_store_in_use_is_copied_to_PostgreSQL_and_back_with_every_row()
    {
        var first = folder["first/journal.db"];
        var last = folder["last/journal.db"];
        await using var original = Store.Open(new(first));
        var model = await original.ImportAsync();
        await model.SetAsync(Home, 0.8, new Stamp("actuary", "l'été 🙂"));
        await model.NameAsync("board", 2, SampleModel.Stamp);
        await model.RunLatestAsync();
        using var journal = new SqliteJournal(first);
        byte[] table = [0, 1, 255];
        var body = new Payload(
            "{}",
            new Dictionary<string, byte[]>
            {
                [Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(table))] = table,
            }
        );
        await journal.AppendAsync(new Batch("other", [Event(1) with { Body = body }]));
        await journal.WriteSnapshotAsync("other", new(1, body));

        // Two versions, the files, a name, a run of four steps, and the other event.
        Assert.Equal(new(1, 2, 11), await StoreCopy.RunAsync(first, Address, Cancellation));
        await StoreCopy.RunAsync(Address, last, Cancellation);
        Assert.Equal(Rows(first), Rows(last));

        await using var moved = Store.Open(new(Address));
        var copy = await moved.ModelAsync("sample");
        Assert.Equal(Model.With(Home, 0.8), (await copy.ReadAsync(await copy.ResolveAsync("board"))).Model);
        Assert.Equal(3, (await copy.SetAsync(Home, 0.9)).Version);
        Assert.Contains(
            "already holds a history",
            (await Assert.ThrowsAsync<InputException>(() => StoreCopy.RunAsync(first, Address, Cancellation))).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(3, await copy.LatestAsync());
    }

    [Fact]
    public async Task A_damaged_or_missing_store_is_not_copied()
    {
        Assert.Contains(
            "no store here",
            (
                await Assert.ThrowsAsync<InputException>(() =>
                    StoreCopy.RunAsync(Address, folder["copy.db"], Cancellation)
                )
            ).Message,
            StringComparison.Ordinal
        );
        Assert.False(File.Exists(folder["copy.db"]));

        await Connect()
            .AppendAsync(
                new Batch("a", [Event(1) with { Body = new("{}", new Dictionary<string, byte[]> { ["00"] = [1] }) }])
            );
        Assert.Contains(
            "is damaged",
            (
                await Assert.ThrowsAsync<IOException>(() =>
                    StoreCopy.RunAsync(Address, folder["copy.db"], Cancellation)
                )
            ).Message,
            StringComparison.Ordinal
        );
        Assert.Empty(Rows(folder["copy.db"]));
    }

    public void Dispose()
    {
        journals.ForEach(journal => journal.Dispose());
        folder.Dispose();
    }

    private protected override IJournal Connect()
    {
        journals.Add(new(PostgresAddress.Parse(Address)));
        return journals[^1];
    }

    private protected override long CountTables() => (long)Scalar(Address, "SELECT count(*) FROM contents")!;

    private static List<string> Rows(string path)
    {
        using var connection = SqliteJournalTests.Raw(path);
        return
        [
            .. connection
                .Rows(row => row.GetString(0), "SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name")
                .SelectMany(table =>
                    connection.Rows(
                        row =>
                            string.Join(
                                '|',
                                Enumerable
                                    .Range(0, row.FieldCount)
                                    .Select(i =>
                                        row[i] is byte[] bytes
                                            ? Convert.ToHexString(bytes)
                                            : $"{row[i].GetType().Name} {row[i]}"
                                    )
                            ),
                        $"SELECT * FROM {table} ORDER BY 1, 2"
                    )
                ),
        ];
    }
}
