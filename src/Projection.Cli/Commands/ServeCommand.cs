using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Projection.Cli.Running;
using Projection.Cli.Shell;
using Projection.Grains.Hosting;
using Projection.Modeling.Faults;
using Projection.Web.Live;
using Projection.Web.Serving;

namespace Projection.Cli.Commands;

internal static class ServeCommand
{
    private const string SecretVariable = "PROJECTION_OIDC_SECRET";
    private const string PasswordVariable = "PROJECTION_CERTIFICATE_PASSWORD";

    public static Command Create()
    {
        var urls = Text(
            "--urls",
            "URL",
            $"Where to listen; several are joined by ';'. Any address but loopback needs --access. [default: {ServerOptions.DefaultUrl}]"
        );
        var access = Text(
            "--access",
            "FILE",
            "Turns authentication on, with the roles and tokens that 'projection access' keeps in this file."
        );
        var authority = Text("--oidc-authority", "URL", "The OpenID Connect provider with which people sign in.");
        var client = Text(
            "--oidc-client-id",
            "ID",
            $"This server's id at the provider. Its secret, if any, is read from {SecretVariable}."
        );
        var claim = Text(
            "--oidc-claim",
            "NAME",
            "The claim that names a person. [default: email if it is verified, and else sub]"
        );
        var front = Text("--public-url", "URL", "The address that browsers use, if a proxy stands in front.");
        var certificate = Text(
            "--certificate",
            "FILE.pfx",
            $"For https. Its password, if any, is read from {PasswordVariable}."
        );
        var rate = Options.Whole(
            "--rate-limit",
            $"The requests a second that each visitor may make. [default: {Quotas.RequestsASecond}]",
            1,
            1_000_000
        );
        var command = new Command("serve", "Opens the dashboard and the HTTP API on the models of a store.")
        {
            urls,
            access,
            authority,
            client,
            claim,
            front,
            certificate,
            rate,
        };
        var source = new ModelOptions(command, isServer: true);
        var silos = new SiloArguments(command);
        return command.WithAction(async call =>
        {
            if (call.Has(authority) != call.Has(client) || (call.Has(claim) && !call.Has(authority)))
            {
                throw new InputException(
                    Location.Unknown,
                    "Signing in needs both --oidc-authority and --oidc-client-id",
                    "Give the two, or no --oidc option"
                );
            }

            var options = new ServerOptions(call.Get(urls) ?? ServerOptions.DefaultUrl)
            {
                AccessFile = call.Get(access),
                Provider = call.Get(authority) is { } issuer
                    ? new(
                        issuer,
                        call.Get(client)!,
                        Environment.GetEnvironmentVariable(SecretVariable),
                        call.Get(claim)
                    )
                    : null,
                PublicUrl = call.Get(front),
                Certificate = call.Get(certificate) is { } path ? Certificate(path) : null,
                SessionSecret = call.Variable(SessionKeys.Variable),
                Author = source.Stamp(call).Author,
                RequestsASecond = call.Get(rate) ?? Quotas.RequestsASecond,
                Examples = InitCommand.Templates.ToDictionary(
                    example => example.Key,
                    example => (Func<Stream>)(() => Zip(example.Value))
                ),
            };
            options.Check(call.Faults);
            var silo = silos.Read(call, source.IsDatabase(call));
            await ServeAsync(call, source, options, silo, isFirst: true);
            while (!call.Cancellation.IsCancellationRequested)
            {
                await call.Error.WriteLineAsync("The other silos took this one for dead, so it joins them anew.");
                await RejoinAsync(call, source, options, silo);
            }
        });
    }

    /// <summary>Serves until the command is stopped, or the cluster gives the silo up.</summary>
    private static async Task ServeAsync(
        Invocation call,
        ModelOptions source,
        ServerOptions options,
        SiloOptions? silo,
        bool isFirst
    )
    {
        await using var store = source.Open(call, silo);
        var id = isFirst && source.HasModel(call) ? (await source.ImportAsync(store, call)).Id : null;
        await store.ModelsAsync();
        await using var server = await Server.StartAsync(store, options, call.Cancellation);
        if (isFirst)
        {
            call.ShowWarnings();
            foreach (var url in options.PublicUrl is { } outside ? [outside.TrimEnd('/')] : server.Urls)
            {
                await call.Out.WriteLineAsync($"{url}/{(id is null ? "" : $"models/{Uri.EscapeDataString(id)}")}");
            }

            await call.Out.FlushAsync(call.Cancellation);
            await call.Error.WriteLineAsync("The dashboard is at that address. Press Ctrl+C to stop.");
        }

        await store.Expelled.WaitAsync(call.Cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>What cut the silo off may last, so it tries until it is stopped.</summary>
    private static async Task RejoinAsync(
        Invocation call,
        ModelOptions source,
        ServerOptions options,
        SiloOptions? silo
    )
    {
        while (true)
        {
            try
            {
                await ServeAsync(call, source, options, silo, isFirst: false);
                return;
            }
            catch (IOException e)
            {
                await call.Error.WriteLineAsync($"warning: {e.Message}");
                await Task.Delay(TimeSpan.FromSeconds(5), call.Cancellation);
            }
        }
    }

    private static Option<string?> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    private static MemoryStream Zip(List<(string Path, string Resource)> files) =>
        ModelArchive.Pack(
            files.Select(file =>
                (
                    file.Path,
                    (Action<Stream>)typeof(InitCommand).Assembly.GetManifestResourceStream(file.Resource)!.CopyTo
                )
            )
        );

    private static X509Certificate2 Certificate(string path)
    {
        try
        {
            return X509CertificateLoader.LoadPkcs12FromFile(path, Environment.GetEnvironmentVariable(PasswordVariable));
        }
        catch (Exception e) when (e is CryptographicException or IOException or ArgumentException)
        {
            throw new InputException(
                new Location(path),
                $"the certificate cannot be read ({e.Message.TrimEnd('.')})",
                $"Give a PKCS #12 file, with its password in {PasswordVariable}"
            );
        }
    }
}
