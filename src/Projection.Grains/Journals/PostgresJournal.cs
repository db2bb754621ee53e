using Npgsql;
using Projection.Grains.Observability;
using Projection.Grains.Postgres;

namespace Projection.Grains.Journals;

/// <summary>
/// The journal in a PostgreSQL database. Every append is durable, and none leaves a transaction open between two
/// messages.
/// </summary>
internal sealed class PostgresJournal(PostgresAddress address) : IJournal, IDisposable
{
    private readonly PostgresDatabase database = new(address, connections: 8);

    /// <summary>Apart, so that the many steps of a run never keep an edit waiting.</summary>
    private readonly PostgresDatabase notes = new(address, connections: 2);

    public async Task<bool> AppendAsync(params Batch[] batches)
    {
        using var timing = Telemetry.Append(batches[0].Stream);
        var events = batches.SelectMany(batch => batch.Events).ToArray();
        T[] OfBatches<T>(Converter<Batch, T> column) => Array.ConvertAll(batches, column);
        T[] OfEvents<T>(Converter<StoredEvent, T> column) => Array.ConvertAll(events, column);
        return await database.UseAsync(async connection =>
        {
            await AttachAsync(connection, OfEvents(e => e.Body));
            return (
                await connection.ValuesAsync<bool>(
                    "SELECT append($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)",
                    OfBatches(batch => batch.Stream),
                    OfBatches(batch => batch.Events[0].Version),
                    OfBatches(batch => batch.Events[^1].Version),
                    OfBatches(batch => batch.EndsStream),
                    batches.SelectMany(batch => batch.Events, (batch, _) => batch.Stream).ToArray(),
                    OfEvents(e => e.Version),
                    OfEvents(e => e.Type),
                    OfEvents(e => e.Schema),
                    OfEvents(EventRow.Time),
                    OfEvents(e => e.Command?.ToString()),
                    OfEvents(e => EventRow.Hashes(e.Body)),
                    OfEvents(e => e.Body.Json)
                )
            )[0];
        });
    }

    public async Task<int> VersionAsync(string stream) =>
        (await ValuesAsync<int>("SELECT version FROM streams WHERE name = $1", stream)).FirstOrDefault();

    public Task<StoredEvent[]> ReadAsync(string stream, int after = 0, int until = int.MaxValue) =>
        database.RepeatablyAsync(async connection =>
        {
            var rows = await connection.RowsAsync(
                row => (Event: EventRow.Read(row, new(row.GetString(0))), Hashes: row.GetString(1)),
                EventRow.SelectEvents,
                stream,
                after,
                until
            );
            var events = new StoredEvent[rows.Length];
            foreach (var (i, (stored, hashes)) in rows.Index())
            {
                events[i] = hashes is ""
                    ? stored
                    : stored with
                    {
                        Body = await BodyAsync(connection, stored.Body.Json, hashes),
                    };
            }

            return events;
        });

    public async Task<int?> FindAsync(string stream, Guid command) =>
        (
            await ValuesAsync<int?>(
                "SELECT version FROM events WHERE stream = $1 AND command = $2",
                stream,
                command.ToString()
            )
        ).FirstOrDefault();

    public Task<string[]> ListAsync(string prefix, bool onlyOpen = false) =>
        ValuesAsync<string>(
            $"SELECT name FROM streams WHERE name >= $1 AND name < $2 {(onlyOpen ? "AND NOT ended" : "")} ORDER BY name",
            prefix,
            prefix + EventRow.AfterAnyName
        );

    public Task<Snapshot?> ReadSnapshotAsync(string stream, int until) =>
        database.RepeatablyAsync(async connection =>
            await connection.RowsAsync(
                row => (Json: row.GetString(0), Hashes: row.GetString(1), Version: row.GetInt32(2)),
                EventRow.SelectSnapshot,
                stream,
                until
            )
                is [var found]
                ? new Snapshot(found.Version, await BodyAsync(connection, found.Json, found.Hashes))
                : null
        );

    public Task WriteSnapshotAsync(string stream, Snapshot snapshot) =>
        database.RepeatablyAsync(async connection =>
        {
            await AttachAsync(connection, snapshot.Body);
            return await connection.ExecuteAsync(
                "INSERT INTO snapshots VALUES ($1, $2, $3, $4) ON CONFLICT (stream, version) DO UPDATE SET contents = excluded.contents, body = excluded.body",
                stream,
                snapshot.Version,
                EventRow.Hashes(snapshot.Body),
                snapshot.Body.Json
            );
        });

    public Task PruneStepsAsync(string prefix, int keep) =>
        database.RepeatablyAsync(connection =>
            connection.ExecuteAsync(
                """
                DELETE FROM events WHERE type = 'step_projected' AND stream >= $1
                    AND stream <= (SELECT name FROM streams WHERE name >= $1 AND name < $2 ORDER BY name DESC LIMIT 1 OFFSET $3)
                    AND (SELECT ended FROM streams WHERE name = stream)
                """,
                prefix,
                prefix + EventRow.AfterAnyName,
                keep
            )
        );

    /// <summary>
    /// In order, so that two writers cannot wait for each other. It serves only the counts, so it does not wait for the
    /// disk.
    /// </summary>
    public Task<int> NoteNodesAsync(long engine, long[] nodes) =>
        notes.RepeatablyAsync(connection =>
            connection.ExecuteAsync(
                "INSERT INTO nodes SELECT $1, hash FROM unnest($2) AS hash, set_config('synchronous_commit', 'off', true) ORDER BY hash ON CONFLICT DO NOTHING",
                engine,
                nodes
            )
        );

    public void Dispose()
    {
        database.Dispose();
        notes.Dispose();
    }

    /// <summary>Stores the tables that are new. One whose event is then refused stays, unused.</summary>
    private static async Task AttachAsync(NpgsqlConnection connection, params Payload[] payloads)
    {
        foreach (var (hash, table) in payloads.SelectMany(payload => payload.Contents?.AsEnumerable() ?? []))
        {
            if (await connection.ValuesAsync<int>("SELECT 1 FROM contents WHERE hash = $1", hash) is [])
            {
                await connection.ExecuteAsync(
                    "INSERT INTO contents VALUES ($1, $2) ON CONFLICT DO NOTHING",
                    hash,
                    table
                );
            }
        }
    }

    private Task<T[]> ValuesAsync<T>(string sql, params object?[] values) =>
        database.RepeatablyAsync(connection => connection.ValuesAsync<T>(sql, values));

    private async Task<Payload> BodyAsync(NpgsqlConnection connection, string json, string hashes)
    {
        var tables = new Dictionary<string, byte[]>();
        foreach (var hash in hashes.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            tables[hash] =
                await connection.ValuesAsync<byte[]>("SELECT body FROM contents WHERE hash = $1", hash) is [var bytes]
                && EventRow.IsIntact(hash, bytes)
                    ? bytes
                    : throw new IOException(
                        $"The store {address} is damaged: the table {hash} is missing or altered. Restore it from a backup."
                    );
        }

        return new(json, tables.Count == 0 ? null : tables);
    }
}
