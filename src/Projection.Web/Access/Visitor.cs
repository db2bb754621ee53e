using System.Globalization;
using System.Security.Claims;

namespace Projection.Web.Access;

/// <summary>An editor may also view.</summary>
internal enum Role
{
    Viewer = 1,
    Editor,
}

/// <summary>Who is asking. The name is the author of their edits.</summary>
/// <param name="TokenHash">For a script, the token that it showed.</param>
/// <param name="Until">For a person, the end of their sign-in.</param>
internal sealed record Visitor(string Name, string? TokenHash = null, DateTimeOffset? Until = null)
{
    private const string NameClaim = "projection:name",
        TokenClaim = "projection:token",
        UntilClaim = "projection:until";

    public static Visitor? FromUser(ClaimsPrincipal user) =>
        user.FindFirstValue(NameClaim) is { } name
            ? new(
                name,
                user.FindFirstValue(TokenClaim),
                user.FindFirstValue(UntilClaim) is { } until
                    ? DateTimeOffset.Parse(until, CultureInfo.InvariantCulture)
                    : null
            )
            : null;

    public ClaimsPrincipal ToPrincipal()
    {
        (string Type, string? Value)[] claims =
        [
            (NameClaim, Name),
            (TokenClaim, TokenHash),
            (UntilClaim, Until?.ToString("O", CultureInfo.InvariantCulture)),
        ];
        return new(
            new ClaimsIdentity(
                claims.Where(claim => claim.Value is not null).Select(claim => new Claim(claim.Type, claim.Value!)),
                "projection",
                NameClaim,
                null
            )
        );
    }
}
