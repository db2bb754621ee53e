using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Projection.Files.Output;
using Projection.Modeling.Faults;

namespace Projection.Web.Access;

/// <param name="Who">A person as the identity provider names them, or <c>token:NAME</c>.</param>
/// <param name="Model">A model's id, or <c>*</c> for all, those to come included.</param>
internal sealed record Grant(string Who, string Model, Role Role);

/// <param name="Sha256">A token is 256 random bits, so a plain hash cannot be searched.</param>
internal sealed record Token(string Who, string Sha256, DateTimeOffset Created, DateTimeOffset? Expires = null);

/// <summary>The file that says who may view or edit each model.</summary>
internal sealed record AccessList(int Format, IReadOnlyList<Grant> Grants, IReadOnlyList<Token> Tokens)
{
    public const string AllModels = "*";
    public const string TokenPrefix = "token:";

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        WriteIndented = true,
    };

    public static AccessList Empty { get; } = new(1, [], []);

    /// <exception cref="InputException">The file is missing or damaged, or a newer release wrote it.</exception>
    public static AccessList Read(string path)
    {
        try
        {
            return
                JsonSerializer.Deserialize<AccessList>(File.ReadAllText(path), Json) is { Format: 1 } list
                && !list.Grants.Contains(null)
                && !list.Tokens.Contains(null)
                ? list
                : throw new InputException(
                    new Location(path),
                    "this is not an access file of format 1",
                    "Use the release that wrote it, or start another with 'projection access'"
                );
        }
        catch (JsonException e)
        {
            throw new InputException(
                new Location(path, (int)(e.LineNumber ?? -1) + 1),
                $"the access file is not understood at {e.Path}",
                "Mend it, or start another with 'projection access'"
            );
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                new Location(path),
                "the access file cannot be read",
                "Make one with 'projection access grant' or 'projection access token'"
            );
        }
    }

    public static string Hash(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    public static bool Same(string who, string other) => string.Equals(who, other, StringComparison.OrdinalIgnoreCase);

    public void Write(string path) => OutputFiles.Replace(path, JsonSerializer.Serialize(this, Json) + "\n");

    public Role? RoleOf(string who, string model) =>
        Grants
            .Where(grant => Same(grant.Who, who) && (grant.Model == model || grant.Model == AllModels))
            .Max(grant => (Role?)grant.Role);

    public AccessList With(Grant grant) =>
        this with
        {
            Grants = [.. Grants.Where(old => !Same(old.Who, grant.Who) || old.Model != grant.Model), grant],
        };

    /// <summary>Replaces any token of that name. The secret is not kept.</summary>
    public AccessList WithToken(string who, DateTimeOffset now, DateTimeOffset? expires, out string secret)
    {
        secret = "prj_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        return this with
        {
            Tokens = [.. Tokens.Where(old => !Same(old.Who, who)), new(who, Hash(secret), now, expires)],
        };
    }

    /// <param name="model">Null for every role, and the token too.</param>
    public AccessList Without(string who, string? model) =>
        this with
        {
            Grants = [.. Grants.Where(grant => !Same(grant.Who, who) || (model is not null && grant.Model != model))],
            Tokens = [.. Tokens.Where(token => !Same(token.Who, who) || model is not null)],
        };
}
