using Microsoft.Data.Sqlite;
using Orleans.Configuration;
using Projection.Grains.Journals;

namespace Projection.Grains.Caching;

/// <summary>The results of a SQLite store, in a file of their own.</summary>
internal sealed class CacheFile(string path, long limit) : IResultDatabase
{
    private const string Schema = """
        CREATE TABLE IF NOT EXISTS OrleansQuery (QueryKey TEXT PRIMARY KEY, QueryText TEXT NOT NULL);
        CREATE TABLE IF NOT EXISTS results (fingerprint TEXT NOT NULL PRIMARY KEY, payload BLOB);
        CREATE TABLE IF NOT EXISTS uses (fingerprint TEXT PRIMARY KEY, size INTEGER NOT NULL, time REAL NOT NULL) WITHOUT ROWID;
        CREATE TRIGGER IF NOT EXISTS used AFTER INSERT ON results BEGIN
            INSERT INTO uses VALUES (new.fingerprint, length(new.payload), julianday()) ON CONFLICT DO UPDATE SET size = excluded.size, time = excluded.time; END;
        CREATE TRIGGER IF NOT EXISTS dropped AFTER DELETE ON results BEGIN DELETE FROM uses WHERE fingerprint = old.fingerprint; END;
        """;

    // A fingerprint has one result, so writers cannot conflict and every row is version 1.
    private static readonly (string Key, string Text)[] Queries =
    [
        (
            "ReadFromStorageKey",
            "SELECT payload AS PayloadBinary, 1 AS Version FROM results WHERE fingerprint = @GrainIdExtensionString"
        ),
        (
            "WriteToStorageKey",
            "PRAGMA synchronous = OFF; INSERT OR REPLACE INTO results VALUES (@GrainIdExtensionString, @PayloadBinary) RETURNING 1 AS NewGrainStateVersion"
        ),
        (
            "ClearStorageKey",
            "DELETE FROM results WHERE fingerprint = @GrainIdExtensionString RETURNING 2 AS NewGrainStateVersion"
        ),
    ];

    private string ConnectionString { get; } =
        new SqliteConnectionStringBuilder { DataSource = path, DefaultTimeout = 2 }.ToString();

    /// <summary>Where the results of a journal are kept.</summary>
    public static string Beside(string journal) =>
        Path.GetFileName(journal) == "journal.db"
            ? Path.Combine(Path.GetDirectoryName(journal)!, "cache.db")
            : journal + ".cache.db";

    public bool IsDamage(Exception e) =>
        e
            is SqliteException
            {
                SqliteErrorCode: SQLitePCL.raw.SQLITE_ERROR
                    or SQLitePCL.raw.SQLITE_CORRUPT
                    or SQLitePCL.raw.SQLITE_NOTADB
            };

    public Task<AdoNetGrainStorageOptions> PrepareAsync()
    {
        try
        {
            Prepare();
        }
        catch (Exception e) when (IsDamage(e))
        {
            Replace();
        }

        return Task.FromResult(
            new AdoNetGrainStorageOptions { Invariant = "System.Data.SQLite", ConnectionString = ConnectionString }
        );
    }

    public Task TidyAsync(IReadOnlyList<string> used) =>
        Task.Run(() =>
        {
            using var connection = Open();
            connection.Execute(
                """
                UPDATE uses SET time = julianday() - (json_array_length($1) - place) * 1e-9
                    FROM (SELECT value, max(key) AS place FROM json_each($1) GROUP BY value) WHERE fingerprint = value;
                DELETE FROM results WHERE fingerprint IN (
                    SELECT fingerprint FROM (SELECT fingerprint, sum(size) OVER (ORDER BY time DESC, fingerprint) AS total FROM uses) WHERE total > $2)
                """,
                $"[{string.Join(',', used.Select(fingerprint => $"\"{fingerprint}\""))}]",
                limit
            );
        });

    public void Replace()
    {
        Dispose();
        foreach (var suffix in new[] { "", "-wal", "-shm" })
        {
            File.Delete(path + suffix);
        }

        Prepare();
    }

    public void Dispose()
    {
        using var connection = new SqliteConnection(ConnectionString);
        SqliteConnection.ClearPool(connection);
    }

    private void Prepare()
    {
        using var connection = Open();
        if (
            connection.Number("SELECT count(*) FROM sqlite_schema WHERE name = 'OrleansQuery'") == 1
            && connection
                .Rows(
                    row => (row.GetString(0), row.GetString(1)),
                    "SELECT QueryKey, QueryText FROM OrleansQuery ORDER BY rowid"
                )
                .SequenceEqual(Queries)
        )
        {
            return;
        }

        connection.Execute("PRAGMA auto_vacuum = FULL; PRAGMA journal_mode = WAL");
        using var transaction = connection.BeginTransaction();
        connection.Execute($"{Schema} DELETE FROM OrleansQuery");
        foreach (var (key, text) in Queries)
        {
            connection.Execute("INSERT INTO OrleansQuery VALUES ($1, $2)", key, text);
        }

        transaction.Commit();
    }

    private SqliteConnection Open()
    {
        var connection = new SqliteConnection(ConnectionString);
        try
        {
            connection.Open();
            connection.Execute("PRAGMA busy_timeout = 500; PRAGMA synchronous = OFF");
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }
}
