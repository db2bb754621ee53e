using Npgsql;
using Projection.Modeling.Faults;

namespace Projection.Grains.Postgres;

/// <summary>
/// Creates and migrates the schema of a store. Processes that start together take turns, and the later ones find it
/// done.
/// </summary>
internal static class PostgresSchema
{
    /// <summary>"PROJ".</summary>
    private const int LockKey = 0x50524F4A;

    /// <summary>Step n leads to format n. A released step is never edited.</summary>
    public static IReadOnlyList<string> Steps { get; } = [Script("format-1.sql")];

    /// <exception cref="InputException">The schema is something else, or comes from a newer release.</exception>
    public static async Task MigrateAsync(
        NpgsqlConnection connection,
        PostgresAddress address,
        IReadOnlyList<string> steps
    )
    {
        if (await FormatAsync(connection, address, steps.Count) == steps.Count)
        {
            return;
        }

        await using var transaction = await connection.BeginTransactionAsync(System.Data.IsolationLevel.ReadCommitted);
        await connection.ExecuteAsync(
            $"SET LOCAL idle_in_transaction_session_timeout = '8s'; SELECT pg_advisory_xact_lock({LockKey})"
        );
        var format = await FormatAsync(connection, address, steps.Count);
        if (format == 0)
        {
            await CreateAsync(connection, address);
        }

        foreach (var step in steps.Skip(format))
        {
            await connection.ExecuteAsync(step);
        }

        await connection.ExecuteAsync("UPDATE store_format SET version = $1", steps.Count);
        await transaction.CommitAsync();
    }

    /// <summary>0 where there is no store yet.</summary>
    public static async Task<int> FormatAsync(NpgsqlConnection connection, PostgresAddress address, int known)
    {
        var tables = await connection.ValuesAsync<string>(
            "SELECT tablename::text FROM pg_tables WHERE schemaname = $1",
            PostgresAddress.Schema
        );
        if (tables.Length == 0)
        {
            return 0;
        }

        var where = new Location($"{address}");
        var format =
            tables.Contains("store_format")
            && await connection.ValuesAsync<int>($"SELECT version FROM {PostgresAddress.Schema}.store_format")
                is [var stated]
                ? stated
                : throw new InputException(
                    where,
                    $"its schema '{PostgresAddress.Schema}' is not a Projection store, or is damaged",
                    "Choose another database, or restore this one from a backup"
                );
        return format <= known
            ? format
            : throw new InputException(
                where,
                $"a newer release of Projection wrote this store, in format {format}; this one reads formats up to {known}",
                "Update Projection. The store was not changed"
            );
    }

    private static async Task CreateAsync(NpgsqlConnection connection, PostgresAddress address)
    {
        if (connection.PostgresParameters["server_encoding"] is not "UTF8" and var encoding)
        {
            throw new InputException(
                new Location($"{address}"),
                $"the database is encoded in {encoding}, which cannot hold every name",
                "Create one with: createdb --encoding UTF8 --template template0"
            );
        }

        // IF NOT EXISTS would still ask for the right to create one, which the owner of a ready schema need not have.
        if (
            await connection.ValuesAsync<int>("SELECT 1 FROM pg_namespace WHERE nspname = $1", PostgresAddress.Schema)
            is []
        )
        {
            await connection.ExecuteAsync($"CREATE SCHEMA {PostgresAddress.Schema}");
        }

        await connection.ExecuteAsync(
            $"CREATE TABLE {PostgresAddress.Schema}.store_format (version integer NOT NULL); INSERT INTO store_format VALUES (0)"
        );
    }

    private static string Script(string name)
    {
        using var reader = new StreamReader(typeof(PostgresSchema).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
