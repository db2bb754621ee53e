using System.Net;
using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Projection.Web.Access;
using Projection.Web.Live;

namespace Projection.Web.Serving;

/// <summary>Signs people in by OpenID Connect's code flow, with PKCE.</summary>
internal static class SignIn
{
    private static readonly TimeSpan Length = TimeSpan.FromHours(10);

    public static void AddSignIn(this IServiceCollection services, IdentityProvider? provider)
    {
        if (provider is null)
        {
            return;
        }

        services
            .AddAuthentication(schemes =>
            {
                schemes.DefaultScheme = CookieAuthenticationDefaults.AuthenticationScheme;
                schemes.DefaultChallengeScheme = OpenIdConnectDefaults.AuthenticationScheme;
            })
            .AddCookie(cookie =>
            {
                cookie.Cookie.Name = "projection";
                cookie.ExpireTimeSpan = Length;
                cookie.SlidingExpiration = false;
            })
            .AddOpenIdConnect(oidc =>
            {
                oidc.Authority = provider.Authority;
                oidc.ClientId = provider.ClientId;
                oidc.ClientSecret = provider.Secret;
                oidc.ResponseType = "code";
                oidc.ResponseMode = "query";
                oidc.MapInboundClaims = false;
                oidc.RemoteSignOutPath = default;
                oidc.SignedOutCallbackPath = default;
                oidc.RequireHttpsMetadata = !new Uri(provider.Authority).IsLoopback;
                oidc.Scope.Add("email");
                foreach (var cookie in new[] { oidc.NonceCookie, oidc.CorrelationCookie })
                {
                    cookie.SameSite = SameSiteMode.Lax;
                    cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
                }

                oidc.Events.OnTicketReceived = ticket =>
                {
                    ticket.Principal = new Visitor(
                        NameOf(ticket.Principal!, provider.Claim),
                        Until: DateTimeOffset.UtcNow + Length
                    ).ToPrincipal();
                    return Task.CompletedTask;
                };
                oidc.Events.OnRemoteFailure = failure =>
                    throw failure.Failure as RefusalException
                        ?? new RefusalException(
                            HttpStatusCode.Unauthorized,
                            $"The sign-in failed. Open the dashboard's address to try again. ({failure.Failure?.Message})"
                        );
            });
    }

    /// <summary>
    /// An address that the provider has not verified may be anybody's, and a person never takes a token's name.
    /// </summary>
    public static string NameOf(ClaimsPrincipal person, string? claim)
    {
        claim ??=
            bool.TryParse(person.FindFirstValue("email_verified"), out var isVerified) && isVerified ? "email" : "sub";
        return
            person.FindFirstValue(claim) is { Length: > 0 } name
            && !name.StartsWith(AccessList.TokenPrefix, StringComparison.OrdinalIgnoreCase)
            ? name
            : throw new RefusalException(
                HttpStatusCode.Unauthorized,
                $"The identity provider gave no usable '{claim}' for you."
            );
    }

    public static async Task SignOutAsync(HttpContext context)
    {
        await context.SignOutAsync(CookieAuthenticationDefaults.AuthenticationScheme);
        await TypedResults
            .Content(
                """<!DOCTYPE html><html lang="en"><title>Signed out</title><p>You are signed out of Projection. <a href="/">Sign in again</a></p></html>""",
                "text/html"
            )
            .ExecuteAsync(context);
    }
}
