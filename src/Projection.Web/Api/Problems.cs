using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Projection.Files.Text;
using Projection.Grains.Clustering;
using Projection.Web.Live;

namespace Projection.Web.Api;

/// <summary>Gives every refusal and failure as problem details (RFC 9457), and never a stack trace.</summary>
internal static partial class Problems
{
    public static async Task CatchAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status, ContentType: null })
            {
                await WriteAsync(
                    context,
                    new(
                        (HttpStatusCode)status,
                        Reason(status)
                            ?? "Nothing answers this request at this address. /openapi/v1.json lists what does."
                    )
                );
            }
        }
        catch (OperationCanceledException) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to answer.
        }
        catch (Exception e) when (!context.Response.HasStarted)
        {
            await WriteAsync(
                context,
                RefusalException.FromException(e) ?? Malformed(e as BadHttpRequestException) ?? Failed(context, e)
            );
        }
    }

    [LoggerMessage(LogLevel.Error, "{What} failed")]
    public static partial void Log(ILogger logger, string what, Exception exception);

    [LoggerMessage(LogLevel.Error, "{What} failed: {Why}")]
    public static partial void LogOutage(ILogger logger, string what, string why);

    private static Task WriteAsync(HttpContext context, RefusalException refusal)
    {
        Dictionary<string, object?> more = [];
        if (refusal.Faults.Count > 0)
        {
            more["faults"] = refusal.Faults.Select(Problem.FromFault);
        }

        if (refusal.Latest is { } latest)
        {
            more["latest_version"] = latest;
        }

        context.Response.Headers.RetryAfter = refusal.Status
            is HttpStatusCode.TooManyRequests
                or HttpStatusCode.ServiceUnavailable
            ? "1"
            : null;
        context.Response.Headers.TryAdd(
            "WWW-Authenticate",
            refusal.Status == HttpStatusCode.Unauthorized ? "Bearer" : null
        );
        return TypedResults
            .Problem(refusal.Message, statusCode: (int)refusal.Status, extensions: more)
            .ExecuteAsync(context);
    }

    private static string? Reason(int status) =>
        status switch
        {
            StatusCodes.Status413PayloadTooLarge =>
                $"A request may have up to {Quotas.BodyBytes / Limits.Megabyte} MB, and an upload {Quotas.UploadBytes / Limits.Megabyte} MB.",
            StatusCodes.Status415UnsupportedMediaType =>
                "The body's Content-Type must be application/json, or application/zip for an upload.",
            _ => null,
        };

    private static RefusalException? Malformed(BadHttpRequestException? bad) =>
        bad is null
            ? null
            : new(
                (HttpStatusCode)bad.StatusCode,
                Reason(bad.StatusCode)
                    ?? bad switch
                    {
                        { InnerException: JsonException json } =>
                            $"The body is not understood at {json.Path}: it is not JSON, or a field is unknown, missing or of the wrong type. /openapi/v1.json gives the fields.",
                        _ => bad.Message,
                    }
            );

    private static RefusalException Failed(HttpContext context, Exception failure)
    {
        var log = context.RequestServices.GetRequiredService<ILogger<Desk>>();
        var what = $"{context.Request.Method} {context.Request.Path}";
        if (Outage.Is(failure))
        {
            LogOutage(log, what, failure.Message);
            return new(
                HttpStatusCode.ServiceUnavailable,
                "The database or a silo does not answer. Send the request again later, an edit with the same Idempotency-Key."
            );
        }

        Log(log, what, failure);
        return new(HttpStatusCode.InternalServerError, "The server failed, and its log says why.");
    }
}
