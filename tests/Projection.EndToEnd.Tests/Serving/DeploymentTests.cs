using System.Text.RegularExpressions;
using Projection.Cli.Commands;
using Projection.Web.Serving;
using YamlDotNet.Core;
using YamlDotNet.Serialization;
using Map = System.Collections.Generic.Dictionary<object, object>;

namespace Projection.EndToEnd.Tests.Serving;

/// <summary>Holds the files for containers to the product, without running one.</summary>
public sealed partial class DeploymentTests
{
    private static Map Services => At<Map>(Read("docker-compose.yml"), "services");

    private static Map Pod => At<Map>(Read("deploy/kubernetes/silos.yaml"), "spec", "template", "spec");

    private static Map Container => (Map)At<List<object>>(Pod, "containers")[0];

    private static List<Map> Variables => [.. At<List<object>>(Container, "env").Cast<Map>()];

    [Fact]
    public void Every_silo_is_started_with_options_of_serve_that_let_it_leave_loopback()
    {
        var serve = CommandList.Create().Single(command => command.Name == "serve");
        Assert.All(
            [
                At<List<object>>(Services, "silo-1", "command"),
                At<List<object>>(Services, "silo-2", "command"),
                At<List<object>>(Container, "args"),
            ],
            words =>
            {
                var options = words
                    .Cast<string>()
                    .Where(word => word.StartsWith('-'))
                    .Select(word => word.Split('=')[0])
                    .ToList();
                Assert.Equal("serve", words[0]);
                Assert.Empty(options.Except(serve.Options.Select(option => option.Name)));
                Assert.Empty(((string[])["--access", "--silo-address", "--silo-certificate"]).Except(options));
                Assert.Empty(serve.Parse([.. words.Cast<string>().Skip(1)]).Errors);
            }
        );
    }

    [Fact]
    public void The_product_reads_every_variable_that_a_silo_is_given()
    {
        var sources = string.Concat(
            ((string[])["Cli", "Web", "Grains"])
                .SelectMany(project =>
                    Directory.EnumerateFiles(
                        Repository.File($"src/Projection.{project}"),
                        "*.cs",
                        SearchOption.AllDirectories
                    )
                )
                .Select(File.ReadAllText)
        );
        var names = At<Map>(Services, "silo-1", "environment").Keys.Cast<string>().ToList();
        Assert.Equal(
            names.Order(),
            Variables.Select(variable => (string)variable["name"]).Except(["POD_IP", "POD_NAME"]).Order()
        );

        // OpenTelemetry's own library reads the attributes.
        Assert.All(names.Except(["OTEL_RESOURCE_ATTRIBUTES"]), name =>
            Assert.True(sources.Contains(name, StringComparison.Ordinal), name)
        );
    }

    [Fact]
    public void Probes_and_ports_are_those_on_which_silos_and_the_collector_listen()
    {
        Assert.Equal(
            [Guards.LivenessPath, Guards.HealthPath, Guards.LivenessPath],
            ((string[])["startupProbe", "readinessProbe", "livenessProbe"]).Select(probe =>
                At<string>(Container, probe, "httpGet", "path")
            )
        );
        Assert.Contains(
            $"GET {Guards.HealthPath} ",
            (string)At<List<object>>(Services, "silo-1", "healthcheck", "test")[^1],
            StringComparison.Ordinal
        );

        var ports = At<List<object>>(Container, "ports")
            .Cast<Map>()
            .ToDictionary(port => port["name"], port => port["containerPort"]);
        Assert.Empty(
            new[] { $"--urls=http://0.0.0.0:{ports["http"]}", $"--silo-port={ports["silo"]}" }.Except(
                At<List<object>>(Container, "args")
            )
        );
        var intake = At<string>(
                Read("deploy/otel-collector.yaml"),
                "receivers",
                "otlp",
                "protocols",
                "grpc",
                "endpoint"
            )
            .Replace("0.0.0.0", "http://collector", StringComparison.Ordinal);
        Assert.Equal(intake, At<string>(Services, "silo-2", "environment", "OTEL_EXPORTER_OTLP_ENDPOINT"));
        Assert.Contains(Variables, variable => intake.Equals(variable.GetValueOrDefault("value")));
    }

    [Fact]
    public void No_secret_is_built_in_no_port_leaves_loopback_and_no_silo_is_root()
    {
        var services = Services.Values.Cast<Map>().ToList();
        var secrets = services
            .SelectMany(service => service.GetValueOrDefault("environment") as Map ?? [])
            .Where(variable => Secret().IsMatch((string)variable.Key))
            .ToList();
        Assert.NotEmpty(secrets);
        Assert.All(secrets, variable => Assert.Matches(@"^\$\{\w+:\?[^}]+\}$", (string)variable.Value));
        Assert.All(Variables.Where(variable => Secret().IsMatch((string)variable["name"])), variable =>
            Assert.NotEmpty(At<Map>(variable, "valueFrom", "secretKeyRef"))
        );
        Assert.All(services.SelectMany(service => service.GetValueOrDefault("ports") as List<object> ?? []), port =>
            Assert.StartsWith("127.0.0.1:", (string)port, StringComparison.Ordinal)
        );

        var user = At<string>(Pod, "securityContext", "runAsUser");
        Assert.NotEqual("0", user);
        Assert.Contains($"USER {user}:{user}", File.ReadAllLines(Repository.File("deploy/Dockerfile")));
    }

    /// <summary>The file's first document.</summary>
    private static Map Read(string path) =>
        new Deserializer().Deserialize<Map>(
            new MergingParser(
                new Parser(
                    new StringReader(
                        File.ReadAllText(Repository.File(path)).ReplaceLineEndings("\n").Split("\n---\n")[0]
                    )
                )
            )
        );

    private static T At<T>(Map map, params string[] keys) =>
        (T)keys.Aggregate((object)map, (node, key) => ((Map)node)[key]);

    [GeneratedRegex("PASSWORD|KEY|SECRET|TOKEN")]
    private static partial Regex Secret();
}
