using System.Net;
using System.Security.Cryptography.X509Certificates;
using Projection.Modeling.Faults;
using Projection.Web.Access;
using Projection.Web.Live;

namespace Projection.Web.Serving;

/// <param name="Claim">
/// What names a person. By default their email address if it is verified, and else their subject.
/// </param>
internal sealed record IdentityProvider(string Authority, string ClientId, string? Secret = null, string? Claim = null);

/// <param name="Address">Null for <c>localhost</c>, which is both loopback addresses.</param>
internal sealed record Binding(IPAddress? Address, int Port, bool IsHttps)
{
    public bool IsLoopback => Address is null || IPAddress.IsLoopback(Address);
}

/// <summary>
/// Where a server listens, and whom it admits. Nothing else, no variable or settings file, can add an address.
/// </summary>
internal sealed record ServerOptions(string Urls)
{
    public const string DefaultUrl = "http://localhost:5080";

    /// <summary>Giving one turns authentication on.</summary>
    public string? AccessFile { get; init; }

    public IdentityProvider? Provider { get; init; }

    /// <summary>The address that browsers use, if a proxy stands in front.</summary>
    public string? PublicUrl { get; init; }

    public X509Certificate2? Certificate { get; init; }

    /// <summary>Servers that share it accept each other's sign-ins and pages.</summary>
    public string? SessionSecret { get; init; }

    /// <summary>The author of edits where nobody signs in.</summary>
    public string Author { get; init; } = Environment.UserName;

    public int RequestsASecond { get; init; } = Quotas.RequestsASecond;

    public IReadOnlyDictionary<string, Func<Stream>> Examples { get; init; } = new Dictionary<string, Func<Stream>>();

    /// <summary>The addresses to listen on, if it is safe to. It opens no socket.</summary>
    /// <exception cref="InputException">With every fault of the options.</exception>
    public List<Binding> Check(FaultList faults)
    {
        const string Authenticate = "Add --access FILE, with tokens or with --oidc-authority";
        List<Binding> bindings =
        [
            .. Urls.Split(';', StringSplitOptions.TrimEntries).Select(url => Parse(url, faults)).OfType<Binding>(),
        ];
        if (AccessFile is null)
        {
            Refuse(
                bindings.Exists(binding => !binding.IsLoopback),
                "--urls",
                "other machines can reach this address, and there is no authentication",
                $"{Authenticate}, or listen on localhost"
            );
            Refuse(
                PublicUrl is not null,
                "--public-url",
                "a proxy lets other machines in, and there is no authentication",
                Authenticate
            );
            Refuse(
                Provider is not null,
                "--oidc-authority",
                "nobody who signs in would have a role",
                "Add --access FILE, made with 'projection access grant'"
            );
        }
        else
        {
            Refuse(
                AccessList.Read(AccessFile).Tokens.Count == 0 && Provider is null,
                "--access",
                "the file has no token and there is no identity provider, so nobody could get in",
                "Add --oidc-authority, or a token with 'projection access token'"
            );
        }

        Refuse(
            SessionSecret?.Length < SessionKeys.ShortestSecret,
            SessionKeys.Variable,
            "whoever guesses so short a key can sign in as anybody",
            $"Give at least {SessionKeys.ShortestSecret} random characters, as 'openssl rand -hex 32' prints"
        );
        Refuse(
            bindings.Exists(binding => binding.IsHttps) && Certificate is null,
            "--urls",
            "https needs a certificate",
            "Add --certificate FILE"
        );
        Refuse(
            PublicUrl is not null && Root(PublicUrl) is null,
            "--public-url",
            $"'{PublicUrl}' is not an address without a path",
            "Write it as https://projection.example.com"
        );
        Refuse(
            Provider is not null
                && !(
                    Uri.TryCreate(Provider.Authority, UriKind.Absolute, out var authority)
                    && (authority.Scheme == "https" || authority is { Scheme: "http", IsLoopback: true })
                ),
            "--oidc-authority",
            $"'{Provider?.Authority}' is not an https address",
            "Give the provider's issuer"
        );
        faults.ThrowIfErrors();
        if (
            bindings.Exists(binding => binding is { IsLoopback: false, IsHttps: false })
            && Root(PublicUrl ?? "")?.Scheme != "https"
        )
        {
            faults.Warn(
                new("--urls"),
                "tokens and sign-ins will cross the network unencrypted",
                "Use https with --certificate, or a proxy with --public-url"
            );
        }

        return bindings;

        void Refuse(bool isWrong, string option, string cause, string mend)
        {
            if (isWrong)
            {
                faults.Error(new(option), cause, mend);
            }
        }
    }

    private static Uri? Root(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var uri)
        && uri is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" }
            ? uri
            : null;

    private static Binding? Parse(string url, FaultList faults)
    {
        var uri = Root(
            url.Replace("://*", "://[::]", StringComparison.Ordinal)
                .Replace("://+", "://[::]", StringComparison.Ordinal)
        );
        if (uri?.Host == "localhost")
        {
            return new(uri.Port == 0 ? IPAddress.Loopback : null, uri.Port, uri.Scheme == "https");
        }

        if (IPAddress.TryParse(uri?.DnsSafeHost, out var address))
        {
            return new(address, uri!.Port, uri.Scheme == "https");
        }

        faults.Error(
            new("--urls"),
            $"'{url}' is not an address to listen on",
            $"Give localhost or an IP address, without a path, as in {DefaultUrl}"
        );
        return null;
    }
}
