using System.Text.RegularExpressions;
using Npgsql;
using Projection.Modeling.Faults;

namespace Projection.Grains.Postgres;

/// <summary>A <c>postgresql://</c> address. Its text has no password, so it can stand in any message.</summary>
internal sealed partial class PostgresAddress
{
    public const string Schema = "projection";

    private const string Form =
        "Write it as postgresql://user@host:5432/database, with the password in PGPASSWORD, and %XX for any of @ : / ? # % in a name";

    private static readonly Dictionary<string, Action<NpgsqlConnectionStringBuilder, string>> Parameters = new()
    {
        ["user"] = (to, value) => to.Username = value,
        ["password"] = (to, value) => to.Password = value,
        ["sslmode"] = (to, value) =>
            to.SslMode = Enum.GetValues<SslMode>().Cast<SslMode?>().FirstOrDefault(mode => Names.Same($"{mode}", value))
                ?? throw Fault(
                    "its sslmode is not known",
                    "Choose disable, allow, prefer, require, verify-ca or verify-full"
                ),
        ["sslrootcert"] = (to, value) => to.RootCertificate = value,
        ["sslcert"] = (to, value) => to.SslCertificate = value,
        ["sslkey"] = (to, value) => to.SslKey = value,
    };

    private readonly NpgsqlConnectionStringBuilder settings;

    private PostgresAddress(NpgsqlConnectionStringBuilder settings) => this.settings = settings;

    /// <summary>Whether a store is given as an address of any kind, and not as a file.</summary>
    public static bool IsMeant(string store) =>
        store.Contains("://", StringComparison.Ordinal) || Scheme().IsMatch(store);

    /// <exception cref="InputException">
    /// It quotes nothing of the address, as any part of a mistyped one may be the password.
    /// </exception>
    public static PostgresAddress Parse(string written)
    {
        if (!Scheme().IsMatch(written))
        {
            throw Fault("a store is a SQLite file or a PostgreSQL database, and this address is of another kind", Form);
        }

        if (
            !Uri.TryCreate(written, UriKind.Absolute, out var url)
            || url is not { Host: not "", Fragment: "", Segments.Length: 2 }
            || url.PathAndQuery.Contains('@', StringComparison.Ordinal)
        )
        {
            throw Fault("the address does not name one host and one database", Form);
        }

        var login = Array.ConvertAll(url.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.IdnHost,
            Port = url.Port > 0 ? url.Port : NpgsqlConnection.DefaultPort,
            Database = Uri.UnescapeDataString(url.Segments[1]),
            Username = login[0] is "" ? null : login[0],
            Password = login.ElementAtOrDefault(1),
            SearchPath = Schema,
            ApplicationName = "projection",
            GssEncryptionMode = GssEncryptionMode.Disable,
            Timeout = 5,
            CommandTimeout = 10,
            CancellationTimeout = -1,
            NoResetOnClose = true,
            MaxAutoPrepare = 32,
        };
        foreach (
            var pair in url
                .Query.TrimStart('?')
                .Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(text => text.Split('=', 2))
        )
        {
            var set = pair.Length == 2 ? Parameters.GetValueOrDefault(pair[0]) : null;
            (
                set
                ?? throw Fault(
                    "the address has a parameter that is not known",
                    $"Those known are {string.Join(", ", Parameters.Keys)}"
                )
            )(settings, Uri.UnescapeDataString(pair[1]));
        }

        return new(settings);
    }

    /// <summary>Each use has its own pool, so that a busy one cannot keep a connection from another.</summary>
    public NpgsqlDataSource Pool(int connections) =>
        NpgsqlDataSource.Create(
            new NpgsqlConnectionStringBuilder(settings.ConnectionString) { MaxPoolSize = connections }
        );

    public override string ToString() =>
        $"postgresql://{(settings.Username is { } user ? user + "@" : "")}{settings.Host}:{settings.Port}/{settings.Database}";

    private static InputException Fault(string cause, string mend) =>
        new(new Location("The store's address"), cause, mend);

    [GeneratedRegex("^postgres(ql)?:", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Scheme();
}
