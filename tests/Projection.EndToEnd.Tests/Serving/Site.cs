using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Projection.Grains.Client;
using Projection.Web.Access;
using Projection.Web.Serving;

namespace Projection.EndToEnd.Tests.Serving;

/// <summary>
/// A store with two servers on loopback: one open, and one that admits tokens and the people of a provider.
/// </summary>
public sealed class Site : IAsyncLifetime
{
    internal const string Loopback = "http://127.0.0.1:0";

    private readonly List<HttpClient> clients = [];

    internal ScratchFolder Folder { get; } = new();

    internal Store Store { get; private set; } = null!;

    internal Server Open { get; private set; } = null!;

    internal Server Guarded { get; private set; } = null!;

    internal TestProvider Provider { get; private set; } = null!;

    internal string AccessFile => Folder["access.json"];

    internal static string Minimal => File.ReadAllText(Repository.File("examples/minimal/model.yaml"));

    internal static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        AccessList.Empty.Write(AccessFile);
        Store = Store.Open(new(Folder["journal.db"]));
        Provider = await TestProvider.StartAsync();
        Open = await Server.StartAsync(Store, new(Loopback) { Author = "analyst" }, Cancellation);
        Guarded = await Server.StartAsync(
            Store,
            new(Loopback)
            {
                AccessFile = AccessFile,
                Provider = new(Provider.Url, TestProvider.ClientId, TestProvider.Secret),
            },
            Cancellation
        );
    }

    public async ValueTask DisposeAsync()
    {
        clients.ForEach(client => client.Dispose());
        await Task.WhenAll(
            Open.DisposeAsync().AsTask(),
            Guarded.DisposeAsync().AsTask(),
            Provider.DisposeAsync().AsTask()
        );
        await Store.DisposeAsync();
        Folder.Dispose();
    }

    internal static byte[] Zip(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    internal HttpClient Client(Server? server = null, string? token = null)
    {
        clients.Add(
            new()
            {
                BaseAddress = new($"{(server ?? Open).Urls[0]}/api/v1/models/"),
                Timeout = TimeSpan.FromSeconds(60),
            }
        );
        clients[^1].DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
        return clients[^1];
    }

    /// <summary>Uploads the minimal example under a new id.</summary>
    internal async Task<string> NewModelAsync()
    {
        var id = $"m{Guid.NewGuid():N}";
        await Client().UploadAsync(id, Zip(("model.yaml", Minimal))).JsonAsync();
        return id;
    }

    internal async Task<string> TokenAsync(string name, string role, string model) =>
        (await ToolRun.Of("access", "token", AccessFile, name, "--role", role, "--model", model))
            .Succeeded()
            .Out.Trim();
}

internal static class Requests
{
    public static Task<HttpResponseMessage> UploadAsync(this HttpClient client, string url, byte[] zip) =>
        client.PutAsync(
            url,
            new ByteArrayContent(zip) { Headers = { ContentType = new("application/zip") } },
            Site.Cancellation
        );

    public static Task<HttpResponseMessage> SendAsync(
        this HttpClient client,
        string method,
        string url,
        object? body = null,
        params (string Name, string Value)[] headers
    )
    {
        var request = new HttpRequestMessage(new(method), url)
        {
            Content =
                body is string text ? new StringContent(text, Encoding.UTF8, "application/json")
                : body is null ? null
                : JsonContent.Create(body),
        };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Site.Cancellation);
    }

    public static Task<JsonNode> ReadAsync(this HttpClient client, string url) =>
        client.SendAsync("GET", url).JsonAsync();

    public static Task<HttpResponseMessage> SetAsync(
        this HttpClient client,
        string id,
        string value,
        int? expected = null,
        params (string, string)[] headers
    ) =>
        client.SendAsync(
            "POST",
            $"{id}/edits",
            new
            {
                edits = new[]
                {
                    new
                    {
                        name = "loss_ratio",
                        value,
                        node = "motor",
                        years = "2027",
                    },
                },
                comment = "Review",
                expected_version = expected,
            },
            headers
        );

    public static async Task<JsonNode> JsonAsync(
        this Task<HttpResponseMessage> sending,
        HttpStatusCode expected = HttpStatusCode.OK
    )
    {
        using var response = await sending;
        var text = await response.Content.ReadAsStringAsync(Site.Cancellation);
        Assert.True(
            response.StatusCode == expected,
            $"{response.RequestMessage?.Method} {response.RequestMessage?.RequestUri} gave {response.StatusCode}: {text}"
        );
        return JsonNode.Parse(text)!;
    }

    /// <summary>Asserts problem details with that status, whose text holds the reason.</summary>
    public static async Task<JsonNode> RefusedAsync(
        this Task<HttpResponseMessage> sending,
        HttpStatusCode expected,
        string reason = ""
    )
    {
        var mediaType = (await sending).Content.Headers.ContentType?.MediaType;
        var problem = await sending.JsonAsync(expected);
        Assert.Equal(("application/problem+json", (int)expected), (mediaType, (int)problem["status"]!));
        Assert.Contains(reason, (string)problem["detail"]!, StringComparison.Ordinal);
        return problem;
    }
}

[CollectionDefinition(nameof(Site))]
public sealed class SiteTests : ICollectionFixture<Site>;
