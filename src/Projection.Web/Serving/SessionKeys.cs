using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.AuthenticatedEncryption.ConfigurationModel;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.Extensions.DependencyInjection;

namespace Projection.Web.Serving;

/// <summary>
/// The keys that protect cookies and what a page hands to its connection. They never reach the disk. Servers with the
/// same secret derive the same key; without one, each makes its own, and a restart ends every sign-in.
/// </summary>
internal sealed class SessionKeys : IXmlRepository
{
    public const string Variable = "PROJECTION_SESSION_KEY";
    public const int ShortestSecret = 32;

    private readonly ConcurrentQueue<XElement> keys = [];

    public static void Add(IServiceCollection services, string? secret)
    {
        var ring = new SessionKeys();
        if (secret is not null)
        {
            ring.keys.Enqueue(KeyOf(secret));
        }

        services.AddDataProtection().SetApplicationName("Projection");
        services.Configure<KeyManagementOptions>(management =>
        {
            management.XmlRepository = ring;
            management.AutoGenerateKeys = secret is null;
        });
    }

    public IReadOnlyCollection<XElement> GetAllElements() => [.. keys];

    public void StoreElement(XElement element, string friendlyName) => keys.Enqueue(element);

    /// <summary>In the storage format of ASP.NET Core's data protection.</summary>
    private static XElement KeyOf(string secret)
    {
        byte[] Derive(string purpose, int length) =>
            HKDF.DeriveKey(
                HashAlgorithmName.SHA512,
                Encoding.UTF8.GetBytes(secret),
                length,
                info: Encoding.UTF8.GetBytes($"Projection session {purpose}")
            );
        using var master = new Secret(Derive("key", 64));
        var descriptor = new AuthenticatedEncryptorDescriptor(new(), master).ExportToXml();
        return new(
            "key",
            new XAttribute("id", new Guid(Derive("id", 16))),
            new XAttribute("version", 1),
            new XElement("creationDate", DateTimeOffset.UnixEpoch),
            new XElement("activationDate", DateTimeOffset.UnixEpoch),
            new XElement("expirationDate", DateTimeOffset.UnixEpoch.AddYears(1000)),
            new XElement(
                "descriptor",
                new XAttribute("deserializerType", descriptor.DeserializerType.AssemblyQualifiedName!),
                descriptor.SerializedDescriptorElement
            )
        );
    }
}
