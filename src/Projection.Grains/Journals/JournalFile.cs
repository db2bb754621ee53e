using Microsoft.Data.Sqlite;
using Projection.Modeling.Faults;

namespace Projection.Grains.Journals;

/// <summary>
/// Opens a SQLite journal, creating it if need be. A file that is not a journal of a known format is left as it is.
/// </summary>
internal static class JournalFile
{
    /// <summary>Rises with any change to the tables that an earlier release could not read.</summary>
    public const int Format = 1;

    /// <summary>"PROJ".</summary>
    private const int ApplicationId = 0x50524F4A;

    private const string Schema = """
        CREATE TABLE streams (name TEXT PRIMARY KEY, version INTEGER NOT NULL, ended INTEGER NOT NULL) WITHOUT ROWID;
        CREATE INDEX open_streams ON streams (name) WHERE ended = 0;
        CREATE TABLE events (
            stream TEXT NOT NULL, version INTEGER NOT NULL, type TEXT NOT NULL, schema INTEGER NOT NULL, time TEXT NOT NULL,
            command TEXT, contents TEXT NOT NULL, body TEXT NOT NULL, PRIMARY KEY (stream, version));
        CREATE UNIQUE INDEX commands ON events (stream, command) WHERE command IS NOT NULL;
        CREATE INDEX steps ON events (stream) WHERE type = 'step_projected';
        CREATE TABLE contents (hash TEXT PRIMARY KEY, body BLOB NOT NULL);
        CREATE TABLE snapshots (stream TEXT NOT NULL, version INTEGER NOT NULL, contents TEXT NOT NULL, body TEXT NOT NULL, PRIMARY KEY (stream, version));
        CREATE TABLE nodes (engine INTEGER NOT NULL, hash INTEGER NOT NULL, PRIMARY KEY (engine, hash)) WITHOUT ROWID;
        CREATE TRIGGER events_are_not_changed BEFORE UPDATE ON events BEGIN SELECT RAISE(ABORT, 'events are never changed'); END;
        CREATE TRIGGER events_are_not_deleted BEFORE DELETE ON events WHEN old.type <> 'step_projected' BEGIN SELECT RAISE(ABORT, 'events are never deleted'); END;
        """;

    /// <exception cref="InputException">The file is something else, or comes from a newer release.</exception>
    public static SqliteConnection Open(string path, TimeSpan patience)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(
                new Location(path),
                "this is a folder, and a store is a file",
                $"Name one, such as {Path.Combine(path, "journal.db")}"
            );
        }

        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder
            {
                DataSource = path,
                Pooling = false,
                DefaultTimeout = (int)patience.TotalSeconds,
            }.ToString()
        );
        try
        {
            connection.Open();

            // SQLite's own waiting is finer than the driver's, which goes on after it.
            connection.Execute("PRAGMA busy_timeout = 500");
            if (IsEmpty(connection, path))
            {
                connection.Execute("PRAGMA journal_mode = WAL");
                using var transaction = connection.BeginTransaction();
                if (IsEmpty(connection, path))
                {
                    connection.Execute(
                        $"{Schema} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Format}"
                    );
                }

                transaction.Commit();
            }

            return connection;
        }
        catch (Exception e)
        {
            connection.Dispose();
            if (e is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_NOTADB })
            {
                throw Foreign(path);
            }

            throw;
        }
    }

    private static bool IsEmpty(SqliteConnection connection, string path)
    {
        var (application, format, objects) = connection.Rows(
            row => (row.GetInt32(0), row.GetInt32(1), row.GetInt32(2)),
            "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version"
        )[0];
        return (application, format, objects) switch
        {
            (0, 0, 0) => true,
            (not ApplicationId, _, _) => throw Foreign(path),
            (_, > Format, _) => throw new InputException(
                new Location(path),
                $"a newer release of Projection wrote this store, in format {format}; this one reads formats up to {Format}",
                "Update Projection. The store was not changed"
            ),
            _ => false,
        };
    }

    private static InputException Foreign(string path) =>
        new(
            new Location(path),
            "this file is not a Projection store, or is damaged",
            "Choose another with --store, or restore it from a backup"
        );
}
