using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Projection.Grains.Remote;

namespace Projection.EndToEnd.Tests.Serving;

/// <summary>Stands on loopback between a command and a server, and spoils the calls that a test names.</summary>
internal sealed class Relay : IAsyncDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly ConcurrentDictionary<string, int> counts = [];
    private readonly WebApplication app;

    private Relay(string server, Func<string, int, Task<Mishap>> mishapOf)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        app = builder.Build();
        app.Run(async context =>
        {
            var call = Path.GetFileName(context.Request.Path.Value!);
            await PassAsync(
                context,
                server,
                await mishapOf(call, counts.AddOrUpdate(call, 1, (_, count) => count + 1))
            );
        });
    }

    public enum Mishap
    {
        None,
        Unavailable,
        CutShort,
    }

    public string Url => app.Urls.First();

    /// <param name="mishapOf">Is given the call's name, and how often it has been made, from 1.</param>
    public static async Task<Relay> StartAsync(string server, Func<string, int, Task<Mishap>> mishapOf)
    {
        var relay = new Relay(server, mishapOf);
        await relay.app.StartAsync(Site.Cancellation);
        return relay;
    }

    public int Count(string call) => counts.GetValueOrDefault(call);

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        http.Dispose();
    }

    private async Task PassAsync(HttpContext context, string server, Mishap mishap)
    {
        if (mishap == Mishap.Unavailable)
        {
            context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
            return;
        }

        using var request = new HttpRequestMessage(
            HttpMethod.Post,
            server + context.Request.Path + context.Request.QueryString
        )
        {
            Content = new StreamContent(context.Request.Body),
        };
        request.Headers.Add(Calls.BuildHeader, Calls.Build);
        using var response = await http.SendAsync(request, context.RequestAborted);
        var bytes = await response.Content.ReadAsByteArrayAsync(context.RequestAborted);
        context.Response.StatusCode = (int)response.StatusCode;
        context.Response.ContentType = response.Content.Headers.ContentType?.MediaType;
        await context.Response.Body.WriteAsync(
            mishap == Mishap.CutShort ? bytes.AsMemory(..^1) : bytes,
            context.RequestAborted
        );
    }
}
