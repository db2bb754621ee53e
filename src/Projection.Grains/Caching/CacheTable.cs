using Npgsql;
using Orleans.Configuration;
using Projection.Grains.Postgres;

namespace Projection.Grains.Caching;

/// <summary>The results that all the silos of a PostgreSQL store share.</summary>
internal sealed class CacheTable(PostgresAddress address, long limit) : IResultDatabase
{
    private readonly PostgresDatabase database = new(address, connections: 4);

    public async Task<AdoNetGrainStorageOptions> PrepareAsync()
    {
        await database.PrepareAsync();
        return new() { Invariant = "Npgsql", DataSource = database.Pool };
    }

    /// <summary>Rows that another silo is tidying are left to it.</summary>
    public Task TidyAsync(IReadOnlyList<string> used) =>
        database.UseAsync(async connection =>
        {
            await connection.ExecuteAsync(
                """
                UPDATE results SET used = now() - array_position($1, fingerprint) * interval '1 microsecond'
                WHERE fingerprint IN (SELECT fingerprint FROM results WHERE fingerprint = ANY ($1) FOR UPDATE SKIP LOCKED)
                """,
                [used.Reverse().ToArray()]
            );
            return await connection.ExecuteAsync(
                """
                DELETE FROM results WHERE (SELECT sum(size) FROM results) > $1 AND fingerprint IN (
                    SELECT fingerprint FROM results WHERE fingerprint IN (
                        SELECT fingerprint FROM (SELECT fingerprint, sum(size) OVER (ORDER BY used DESC, fingerprint) AS total FROM results) AS kept WHERE total > $1)
                    FOR UPDATE SKIP LOCKED)
                """,
                limit
            );
        });

    public bool IsDamage(Exception e) =>
        e is PostgresException { SqlState: PostgresErrorCodes.DataCorrupted or PostgresErrorCodes.IndexCorrupted };

    public void Replace()
    {
        using var command = database.Pool.CreateCommand("TRUNCATE results");
        command.ExecuteNonQuery();
    }

    public void Dispose() => database.Dispose();
}
