using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;
using Projection.Files.Text;
using Projection.Grains.Client;
using Projection.Grains.Clustering;
using Projection.Grains.Remote;
using Projection.Modeling.Faults;
using Projection.Web.Api;
using Projection.Web.Live;

namespace Projection.Web.Commands;

/// <summary>
/// The route of commands that are given <c>--server</c>. It belongs to one build, and is no part of the API.
/// </summary>
internal static class CommandRoutes
{
    private const int TicksABeat = 20;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    public static void Map(IEndpointRouteBuilder app) =>
        app.MapPost(Calls.Path + "/{name}", AnswerAsync).ExcludeFromDescription();

    private static async Task AnswerAsync(
        string name,
        string model,
        Desk desk,
        Workspace workspace,
        ILogger<Desk> log,
        HttpContext context
    )
    {
        if (context.Request.Headers[Calls.BuildHeader] != Calls.Build)
        {
            var other = context.Request.Headers[Calls.BuildHeader].ToString();
            throw new RefusalException(
                HttpStatusCode.Conflict,
                $"The server runs build {Calls.Build} of Projection, and this command is build {other[..Math.Min(other.Length, 40)]}. Install the package that the server runs."
            );
        }

        var call = Enum.GetValues<Call>().Cast<Call?>().FirstOrDefault(known => Names.SnakeCase(known!.Value) == name)
            ?? throw Received.Malformed("name");
        var clerk = new CommandDesk(desk, workspace, call, model);
        clerk.RequireRole();
        var arguments = await ReadAsync(context, clerk.BodyLimit);

        var response = context.Response;
        var aborted = context.RequestAborted;
        response.ContentType = Frame.MediaType;
        response.Headers["X-Accel-Buffering"] = "no";
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(aborted, workspace.Stopping);
        var cancellation = ending.Token;
        IEnumerable<Frame> frames;
        try
        {
            var parts = await BeatAsync(
                Task.Run(() => clerk.DoAsync(arguments, cancellation), cancellation),
                clerk,
                response.Body,
                cancellation
            );
            clerk.RequireRole();
            frames = parts.Select(part => (Frame)new Part(part)).Prepend(clerk.Beat).Append(new Finished());
        }
        catch (Exception e) when (!aborted.IsCancellationRequested)
        {
            frames =
            [
                cancellation.IsCancellationRequested
                    ? new Failed(StatusCodes.Status503ServiceUnavailable, "it is stopping")
                    : FrameOf(e, call, log),
            ];
        }

        foreach (var frame in frames)
        {
            await frame.WriteAsync(response.Body, aborted);
        }
    }

    private static async Task<Arguments> ReadAsync(HttpContext context, int limit)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limit;
        if (context.Request.ContentLength > limit)
        {
            throw new RefusalException(
                HttpStatusCode.RequestEntityTooLarge,
                $"The command sends more than the {limit / Limits.Megabyte} MB that the server takes."
            );
        }

        try
        {
            return await JsonSerializer.DeserializeAsync<Arguments>(
                context.Request.Body,
                Arguments.Json,
                context.RequestAborted
            ) ?? throw Received.Malformed("body");
        }
        catch (JsonException)
        {
            throw Received.Malformed("body");
        }
    }

    /// <summary>
    /// Reports progress until the work ends. Beats also tell the command, and any proxy, that the server is alive.
    /// </summary>
    private static async Task<T> BeatAsync<T>(
        Task<T> work,
        CommandDesk clerk,
        Stream stream,
        CancellationToken cancellation
    )
    {
        Beat? sent = null;
        for (var tick = 0; await Task.WhenAny(work, Task.Delay(Tick, cancellation)) != work; tick++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (clerk.Beat != sent || tick % TicksABeat == 0)
            {
                await (sent = clerk.Beat).WriteAsync(stream, CancellationToken.None);
            }
        }

        return await work;
    }

    private static Frame FrameOf(Exception failure, Call call, ILogger log)
    {
        switch (failure)
        {
            case InputException input:
                return new Refused([.. input.Faults]);
            case StaleVersionException stale:
                return new Stale(stale.Latest);
            case RefusalException refusal:
                return new Failed((int)refusal.Status, refusal.Message);
            case var _ when Outage.IsOfSilo(failure):
                Problems.LogOutage(log, $"The call {Names.SnakeCase(call)} of a command", failure.Message);
                return new Failed(StatusCodes.Status503ServiceUnavailable, "one of its silos does not answer");
            case IOException when call is Call.Run or Call.Preview or Call.Simulate:
                // A calculation is worth waiting for. An edit or a reading is refused at once.
                return new Failed(StatusCodes.Status503ServiceUnavailable, failure.Message);
            case RunCancelledException or IOException:
                return new Failed(StatusCodes.Status500InternalServerError, failure.Message);
            default:
                Problems.Log(log, $"The call {Names.SnakeCase(call)} of a command", failure);
                return new Failed(StatusCodes.Status500InternalServerError, "The server failed, and its log says why.");
        }
    }
}
