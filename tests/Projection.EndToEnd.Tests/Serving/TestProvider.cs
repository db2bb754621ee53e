using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Projection.EndToEnd.Tests.Serving;

/// <summary>An OpenID Connect provider on loopback, which signs in whoever <see cref="Person"/> describes.</summary>
internal sealed class TestProvider(WebApplication app) : IAsyncDisposable
{
    public const string ClientId = "projection",
        Secret = "shared with the test";

    private readonly RSA key = RSA.Create(2048);
    private readonly ConcurrentDictionary<string, (string Nonce, string Challenge)> codes = [];

    public string Url => app.Urls.Single();

    public Dictionary<string, object> Person { get; set; } = [];

    /// <summary>Signs with a key that the provider does not publish.</summary>
    public bool SignsWrongly { get; set; }

    public static async Task<TestProvider> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel => kestrel.Listen(System.Net.IPAddress.Loopback, 0));
        builder.Services.AddRouting();
        var app = builder.Build();
        var provider = new TestProvider(app);
        var key = provider.key.ExportParameters(includePrivateParameters: false);
        app.MapGet("/.well-known/openid-configuration", () => new
            {
                issuer = provider.Url,
                authorization_endpoint = $"{provider.Url}/authorize",
                token_endpoint = $"{provider.Url}/token",
                jwks_uri = $"{provider.Url}/keys",
            });
        app.MapGet("/keys", () => new
            {
                keys = new[]
                {
                    new
                    {
                        kty = "RSA",
                        use = "sig",
                        kid = "1",
                        n = Base64Url.EncodeToString(key.Modulus),
                        e = Base64Url.EncodeToString(key.Exponent),
                    },
                },
            });
        app.MapGet("/authorize", provider.Authorize);
        app.MapPost("/token", provider.TokenAsync);
        await app.StartAsync();
        return provider;
    }

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        key.Dispose();
    }

    private IResult Authorize(HttpRequest request)
    {
        var code = $"{Guid.NewGuid()}";
        codes[code] = (request.Query["nonce"]!, request.Query["code_challenge"]!);
        return Results.Redirect(
            QueryHelpers.AddQueryString(
                request.Query["redirect_uri"]!,
                new Dictionary<string, string?> { ["code"] = code, ["state"] = request.Query["state"] }
            )
        );
    }

    private async Task<IResult> TokenAsync(HttpRequest request)
    {
        var form = await request.ReadFormAsync();
        if (
            !codes.TryRemove(form["code"]!, out var asked)
            || form["client_secret"] != Secret
            || Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"]!)))
                != asked.Challenge
        )
        {
            return Results.BadRequest(new { error = "invalid_grant" });
        }

        var token = new JsonWebTokenHandler().CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = Url,
                Audience = ClientId,
                Claims = new Dictionary<string, object>(Person) { ["nonce"] = asked.Nonce },
                SigningCredentials = new(
                    new RsaSecurityKey(SignsWrongly ? RSA.Create(2048) : key) { KeyId = "1" },
                    SecurityAlgorithms.RsaSha256
                ),
            }
        );
        return Results.Json(
            new
            {
                id_token = token,
                access_token = "unused",
                token_type = "Bearer",
            }
        );
    }
}
