using System.Diagnostics;
using System.Net;
using System.Security.Authentication;
using System.Text.Json;
using Projection.Grains.Client;
using Projection.Modeling.Faults;

namespace Projection.Grains.Remote;

/// <summary>Sends calls to a server, and sends them again while it or its store is away.</summary>
/// <param name="say">Tells the user why a command waits.</param>
internal sealed class Connection(ServerAddress address, string? token, Action<string> say) : IDisposable
{
    private const int LargeBody = 1 << 20;

    /// <summary>The slowest upload that is waited for, in bytes a second.</summary>
    private const double SlowestUpload = 100_000;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = !Array.TrueForAll(address.Urls, url => url.IsLoopback),
            MaxResponseDrainSize = 1024,
        }
    )
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private int current;
    private int isWaiting;

    /// <summary>The parts of the answer.</summary>
    /// <param name="arguments">Is asked again for each attempt.</param>
    /// <exception cref="ServerException">The server refuses the caller, fails, or stays away.</exception>
    public async Task<List<object?>> CallAsync(
        Call call,
        string model,
        Func<Arguments> arguments,
        Action<Beat>? beat,
        CancellationToken cancellation
    )
    {
        var patience = call is Call.Greet or Call.Cancel ? address.FirstPatience : address.Patience;
        var away = new Stopwatch();
        var reached = 0.0;
        for (var attempt = 1; ; attempt++)
        {
            var place = current;
            try
            {
                var parts = await AttemptAsync(address.Urls[place], call, model, arguments(), Heard, cancellation);
                isWaiting = 0;
                return parts;
            }
            catch (Exception e) when (e is HttpRequestException or IOException or OperationCanceledException)
            {
                cancellation.ThrowIfCancellationRequested();
                var server = address.Urls[place].GetLeftPart(UriPartial.Authority);
                var reason = Reason(e);
                Interlocked.CompareExchange(ref current, (place + 1) % address.Urls.Length, place);
                if (
                    attempt >= address.Urls.Length
                    && (
                        away.Elapsed >= patience
                        || (
                            call == Call.Greet
                            && e is OperationCanceledException or { InnerException: AuthenticationException }
                        )
                    )
                )
                {
                    throw GivenUp(call, server, reason);
                }

                away.Start();
                if (
                    call is not (Call.Greet or Call.Cancel)
                    && e is not HttpRequestException { StatusCode: HttpStatusCode.TooManyRequests }
                    && Interlocked.Exchange(ref isWaiting, 1) == 0
                )
                {
                    say(
                        $"note: the server at {server} is not available ({reason}). Trying again for up to {patience.TotalSeconds:0} seconds."
                    );
                }

                await Task.Delay(attempt < address.Urls.Length ? TimeSpan.Zero : Pause, cancellation);
            }
        }

        void Heard(Beat heard)
        {
            if (heard.Progress > reached)
            {
                reached = heard.Progress;
                away.Reset();
            }

            beat?.Invoke(heard with { Progress = reached });
        }
    }

    public void Dispose() => http.Dispose();

    private static string Reason(Exception failure) =>
        failure switch
        {
            OperationCanceledException => "it does not answer",
            EndOfStreamException or HttpIOException => "the connection was lost",
            _ => failure.GetBaseException().Message.TrimEnd('.'),
        };

    private static ServerException GivenUp(Call call, string server, string reason) =>
        call switch
        {
            Call.Greet => new(
                $"The server at {server} is not available ({reason}). Check --server, and that 'projection serve' runs there.",
                isBadInput: true
            ),
            Call.Import or Call.Edit or Call.Revert or Call.Name => new(
                $"The server at {server} is not available ({reason}). The change may or may not be recorded: see the history when it is back.",
                isBadInput: false
            ),
            _ => new(
                $"The server at {server} is not available ({reason}). Run the command again when it is back.",
                isBadInput: false
            ),
        };

    private static async Task<string?> DetailAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        try
        {
            await response.Content.LoadIntoBufferAsync(LargeBody, cancellation);
            using var problem = JsonDocument.Parse(await response.Content.ReadAsByteArrayAsync(cancellation));
            return problem.RootElement.GetProperty("detail").GetString();
        }
        catch (Exception e)
            when (e is JsonException or KeyNotFoundException or InvalidOperationException or HttpRequestException)
        {
            return null;
        }
    }

    private async Task<List<object?>> AttemptAsync(
        Uri server,
        Call call,
        string model,
        Arguments arguments,
        Action<Beat> beat,
        CancellationToken cancellation
    )
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(arguments, Arguments.Json);
        using var request = new HttpRequestMessage(
            HttpMethod.Post,
            new Uri(server, $"{Calls.Path}/{Names.SnakeCase(call)}?model={Uri.EscapeDataString(model)}")
        )
        {
            Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } },
            Headers =
            {
                Authorization = token is null ? null : new("Bearer", token),
                ExpectContinue = body.Length > LargeBody,
            },
        };
        request.Headers.Add(Calls.BuildHeader, Calls.Build);
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        silence.CancelAfter(
            call is Call.Greet or Call.Cancel
                ? 2 * address.FirstPatience
                : address.Silence + TimeSpan.FromSeconds(body.Length / SlowestUpload)
        );
        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, silence.Token);
        if (
            response.StatusCode != HttpStatusCode.OK
            || response.Content.Headers.ContentType?.MediaType != Frame.MediaType
        )
        {
            throw Refusal(server, response.StatusCode, await DetailAsync(response, silence.Token));
        }

        var stream = await response.Content.ReadAsStreamAsync(silence.Token);
        var parts = new List<object?>();
        while (true)
        {
            switch (await Frame.ReadAsync(stream, () => silence.CancelAfter(address.Silence), silence.Token))
            {
                case Beat news:
                    beat(news);
                    break;
                case Part part:
                    parts.Add(part.Value);
                    break;
                case Refused refused:
                    throw new InputException(refused.Faults);
                case Stale stale:
                    throw new StaleVersionException(arguments.ExpectedVersion ?? 0, stale.Latest);
                case Failed failed:
                    throw Refusal(server, (HttpStatusCode)failed.Status, failed.Message);
                default:
                    return parts;
            }
        }
    }

    private Exception Refusal(Uri url, HttpStatusCode status, string? detail)
    {
        var server = url.GetLeftPart(UriPartial.Authority);
        return status switch
        {
            HttpStatusCode.TooManyRequests
            or HttpStatusCode.BadGateway
            or HttpStatusCode.ServiceUnavailable
            or HttpStatusCode.GatewayTimeout => new HttpRequestException(detail ?? $"HTTP {(int)status}", null, status),
            HttpStatusCode.Unauthorized => new ServerException(
                $"The server at {server} {(token is null ? "needs a token" : "does not accept this token")}. Put a valid one, made with 'projection access token', in {ServerAddress.TokenVariable}.",
                isBadInput: true
            ),
            _ when detail is null || status is HttpStatusCode.NotFound or HttpStatusCode.MethodNotAllowed =>
                new ServerException(
                    $"{server} does not answer as a server of this release of Projection (HTTP {(int)status}). Check --server.",
                    isBadInput: true
                ),
            _ => new ServerException($"{server}: {detail}", isBadInput: status < HttpStatusCode.InternalServerError),
        };
    }
}
