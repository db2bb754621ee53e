using System.Reflection;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Projection.Modeling.Faults;
using Projection.Web.Access;
using Projection.Web.Live;
using Projection.Web.Serving;
using static System.Net.HttpStatusCode;

namespace Projection.EndToEnd.Tests.Serving;

[Collection(nameof(Site))]
public sealed class AccessTests(Site site)
{
    /// <summary>The check opens no socket, so none of these addresses is ever bound.</summary>
    [Theory]
    [InlineData("http://0.0.0.0:5080")]
    [InlineData("http://*:5080")]
    [InlineData("http://[::]:5080")]
    [InlineData("http://localhost:5080;http://192.0.2.1:5080")]
    public void An_address_that_is_not_loopback_needs_authentication(string urls)
    {
        Assert.Contains(
            "there is no authentication",
            Assert.Throws<InputException>(() => new ServerOptions(urls).Check(new())).Message,
            StringComparison.Ordinal
        );

        var file = site.Folder[$"{Guid.NewGuid()}.json"];
        AccessList.Empty.Write(file);
        Assert.Contains(
            "nobody could get in",
            Assert.Throws<InputException>(() => new ServerOptions(urls) { AccessFile = file }.Check(new())).Message,
            StringComparison.Ordinal
        );

        var faults = new FaultList();
        AccessList.Empty.WithToken("token:job", DateTimeOffset.UtcNow, null, out _).Write(file);
        Assert.Contains(new ServerOptions(urls) { AccessFile = file }.Check(faults), binding => !binding.IsLoopback);
        Assert.Contains("unencrypted", Assert.Single(faults.Warnings).Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void The_default_address_is_loopback() =>
        Assert.True(Assert.Single(new ServerOptions(ServerOptions.DefaultUrl).Check(new())).IsLoopback);

    [Theory]
    [InlineData("no authentication", "--public-url", "https://localhost")]
    [InlineData("cannot be read", "--access", "absent.json")]
    [InlineData("both --oidc-authority", "--oidc-client-id", "projection")]
    [InlineData("certificate cannot be read", "--certificate", "absent.pfx")]
    public async Task Serve_refuses_options_that_do_not_hold(string reason, string option, string value) =>
        (
            await ToolRun.Of("serve", "--urls", Site.Loopback, "--store", site.Folder["unused.db"], option, value)
        ).Refused(reason);

    [Fact]
    public async Task Serve_says_so_when_its_port_is_taken() =>
        (await ToolRun.Of("serve", "--urls", site.Open.Urls[0], "--store", site.Store.Name)).Refused(
            "Choose another address or port"
        );

    [Fact]
    public async Task Another_site_cannot_drive_a_server_that_has_no_sign_in()
    {
        var api = site.Client();
        var id = await site.NewModelAsync();
        (string, string)[] foreign =
        [
            ("Host", "other.invalid"),
            ("Host", "localhost.other.invalid"),
            ("Origin", "http://other.invalid"),
            ("Origin", "http://127.0.0.1:1"),
            ("Origin", "null"),
            ("Sec-Fetch-Site", "cross-site"),
        ];
        foreach (var header in foreign)
        {
            await api.SetAsync(id, "80%", null, header).RefusedAsync(Forbidden);
            await api.SendAsync("GET", id, null, header).RefusedAsync(Forbidden);
            await api.SendAsync("POST", "/_blazor/negotiate", null, header).RefusedAsync(Forbidden);
        }

        Assert.Equal(
            2,
            (int)
                (
                    await api.SetAsync(
                            id,
                            "80%",
                            null,
                            ("Origin", site.Open.Urls[0]),
                            ("Sec-Fetch-Site", "same-origin")
                        )
                        .JsonAsync()
                )["version"]!
        );
        using var linked = await api.SendAsync(
            "GET",
            "/",
            null,
            ("Sec-Fetch-Site", "cross-site"),
            ("Sec-Fetch-Dest", "document")
        );
        Assert.Contains(
            "frame-ancestors 'none'",
            string.Concat(linked.EnsureSuccessStatusCode().Headers.GetValues("Content-Security-Policy")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Every_route_is_refused_without_the_right_role()
    {
        var id = await site.NewModelAsync();
        var nobody = site.Client(site.Guarded);
        var unknown = site.Client(site.Guarded, "prj_unknown");
        var stranger = site.Client(site.Guarded, await site.TokenAsync("stranger", "editor", "other"));
        var viewer = site.Client(site.Guarded, await site.TokenAsync("reader", "viewer", id));
        var routes = site
            .Guarded.Services.GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .SelectMany(
                route => route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"],
                (route, method) => (Pattern: route.RoutePattern.RawText!, Method: method)
            )
            .Where(route => route.Pattern is not (Guards.HealthPath or Guards.LivenessPath))
            .ToList();
        Assert.Contains(("/api/v1/models/{id}/edits", "POST"), routes);
        foreach (var (pattern, method) in routes)
        {
            var url = new System.Text.StringBuilder($"/{pattern.TrimStart('/')}")
                .Replace("{id}", id)
                .Replace("{Id}", id)
                .Replace("{Tab?}", "runs")
                .Replace("{run:guid}", $"{Guid.NewGuid()}")
                .Replace("{name}", "scr")
                .Replace("{documentName}", "v1")
                .ToString();
            await nobody.SendAsync(method, url).RefusedAsync(Unauthorized);
            await unknown.SendAsync(method, url).RefusedAsync(Unauthorized);
            if (pattern.StartsWith("/api/v1/models/{", StringComparison.Ordinal))
            {
                await stranger.SendAsync(method, url).RefusedAsync(Forbidden);
                using var viewed = await viewer.SendAsync(method, url);
                Assert.True(
                    viewed.StatusCode == Forbidden == (method != "GET"),
                    $"{method} {pattern} gave a viewer {viewed.StatusCode}"
                );
            }
        }

        Assert.Equal("Healthy", await nobody.GetStringAsync(Guards.HealthPath, Site.Cancellation));
        Assert.Empty((await stranger.ReadAsync(""))["items"]!.AsArray());
        Assert.Equal(id, (string)Assert.Single((await viewer.ReadAsync(""))["items"]!.AsArray())!["id"]!);
    }

    /// <summary>The dashboard reaches a model through these methods alone.</summary>
    [Fact]
    public async Task Every_action_of_the_dashboard_is_refused_without_the_right_role()
    {
        string[] reading =
        [
            "ResolveAsync",
            "ReadAsync",
            "HistoryAsync",
            "NamesAsync",
            "DiffAsync",
            "ResultsAsync",
            "InFullAsync",
            "ExplainAsync",
            "RunsAsync",
            "NewsAsync",
        ];
        var id = await site.NewModelAsync();
        await site.Client().SetAsync(id, "80%").JsonAsync();
        var workspace = site.Guarded.Services.GetRequiredService<Workspace>();
        var desk = new Desk(workspace, workspace.Gate.Bearer(await site.TokenAsync("page", "viewer", id))!);
        var model = await desk.OpenAsync(id);
        var run = await model.ResultsAsync(2, Site.Cancellation);
        var actions = typeof(ModelDesk)
            .GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .Where(method => !method.IsSpecialName)
            .ToList();
        object? Argument(ParameterInfo parameter) =>
            parameter.ParameterType == typeof(int) ? 2
            : parameter.ParameterType == typeof(Terms) ? new Terms()
            : parameter.ParameterType == run.GetType() ? run
            : null;
        async Task RefusedAsync(Func<Task> act) =>
            Assert.Equal(Forbidden, (await Assert.ThrowsAsync<RefusalException>(act)).Status);
        Task ActAsync(MethodInfo action) =>
            RefusedAsync(() =>
                (Task)
                    action.Invoke(
                        model,
                        BindingFlags.DoNotWrapExceptions,
                        null,
                        [.. action.GetParameters().Select(Argument)],
                        null
                    )!
            );

        await Task.WhenAll(actions.Where(action => !reading.Contains(action.Name)).Select(ActAsync));
        await RefusedAsync(() => desk.UploadAsync(id, Stream.Null, replace: true, null, Site.Cancellation));
        (await ToolRun.Of("access", "revoke", site.AccessFile, "token:page")).Succeeded();
        await Task.WhenAll(actions.Select(ActAsync));
        await RefusedAsync(() => Task.FromResult(model.State));
        await RefusedAsync(() => desk.OpenAsync(id));
    }

    [Fact]
    public async Task A_token_is_stored_as_a_hash_signs_its_edits_and_ends_when_revoked_or_expired()
    {
        var id = await site.NewModelAsync();
        var token = await site.TokenAsync("nightly", "editor", id);
        var api = site.Client(site.Guarded, token);
        Assert.DoesNotContain(
            token[4..],
            await File.ReadAllTextAsync(site.AccessFile, Site.Cancellation),
            StringComparison.Ordinal
        );
        await api.SetAsync(id, "80%").JsonAsync();
        Assert.Equal("token:nightly", (string)(await api.ReadAsync($"{id}/history"))["items"]![1]!["author"]!);
        Assert.Contains(
            $"token:nightly,{id},role,editor",
            (await ToolRun.Of("access", "list", site.AccessFile, "--format", "csv")).Succeeded().Out,
            StringComparison.Ordinal
        );

        using var stream = await api.SendAsync("GET", $"{id}/events");
        (await ToolRun.Of("access", "revoke", site.AccessFile, "token:nightly")).Succeeded();
        await api.SendAsync("GET", id).RefusedAsync(Unauthorized);
        await site.Client().SetAsync(id, "85%").JsonAsync();
        Assert.DoesNotContain(
            "event: version",
            await stream.Content.ReadAsStringAsync(Site.Cancellation),
            StringComparison.Ordinal
        );
        (await ToolRun.Of("access", "revoke", site.AccessFile, "token:nightly")).Refused("no such role or token");

        AccessList
            .Read(site.AccessFile)
            .WithToken(
                "token:old",
                DateTimeOffset.UtcNow.AddDays(-2),
                DateTimeOffset.UtcNow.AddDays(-1),
                out var expired
            )
            .With(new("token:old", id, Role.Viewer))
            .Write(site.AccessFile);
        await site.Client(site.Guarded, expired).SendAsync("GET", id).RefusedAsync(Unauthorized);
    }

    [Fact]
    public void A_damaged_access_file_or_an_ended_sign_in_admits_nobody()
    {
        var file = site.Folder["damaged.json"];
        AccessList.Empty.With(new("chief@example.org", AccessList.AllModels, Role.Editor)).Write(file);
        var gate = new Gate(file, TimeProvider.System);
        Assert.Equal(Role.Editor, gate.RoleOf(new("Chief@example.org"), "any"));
        Assert.Null(gate.RoleOf(new("chief@example.org", Until: DateTimeOffset.UtcNow.AddSeconds(-1)), "any"));
        File.WriteAllText(file, "{");
        Assert.Null(gate.RoleOf(new("chief@example.org"), "any"));
    }

    [Fact]
    public async Task A_person_signs_in_at_the_provider_and_is_the_author_of_their_edits()
    {
        var id = await site.NewModelAsync();
        (
            await ToolRun.Of(
                "access",
                "grant",
                site.AccessFile,
                "actuary@example.org",
                "--role",
                "editor",
                "--model",
                id
            )
        ).Succeeded();
        var (person, arrival) = await SignInAsync(
            id,
            new()
            {
                ["sub"] = "17",
                ["email"] = "actuary@example.org",
                ["email_verified"] = true,
            }
        );
        Assert.Equal((OK, $"/models/{id}"), (arrival.StatusCode, arrival.RequestMessage!.RequestUri!.AbsolutePath));
        await person.SetAsync(id, "80%").JsonAsync();
        Assert.Equal("actuary@example.org", (string)(await person.ReadAsync($"{id}/history"))["items"]![1]!["author"]!);
        await person.SetAsync(id, "85%", null, ("Origin", "http://other.invalid")).RefusedAsync(Forbidden);
        (await person.SendAsync("POST", "/sign-out")).EnsureSuccessStatusCode();
        await person.SendAsync("GET", id).RefusedAsync(Unauthorized);

        var (unverified, _) = await SignInAsync(id, new() { ["sub"] = "18", ["email"] = "actuary@example.org" });
        await unverified.SendAsync("GET", id).RefusedAsync(Forbidden, "18 is not a viewer");
        Assert.Equal(Unauthorized, (await SignInAsync(id, new() { ["sub"] = "token:nightly" })).Arrival.StatusCode);
        Assert.Equal(
            Unauthorized,
            (await SignInAsync(id, new() { ["sub"] = "actuary@example.org" }, signsWrongly: true)).Arrival.StatusCode
        );
    }

    [Fact]
    public async Task Servers_with_one_session_key_accept_each_others_sign_ins()
    {
        var options = new ServerOptions(Site.Loopback)
        {
            AccessFile = site.AccessFile,
            Provider = new(site.Provider.Url, TestProvider.ClientId, TestProvider.Secret),
            SessionSecret = new('a', 32),
        };
        await using Server first = await Server.StartAsync(site.Store, options, Site.Cancellation),
            second = await Server.StartAsync(site.Store, options, Site.Cancellation),
            other =
                await Server.StartAsync(site.Store, options with { SessionSecret = new('b', 32) }, Site.Cancellation);
        site.Provider.Person = new() { ["sub"] = "19" };

        // A cookie belongs to a host, whatever its port.
        var person = site.Client(first);
        (await person.SendAsync("GET", "/", null, ("Accept", "text/html"))).EnsureSuccessStatusCode();
        await person.ReadAsync($"{second.Urls[0]}/api/v1/models");
        await person.SendAsync("GET", $"{other.Urls[0]}/api/v1/models").RefusedAsync(Unauthorized);
        Assert.Contains(
            "so short a key",
            Assert.Throws<InputException>(() => (options with { SessionSecret = "password" }).Check(new())).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Without_a_provider_a_browser_gives_a_token_as_its_password()
    {
        var id = await site.NewModelAsync();
        var token = await site.TokenAsync("laptop", "editor", id);
        await using var server = await Server.StartAsync(
            site.Store,
            new(Site.Loopback) { AccessFile = site.AccessFile },
            Site.Cancellation
        );
        var client = site.Client(server);
        static (string, string) Basic(string password) =>
            (
                "Authorization",
                $"Basic {Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes($"anyone:{password}"))}"
            );
        using HttpResponseMessage page =
                await client.SendAsync("GET", "/", null, ("Accept", "text/html"), Basic("wrong")),
            script = await client.SendAsync("GET", "/assets/grid.js");
        Assert.All([page, script], refusal =>
            Assert.Equal(["Basic"], refusal.Headers.WwwAuthenticate.Select(challenge => challenge.Scheme))
        );
        await client.SendAsync("GET", id, null, ("Authorization", "Basic !")).RefusedAsync(Unauthorized);
        await client
            .SetAsync(id, "85%", null, Basic(token), ("Origin", "http://other.invalid"))
            .RefusedAsync(Forbidden);
        await client.SetAsync(id, "80%", null, Basic(token)).JsonAsync();
        Assert.Equal("token:laptop", (string)(await site.Client().ReadAsync($"{id}/history"))["items"]![1]!["author"]!);
    }

    [Fact]
    public async Task With_a_certificate_the_server_speaks_https()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var made = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256).CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        using var certificate = X509CertificateLoader.LoadPkcs12(made.Export(X509ContentType.Pkcs12), null);
        await using var server = await Server.StartAsync(
            site.Store,
            new("https://127.0.0.1:0") { Certificate = certificate },
            Site.Cancellation
        );
        using var client = new HttpClient(
            new HttpClientHandler
            {
                ServerCertificateCustomValidationCallback = (_, shown, _, _) => shown?.Thumbprint == made.Thumbprint,
            }
        );
        Assert.Equal("Healthy", await client.GetStringAsync(server.Urls[0] + Guards.HealthPath, Site.Cancellation));
    }

    private async Task<(HttpClient Client, HttpResponseMessage Arrival)> SignInAsync(
        string id,
        Dictionary<string, object> claims,
        bool signsWrongly = false
    )
    {
        site.Provider.Person = claims;
        site.Provider.SignsWrongly = signsWrongly;
        var client = site.Client(site.Guarded);
        var arrival = await client.SendAsync("GET", $"/models/{id}", null, ("Accept", "text/html"));
        site.Provider.SignsWrongly = false;
        return (client, arrival);
    }
}
