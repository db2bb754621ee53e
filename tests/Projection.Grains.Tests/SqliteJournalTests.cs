using Microsoft.Data.Sqlite;
using Projection.Grains.Journals;
using Projection.Modeling.Faults;

namespace Projection.Grains.Tests;

public sealed class SqliteJournalTests : JournalContract, IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly List<SqliteJournal> journals = [];

    private string Path => folder["journal.db"];

    [Theory]
    [InlineData("UPDATE events SET body = '{}'")]
    [InlineData("DELETE FROM events")]
    public async Task The_file_itself_refuses_to_rewrite_history(string sql)
    {
        await Connect().AppendAsync(new Batch("a", [Event(1)]));
        using var connection = Raw(Path);
        Assert.Contains(
            "events are never",
            Assert.Throws<SqliteException>(() => connection.Execute(sql)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(
        "PRAGMA application_id = 1347571530; PRAGMA user_version = 2; CREATE TABLE later (x)",
        "a newer release of Projection wrote this store, in format 2"
    )]
    [InlineData("CREATE TABLE policies (x)", "not a Projection store")]
    [InlineData(null, "not a Projection store")]
    public async Task A_newer_store_or_another_kind_of_file_is_refused_and_left_as_it_is(string? sql, string cause)
    {
        if (sql is null)
        {
            folder.Write("journal.db", "origin,development,cumulative\n2020,1,100\n");
        }
        else
        {
            using var connection = Raw(Path);
            connection.Execute(sql);
        }

        var before = File.ReadAllBytes(Path);
        var refusal = await Assert.ThrowsAsync<InputException>(() => Connect().AppendAsync(new Batch("a", [Event(1)])));
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(Path));
    }

    [Fact]
    public async Task A_lock_that_is_never_released_is_an_error_and_later_appends_work()
    {
        using var journal = new SqliteJournal(Path, TimeSpan.FromSeconds(1));
        await journal.AppendAsync(new Batch("a", [Event(1)]));
        using (var other = Raw(Path))
        {
            other.Execute("BEGIN IMMEDIATE");
            var failure = await Assert.ThrowsAsync<IOException>(() => journal.AppendAsync(new Batch("a", [Event(2)])));
            Assert.Contains("locked by another program", failure.Message, StringComparison.Ordinal);
            Assert.Single(await journal.ReadAsync("a"));
        }

        Assert.True(await journal.AppendAsync(new Batch("a", [Event(2)])));
    }

    [Fact]
    public async Task A_table_that_no_longer_matches_its_hash_is_an_error()
    {
        await Connect()
            .AppendAsync(
                new Batch(
                    "a",
                    [Event(1) with { Body = new("{}", new Dictionary<string, byte[]> { [new('0', 64)] = [1, 2, 3] }) }]
                )
            );
        Assert.Contains(
            "is damaged",
            (await Assert.ThrowsAsync<IOException>(() => Connect().ReadAsync("a"))).Message,
            StringComparison.Ordinal
        );
    }

    public void Dispose()
    {
        journals.ForEach(journal => journal.Dispose());
        folder.Dispose();
    }

    internal static SqliteConnection Raw(string path)
    {
        var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        connection.Open();
        return connection;
    }

    private protected override IJournal Connect()
    {
        journals.Add(new(Path));
        return journals[^1];
    }

    private protected override long CountTables()
    {
        using var connection = Raw(Path);
        return connection.Number("SELECT count(*) FROM contents")!.Value;
    }
}
