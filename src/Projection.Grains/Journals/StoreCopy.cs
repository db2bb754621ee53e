using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;
using Projection.Grains.Postgres;
using Projection.Modeling.Faults;

namespace Projection.Grains.Journals;

internal sealed record CopiedStore(long Models, long Versions, long Events);

/// <summary>
/// Copies a journal as it stood at one instant into an empty one, whole or not at all. Either may be in SQLite or
/// PostgreSQL.
/// </summary>
internal static class StoreCopy
{
    /// <summary>Each table, with a letter for the type of each column.</summary>
    private static readonly (string Name, string Types)[] Tables =
    [
        ("contents", "tb"),
        ("streams", "ti?"),
        ("events", "tititttt"),
        ("snapshots", "titt"),
        ("nodes", "ll"),
    ];

    public static Task<CopiedStore> RunAsync(string from, string to, CancellationToken cancellation)
    {
        var source = NameOf(from);
        var target = NameOf(to);
        return source == target
            ? throw new InputException(
                new Location(target),
                "a store cannot be copied onto itself",
                "Name a new file or an empty database"
            )
            : UseAsync(from, mustExist: true, reading => UseAsync(to, mustExist: false, async writing =>
                {
                    try
                    {
                        return await CopyAsync(reading, writing, source, target, cancellation);
                    }
                    catch (DbException e)
                    {
                        throw new IOException(
                            $"Nothing was copied from {source} to {target} ({e.GetBaseException().Message.TrimEnd('.')}). Check both stores, and try again."
                        );
                    }
                }));
    }

    /// <summary>Without a password.</summary>
    public static string NameOf(string store) =>
        PostgresAddress.IsMeant(store) ? $"{PostgresAddress.Parse(store)}" : Path.GetFullPath(store);

    private static async Task<T> UseAsync<T>(string store, bool mustExist, Func<DbConnection, Task<T>> work)
    {
        var missing = new InputException(
            new Location(NameOf(store)),
            "there is no store here",
            "Name a journal, such as .projection/journal.db in a model's folder, or a database that holds one"
        );
        if (PostgresAddress.IsMeant(store))
        {
            using var database = new PostgresDatabase(PostgresAddress.Parse(store), connections: 1);
            return
                mustExist
                && await database.UseAsItIsAsync(connection =>
                    PostgresSchema.FormatAsync(connection, database.Address, PostgresSchema.Steps.Count)
                ) == 0
                ? throw missing
                : await database.UseAsync(connection => work(connection));
        }

        await using var file = mustExist && !File.Exists(store) ? throw missing : Open(NameOf(store));
        return await work(file);
    }

    private static SqliteConnection Open(string path)
    {
        try
        {
            return JournalFile.Open(path, TimeSpan.FromSeconds(10));
        }
        catch (Exception e) when (e is SqliteException or UnauthorizedAccessException or IOException)
        {
            throw SqliteLane.Explain(path, e);
        }
    }

    private static async Task<CopiedStore> CopyAsync(
        DbConnection from,
        DbConnection to,
        string source,
        string target,
        CancellationToken cancellation
    )
    {
        // Neither kind of reading holds up the source's writers.
        await using var reading = from is SqliteConnection file
            ? file.BeginTransaction(deferred: true)
            : await from.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        await using var writing = await to.BeginTransactionAsync(cancellation);
        await ScalarAsync(to, to is NpgsqlConnection ? "LOCK streams IN EXCLUSIVE MODE" : "SELECT 1");
        if (await CountAsync(to, "count(*) FROM streams") > 0)
        {
            throw new InputException(
                new Location(target),
                "this store already holds a history, which a copy never replaces",
                "Name a new file or an empty database"
            );
        }

        await ScalarAsync(to, "DELETE FROM contents; DELETE FROM nodes");
        foreach (var (table, types) in Tables)
        {
            var rows = RowsAsync(from, table, types, source, cancellation);
            await (
                to is NpgsqlConnection database
                    ? WriteAsync(database, table, rows)
                    : WriteAsync((SqliteConnection)to, table, types.Length, rows)
            );
        }

        const string Models = $"FROM streams WHERE name LIKE '{StreamNames.Models}%'";
        var copied = new CopiedStore(
            await CountAsync(to, $"count(*) {Models}"),
            await CountAsync(to, $"coalesce(sum(version), 0) {Models}"),
            await CountAsync(to, "count(*) FROM events")
        );
        await writing.CommitAsync(cancellation);
        return copied;
    }

    private static async IAsyncEnumerable<object[]> RowsAsync(
        DbConnection connection,
        string table,
        string types,
        string source,
        [System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken cancellation
    )
    {
        await using var command = connection.CreateCommand();
        command.CommandText = $"SELECT * FROM {table}";
        command.CommandTimeout = 60;
        await using var row = await command.ExecuteReaderAsync(cancellation);
        while (await row.ReadAsync(cancellation))
        {
            object[] values =
            [
                .. types.Select(
                    (type, i) =>
                        row.IsDBNull(i)
                            ? DBNull.Value
                            : type switch
                            {
                                't' => row.GetString(i),
                                'i' => row.GetInt32(i),
                                'l' => row.GetInt64(i),
                                '?' => row.GetBoolean(i),
                                _ => (object)row.GetFieldValue<byte[]>(i),
                            }
                ),
            ];
            yield return values[1] is not byte[] bytes || EventRow.IsIntact((string)values[0], bytes)
                ? values
                : throw new IOException(
                    $"The store {source} is damaged: the table {values[0]} is altered. Nothing was copied."
                );
        }
    }

    private static async Task WriteAsync(NpgsqlConnection connection, string table, IAsyncEnumerable<object[]> rows)
    {
        await using var import = await connection.BeginBinaryImportAsync($"COPY {table} FROM STDIN (FORMAT BINARY)");
        import.Timeout = TimeSpan.FromMinutes(5);
        await foreach (var row in rows)
        {
            await import.WriteRowAsync(default, row);
        }

        await import.CompleteAsync();
    }

    private static async Task WriteAsync(
        SqliteConnection connection,
        string table,
        int columns,
        IAsyncEnumerable<object[]> rows
    )
    {
        var sql =
            $"INSERT INTO {table} VALUES ({string.Join(", ", Enumerable.Range(1, columns).Select(i => $"${i}"))})";
        await foreach (var row in rows)
        {
            connection.Execute(sql, row);
        }
    }

    private static async Task<long> CountAsync(DbConnection connection, string what) =>
        (long)(await ScalarAsync(connection, $"SELECT {what}"))!;

    private static async Task<object?> ScalarAsync(DbConnection connection, string sql)
    {
        await using var command = connection.CreateCommand();
        command.CommandText = sql;
        return await command.ExecuteScalarAsync();
    }
}
