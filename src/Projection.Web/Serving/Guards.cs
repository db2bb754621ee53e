using System.Diagnostics;
using System.Net;
using System.Text;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Projection.Web.Access;
using Projection.Web.Live;

namespace Projection.Web.Serving;

/// <summary>What every request must pass before it reaches a page or the API.</summary>
internal sealed class Guards(ServerOptions options, Gate gate) : IDisposable
{
    public const string HealthPath = "/health";
    public const string LivenessPath = "/health/live";

    private const string Policy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    private readonly Uri? front = options.PublicUrl is null ? null : new(options.PublicUrl);
    private readonly PartitionedRateLimiter<string> requests = PartitionedRateLimiter.Create<string, string>(client =>
        Quotas.Bucket(client, options.RequestsASecond, 2 * options.RequestsASecond)
    );

    /// <summary>
    /// Keeps other sites out. Host stops a site whose name is made to point at this machine; Origin and Sec-Fetch-Site
    /// stop a page of another site, or of another port, from sending anything but a link.
    /// </summary>
    public Task SiteAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        if (
            gate.IsOpen
            && request.Host.Host.ToLowerInvariant() is var host
            && host != "localhost"
            && !(IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address))
        )
        {
            throw new RefusalException(
                HttpStatusCode.Forbidden,
                "This server has no sign-in, so it answers only to localhost."
            );
        }

        if (front is not null)
        {
            request.Scheme = front.Scheme;
            request.Host = new(front.Authority);
        }

        var isLink = HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document";
        return
            (
                request.Headers.Origin.Count > 0
                && !string.Equals(
                    request.Headers.Origin,
                    $"{request.Scheme}://{request.Host}",
                    StringComparison.OrdinalIgnoreCase
                )
            ) || ((string?)request.Headers["Sec-Fetch-Site"] is "cross-site" or "same-site" && !isLink)
            ? throw new RefusalException(HttpStatusCode.Forbidden, "The request comes from a page of another site.")
            : next(context);
    }

    /// <summary>Finds who is asking, and counts the request against them.</summary>
    public Task VisitorAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var route = (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText;
        Visitor? visitor;
        if (gate.IsOpen)
        {
            visitor = new(options.Author);
        }
        else if ((string?)request.Headers.Authorization is { } header)
        {
            visitor = TokenIn(header) is { } secret ? gate.Bearer(secret.Trim()) : null;
        }
        else
        {
            visitor = Visitor.FromUser(context.User);
        }

        context.User = visitor?.ToPrincipal() ?? new();
        Activity
            .Current
            ?.SetTag("http.request.method", request.Method).SetTag("http.route", route).DisplayName =
                $"{request.Method} {route}";

        using var lease = requests.AttemptAcquire(visitor?.Name ?? $"\n{context.Connection.RemoteIpAddress}");
        if (!lease.IsAcquired)
        {
            throw new RefusalException(
                HttpStatusCode.TooManyRequests,
                $"The limit is {options.RequestsASecond} requests a second. Wait a second, and try again."
            );
        }

        if (visitor is not null || route is HealthPath or LivenessPath)
        {
            return next(context);
        }

        var isPage =
            HttpMethods.IsGet(request.Method)
            && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
        if (
            options.Provider is null
            && !request.Headers.Authorization.ToString().StartsWith("Bearer", StringComparison.OrdinalIgnoreCase)
        )
        {
            // Not for pages alone: a browser repeats the password for their scripts and their connection only when
            // asked.
            context.Response.Headers.WWWAuthenticate = "Basic realm=\"Projection\"";
            throw new RefusalException(
                HttpStatusCode.Unauthorized,
                "Send a valid token as 'Authorization: Bearer TOKEN'. In a browser, give it as the password, with any name."
            );
        }

        return isPage && request.Headers.Authorization.Count == 0
            ? context.ChallengeAsync(
                new AuthenticationProperties
                {
                    RedirectUri = $"/{request.Path.ToUriComponent().TrimStart('/')}{request.QueryString}",
                }
            )
            : throw new RefusalException(
                HttpStatusCode.Unauthorized,
                "Sign in, or send a valid token as 'Authorization: Bearer TOKEN'."
            );
    }

    public void Dispose() => requests.Dispose();

    /// <summary>A browser can send a token only as a password.</summary>
    private static string? TokenIn(string header)
    {
        var words = header.Split(' ', 2);
        var bytes = new byte[header.Length];
        if (
            words.Length == 2
            && AccessList.Same(words[0], "Basic")
            && Convert.TryFromBase64String(words[1], bytes, out var length)
        )
        {
            return Encoding.UTF8.GetString(bytes, 0, length).Split(':')[^1];
        }

        return words.Length == 2 && AccessList.Same(words[0], "Bearer") ? words[1] : null;
    }
}
