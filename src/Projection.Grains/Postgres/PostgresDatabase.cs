using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using Npgsql;
using Projection.Modeling.Faults;

namespace Projection.Grains.Postgres;

/// <summary>
/// A pool of connections to a store's database, whose schema is brought up to date at the first use. Its failures are
/// in the user's words.
/// </summary>
internal sealed class PostgresDatabase(PostgresAddress address, int connections) : IDisposable
{
    private volatile bool isPrepared;

    public PostgresAddress Address => address;

    public NpgsqlDataSource Pool { get; } = address.Pool(connections);

    public Task PrepareAsync() => UseAsync(_ => Task.FromResult(true));

    /// <exception cref="IOException">The database does not answer, or cannot do the work now.</exception>
    /// <exception cref="InputException">
    /// The login is refused, or the database is not a store that this release can use.
    /// </exception>
    public Task<T> UseAsync<T>(Func<NpgsqlConnection, Task<T>> work) =>
        UseAsItIsAsync(async connection =>
        {
            if (!isPrepared)
            {
                await PostgresSchema.MigrateAsync(connection, address, PostgresSchema.Steps);
                isPrepared = true;
            }

            return await work(connection);
        });

    /// <summary>
    /// For work that may be done twice. A connection that a restart of the database has broken is then no failure.
    /// </summary>
    public async Task<T> RepeatablyAsync<T>(Func<NpgsqlConnection, Task<T>> work)
    {
        try
        {
            return await UseAsync(work);
        }
        catch (IOException e) when (e.Data.Contains(nameof(WasDropped)))
        {
            return await UseAsync(work);
        }
    }

    /// <summary>Creates and migrates nothing.</summary>
    public Task<T> UseAsItIsAsync<T>(Func<NpgsqlConnection, Task<T>> work) =>
        Task.Run(async () =>
        {
            NpgsqlConnection? connection = null;
            try
            {
                return await work(connection = await Pool.OpenConnectionAsync());
            }
            catch (Exception e)
                when (e is NpgsqlException or SocketException
                    || (connection is null && e is IOException or CryptographicException)
                )
            {
                var failure = Explain(e, wasOpen: connection is not null);
                if (connection is not null && WasDropped(e))
                {
                    Pool.Clear();
                    failure.Data.Add(nameof(WasDropped), true);
                }

                throw failure;
            }
            finally
            {
                await (connection?.DisposeAsync() ?? default);
            }
        });

    public void Dispose() => Pool.Dispose();

    private static bool WasDropped(Exception e) =>
        e
            is PostgresException { SqlState: PostgresErrorCodes.AdminShutdown or PostgresErrorCodes.CrashShutdown }
                or { InnerException: IOException or SocketException };

    private Exception Explain(Exception e, bool wasOpen)
    {
        var where = new Location($"{address}");
        var said = (e is PostgresException refusal ? refusal.MessageText : e.GetBaseException().Message).TrimEnd('.');
        return (e as PostgresException)?.SqlState switch
        {
            PostgresErrorCodes.InvalidPassword => new InputException(
                where,
                "the database refuses this user and password",
                "Check the user, and give the password in PGPASSWORD"
            ),
            PostgresErrorCodes.InvalidAuthorizationSpecification => new InputException(
                where,
                $"the database refuses this login ({said})",
                "Check the user, and the server's pg_hba.conf"
            ),
            PostgresErrorCodes.InvalidCatalogName => new InputException(
                where,
                "there is no such database",
                "Create it with createdb. Projection then makes its own tables"
            ),
            PostgresErrorCodes.InsufficientPrivilege => new InputException(
                where,
                $"the user lacks a right ({said})",
                "Make the user the owner of the database"
            ),
            PostgresErrorCodes.DiskFull => new IOException(
                $"The database {address} cannot be written, as its disk is full. Free some space and try again."
            ),
            not null => new IOException(
                $"The database {address} cannot be used ({said}). Check its log, and try again."
            ),
            _ when !wasOpen
                    && (e is IOException or CryptographicException || e.InnerException is AuthenticationException) =>
                new InputException(
                    where,
                    $"no secure connection could be made ({said})",
                    "Check sslmode and the certificates"
                ),
            _ when !wasOpen && e is NpgsqlException { IsTransient: false, InnerException: null } => new InputException(
                where,
                $"the login failed ({said})",
                "Give the password in PGPASSWORD, and check sslmode"
            ),
            _ => new IOException(
                $"The database {address} does not answer ({said}). Check that it is running and can be reached, and try again."
            ),
        };
    }
}
