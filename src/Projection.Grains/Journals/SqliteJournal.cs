using Microsoft.Data.Sqlite;
using Projection.Grains.Observability;

namespace Projection.Grains.Journals;

/// <summary>
/// The journal in a SQLite file, which is not touched until its first use. Readers do not wait for the writer.
/// </summary>
internal sealed class SqliteJournal : IJournal, IDisposable
{
    private readonly SqliteLane reader;
    private readonly SqliteLane writer;

    /// <param name="patience">How long to wait for another process's lock.</param>
    /// <param name="opened">Sees each new connection.</param>
    public SqliteJournal(string path, TimeSpan? patience = null, Action<SqliteConnection>? opened = null)
    {
        path = Path.GetFullPath(path);
        var wait = patience ?? TimeSpan.FromSeconds(10);
        reader = new(path, wait, Open);
        writer = new(path, wait, Open);

        SqliteConnection Open()
        {
            var connection = JournalFile.Open(path, wait);
            opened?.Invoke(connection);
            return connection;
        }
    }

    public async Task<bool> AppendAsync(params Batch[] batches)
    {
        using var timing = Telemetry.Append(batches[0].Stream);
        return await WriteAsync(batches.Any(batch => batch.IsDurable), connection =>
        {
            if (batches.Any(batch => Version(connection, batch.Stream) != batch.Events[0].Version - 1))
            {
                return false;
            }

            Array.ForEach(batches, batch => Insert(connection, batch));
            return true;
        });
    }

    public Task<int> VersionAsync(string stream) => reader.UseAsync(connection => Version(connection, stream));

    public Task<StoredEvent[]> ReadAsync(string stream, int after = 0, int until = int.MaxValue) =>
        reader.UseAsync(connection =>
            connection.Rows(
                row => EventRow.Read(row, Body(connection, row)),
                EventRow.SelectEvents,
                stream,
                after,
                until
            )
        );

    public Task<int?> FindAsync(string stream, Guid command) =>
        reader.UseAsync(connection =>
            (int?)
                connection.Number(
                    "SELECT version FROM events WHERE stream = $1 AND command = $2",
                    stream,
                    command.ToString()
                )
        );

    public Task<string[]> ListAsync(string prefix, bool onlyOpen = false) =>
        reader.UseAsync(connection =>
            connection.Rows(
                row => row.GetString(0),
                $"SELECT name FROM streams WHERE name >= $1 AND name < $2 {(onlyOpen ? "AND ended = 0" : "")} ORDER BY name",
                prefix,
                prefix + EventRow.AfterAnyName
            )
        );

    public Task<Snapshot?> ReadSnapshotAsync(string stream, int until) =>
        reader.UseAsync(connection =>
            connection
                .Rows(
                    row => new Snapshot(row.GetInt32(2), Body(connection, row)),
                    EventRow.SelectSnapshot,
                    stream,
                    until
                )
                .FirstOrDefault()
        );

    public Task WriteSnapshotAsync(string stream, Snapshot snapshot) =>
        WriteAsync(isDurable: false, connection =>
            connection.Execute(
                "INSERT OR REPLACE INTO snapshots VALUES ($1, $2, $3, $4)",
                stream,
                snapshot.Version,
                Attach(connection, snapshot.Body),
                snapshot.Body.Json
            )
        );

    public Task PruneStepsAsync(string prefix, int keep) =>
        WriteAsync(isDurable: false, connection => connection.Execute(
                """
                DELETE FROM events INDEXED BY steps WHERE type = 'step_projected' AND stream >= $1
                    AND stream <= (SELECT name FROM streams WHERE name >= $1 AND name < $2 ORDER BY name DESC LIMIT 1 OFFSET $3)
                    AND (SELECT ended FROM streams WHERE name = stream)
                """,
                prefix,
                prefix + EventRow.AfterAnyName,
                keep
            ));

    public Task<int> NoteNodesAsync(long engine, long[] nodes) =>
        WriteAsync(isDurable: false, connection =>
            connection.Execute(
                "INSERT OR IGNORE INTO nodes SELECT $1, value FROM json_each($2)",
                engine,
                $"[{string.Join(',', nodes)}]"
            )
        );

    public void Dispose()
    {
        reader.Dispose();
        writer.Dispose();
    }

    private static int Version(SqliteConnection connection, string stream) =>
        (int)(connection.Number("SELECT version FROM streams WHERE name = $1", stream) ?? 0);

    private static void Insert(SqliteConnection connection, Batch batch)
    {
        connection.Execute(
            "INSERT OR REPLACE INTO streams VALUES ($1, $2, $3)",
            batch.Stream,
            batch.Events[^1].Version,
            batch.EndsStream
        );
        foreach (var e in batch.Events)
        {
            connection.Execute(
                "INSERT INTO events VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
                batch.Stream,
                e.Version,
                e.Type,
                e.Schema,
                EventRow.Time(e),
                e.Command?.ToString(),
                Attach(connection, e.Body),
                e.Body.Json
            );
        }
    }

    /// <summary>Stores the tables, and returns their hashes.</summary>
    private static string Attach(SqliteConnection connection, Payload payload) =>
        string.Join(
            ' ',
            (payload.Contents?.AsEnumerable() ?? []).Select(content =>
            {
                connection.Execute("INSERT OR IGNORE INTO contents VALUES ($1, $2)", content.Key, content.Value);
                return content.Key;
            })
        );

    private static Payload Body(SqliteConnection connection, SqliteDataReader row) =>
        new(
            row.GetString(0),
            row.GetString(1) is [_, ..] hashes
                ? hashes.Split(' ').ToDictionary(hash => hash, hash => Content(connection, hash))
                : null
        );

    private static byte[] Content(SqliteConnection connection, string hash) =>
        connection.Rows(row => row.GetFieldValue<byte[]>(0), "SELECT body FROM contents WHERE hash = $1", hash)
            is [var bytes]
        && EventRow.IsIntact(hash, bytes)
            ? bytes
            : throw new SqliteException($"The table {hash} is missing or altered.", SQLitePCL.raw.SQLITE_CORRUPT);

    private Task<T> WriteAsync<T>(bool isDurable, Func<SqliteConnection, T> write) =>
        writer.UseAsync(connection =>
        {
            connection.Execute(isDurable ? "PRAGMA synchronous = FULL" : "PRAGMA synchronous = NORMAL");
            using var transaction = connection.BeginTransaction();
            var result = write(connection);
            transaction.Commit();
            return result;
        });
}
