using Microsoft.Data.Sqlite;

namespace Projection.Grains.Journals;

/// <summary>
/// One connection, opened at its first use and used by one caller at a time, off the grains' threads.
/// </summary>
internal sealed class SqliteLane(string path, TimeSpan patience, Func<SqliteConnection> open) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private SqliteConnection? connection;
    private bool disposed;

    public static IOException Explain(string path, Exception e) => new($"The store {path} {Trouble(e)}.");

    public async Task<T> UseAsync<T>(Func<SqliteConnection, T> work)
    {
        if (!await turn.WaitAsync(2 * patience).ConfigureAwait(ConfigureAwaitOptions.ForceYielding))
        {
            throw new IOException($"The store {path} does not answer. Check the disk that holds it.");
        }

        try
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            return work(connection ??= open());
        }
        catch (Exception e) when (e is SqliteException or UnauthorizedAccessException or IOException)
        {
            Close();
            throw Explain(path, e);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose()
    {
        turn.Wait();
        disposed = true;
        Close();
        turn.Release();
    }

    private static string Trouble(Exception e) =>
        (e as SqliteException)?.SqliteErrorCode switch
        {
            SQLitePCL.raw.SQLITE_FULL => "cannot be written, as the disk is full. Free some space and try again",
            SQLitePCL.raw.SQLITE_BUSY or SQLitePCL.raw.SQLITE_LOCKED =>
                "is kept locked by another program. Close that program and try again",
            SQLitePCL.raw.SQLITE_READONLY =>
                "is read-only. Allow writing to it and to its folder, or choose another with --store",
            SQLitePCL.raw.SQLITE_CORRUPT => "is damaged. Restore it from a backup",
            _ =>
                $"cannot be used ({e.Message.TrimEnd('.')}). Check its disk and your rights, or choose another with --store",
        };

    private void Close()
    {
        connection?.Dispose();
        connection = null;
    }
}
