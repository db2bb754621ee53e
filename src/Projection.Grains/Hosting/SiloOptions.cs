using System.Net;
using System.Security.Cryptography.X509Certificates;

namespace Projection.Grains.Hosting;

/// <param name="Certificate">The silo's own, with its key. It serves as both a server's and a client's.</param>
/// <param name="Authorities">A silo is admitted if one of these signed its certificate.</param>
internal sealed record SiloTls(X509Certificate2 Certificate, X509Certificate2Collection Authorities)
{
    public bool Admits(X509Certificate2 certificate, X509Chain? sent = null)
    {
        using var chain = new X509Chain
        {
            ChainPolicy =
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
                DisableCertificateDownloads = true,
            },
        };
        chain.ChainPolicy.CustomTrustStore.AddRange(Authorities);
        chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
        return chain.Build(certificate);
    }
}

/// <summary>How a silo joins the cluster of its store.</summary>
/// <param name="Address">Where it listens, and the others reach it.</param>
/// <param name="Port">By default the first free one from <see cref="FirstPort"/>.</param>
/// <param name="Say">Tells the operator of silos that come and go.</param>
/// <param name="Stopping">
/// Cancelled when the silo is asked to stop. From then on it leaves its work to the others.
/// </param>
internal sealed record SiloOptions(IPAddress Address, int? Port, Action<string> Say, CancellationToken Stopping)
{
    public const int FirstPort = 11111;

    public SiloTls? Tls { get; init; }

    /// <summary>Whether Orleans's own warnings go to standard error.</summary>
    public bool IsVerbose { get; init; }
}
