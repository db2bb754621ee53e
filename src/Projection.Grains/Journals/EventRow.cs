using System.Data.Common;
using System.Globalization;
using System.Security.Cryptography;

namespace Projection.Grains.Journals;

/// <summary>How events and snapshots lie in the tables of either database.</summary>
internal static class EventRow
{
    public const string AfterAnyName = "\U0010FFFF";

    public const string SelectEvents =
        "SELECT body, contents, version, type, schema, time, command FROM events WHERE stream = $1 AND version > $2 AND version <= $3 ORDER BY version";

    public const string SelectSnapshot =
        "SELECT body, contents, version FROM snapshots WHERE stream = $1 AND version <= $2 ORDER BY version DESC LIMIT 1";

    /// <summary>A row of <see cref="SelectEvents"/>.</summary>
    public static StoredEvent Read(DbDataReader row, Payload body) =>
        new(
            row.GetInt32(2),
            row.GetString(3),
            row.GetInt32(4),
            DateTimeOffset.ParseExact(row.GetString(5), "O", CultureInfo.InvariantCulture),
            body,
            row.IsDBNull(6) ? null : Guid.Parse(row.GetString(6))
        );

    public static string Time(StoredEvent e) => e.Time.UtcDateTime.ToString("O", CultureInfo.InvariantCulture);

    public static string Hashes(Payload payload) => string.Join(' ', payload.Contents?.Keys ?? []);

    public static bool IsIntact(string hash, byte[] table) =>
        Convert.ToHexString(SHA256.HashData(table)).Equals(hash, StringComparison.OrdinalIgnoreCase);
}
