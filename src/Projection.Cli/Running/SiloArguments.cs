using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Projection.Cli.Shell;
using Projection.Grains.Hosting;
using Projection.Modeling.Faults;

namespace Projection.Cli.Running;

/// <summary>The options with which a server joins the cluster of a PostgreSQL store.</summary>
internal sealed class SiloArguments
{
    private readonly Option<string?> address = new("--silo-address")
    {
        Description = "This machine's address or name, at which the other silos reach it. [default: 127.0.0.1]",
        HelpName = "HOST",
    };
    private readonly Option<int?> port = Options.Whole(
        "--silo-port",
        $"The port for the other silos. [default: the first free one from {SiloOptions.FirstPort}]",
        1,
        IPEndPoint.MaxPort
    );
    private readonly Option<string?> certificate = new("--silo-certificate")
    {
        Description = "Turns on mutual TLS between silos.",
        HelpName = "FILE.pem",
    };
    private readonly Option<string?> key = new("--silo-key")
    {
        Description = "The certificate's private key. [default: in the certificate's file]",
        HelpName = "FILE.pem",
    };
    private readonly Option<string?> authority = new("--silo-ca")
    {
        Description =
            "The authority that signs the silos' certificates, and no others. [default: the certificate itself]",
        HelpName = "FILE.pem",
    };
    private readonly Option<bool> plaintext = new("--silo-plaintext")
    {
        Description = "Allows a silo address other than loopback without TLS, on a network that only silos can reach.",
    };

    public SiloArguments(Command command) => Array.ForEach(All, command.Add);

    private Option[] All => [address, port, certificate, key, authority, plaintext];

    /// <summary>Null for a SQLite store, which one silo serves alone.</summary>
    public SiloOptions? Read(Invocation call, bool isDatabase)
    {
        if (!isDatabase)
        {
            return Array.Find(All, call.Has) is { } given
                ? throw Fault(
                    given,
                    "only a PostgreSQL store has a cluster of silos",
                    "Give one with --store postgresql://user@host/database"
                )
                : null;
        }

        var host = call.Get(address) is { } name ? Resolve(name) : IPAddress.Loopback;
        var tls = call.Get(certificate) is { } path ? Tls(path, call.Get(key), call.Get(authority)) : null;
        if (tls is null && Array.Find<Option>([key, authority], call.Has) is { } alone)
        {
            throw Fault(alone, $"this needs {certificate.Name}", "Give it too");
        }

        if (tls is null && !IPAddress.IsLoopback(host) && !call.Get(plaintext))
        {
            throw Fault(
                address,
                "without TLS, whoever reaches a silo's port can read and change every model",
                $"Give {certificate.Name}, or {plaintext.Name} on a network that only silos can reach"
            );
        }

        return new(host, call.Get(port), call.Error.WriteLine, call.Cancellation)
        {
            Tls = tls,
            IsVerbose = Environment.GetEnvironmentVariable("PROJECTION_DEBUG") is not (null or ""),
        };
    }

    private static InputException Fault(Option option, string cause, string mend) =>
        new(new Location(option.Name), cause, mend);

    private IPAddress Resolve(string name)
    {
        const string Mend = "Give the address at which the other silos reach this machine";
        try
        {
            var found = IPAddress.TryParse(name, out var written)
                ? written
                : Dns.GetHostAddresses(name).OrderBy(one => one.AddressFamily != AddressFamily.InterNetwork).First();
            return name is "" || found.Equals(IPAddress.Any) || found.Equals(IPAddress.IPv6Any)
                ? throw Fault(address, $"'{name}' is not one address", Mend)
                : found;
        }
        catch (Exception e) when (e is SocketException or ArgumentException or InvalidOperationException)
        {
            throw Fault(address, $"'{name}' is not an address or a known name", Mend);
        }
    }

    private SiloTls Tls(string path, string? keyPath, string? authorityPath)
    {
        SiloTls tls;
        try
        {
            // Windows cannot use a key that was only read from PEM.
            using var read = X509Certificate2.CreateFromPemFile(path, keyPath);
            tls = new(X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), null), []);
            tls.Authorities.ImportFromPemFile(authorityPath ?? path);
        }
        catch (Exception e)
            when (e is CryptographicException or IOException or ArgumentException or UnauthorizedAccessException)
        {
            throw Fault(
                certificate,
                $"the certificate, its key or its authority cannot be read ({e.Message.TrimEnd('.')})",
                "Give PEM files, with a key that is not encrypted"
            );
        }

        string[] uses = ["1.3.6.1.5.5.7.3.1", "1.3.6.1.5.5.7.3.2"];
        if (
            tls
                .Certificate.Extensions.OfType<X509EnhancedKeyUsageExtension>()
                .Any(stated => uses.Any(use => stated.EnhancedKeyUsages[use] is null))
        )
        {
            throw Fault(
                certificate,
                "a silo is both a server and a client, and this certificate is not for both",
                "Issue one for serverAuth and clientAuth"
            );
        }

        return tls.Admits(tls.Certificate)
            ? tls
            : throw Fault(
                certificate,
                "the certificate has expired, or the authority did not sign it",
                $"Renew it, or give its whole chain with {authority.Name}"
            );
    }
}
