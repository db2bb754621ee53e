using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Projection.EndToEnd.Tests.Clustering;

/// <param name="Process">The id of the service's instance.</param>
internal sealed record ExportedSpan(string Process, string Trace, string Name, Dictionary<string, string> Tags);

/// <summary>Receives OTLP over HTTP on loopback, and reads the few protobuf fields that the tests ask about.</summary>
internal sealed class Collector : IAsyncDisposable
{
    private WebApplication? app;

    public ConcurrentQueue<ExportedSpan> Spans { get; } = [];

    public ConcurrentDictionary<string, bool> Metrics { get; } = [];

    /// <summary>The variables that send a process's telemetry here.</summary>
    public async Task<Dictionary<string, string>> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        (app = builder.Build()).Run(ReceiveAsync);
        await app.StartAsync();
        return new()
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = app.Urls.Single(),
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_BSP_SCHEDULE_DELAY"] = "500",
            ["OTEL_BSP_MAX_QUEUE_SIZE"] = "100000",
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "3000",
        };
    }

    public ValueTask DisposeAsync() => app?.DisposeAsync() ?? default;

    /// <summary>The length-delimited fields at a path of field numbers.</summary>
    private static IEnumerable<byte[]> At(byte[] message, params int[] path)
    {
        for (var at = 0; at < message.Length; )
        {
            var tag = Varint();
            var length = (tag & 7) switch
            {
                0 => 0 * Varint(),
                1 => 8,
                2 => Varint(),
                _ => 4,
            };
            var value = message[at..(at += length)];
            foreach (
                var found in tag != (path[0] << 3) + 2 ? []
                : path.Length == 1 ? [value]
                : At(value, path[1..])
            )
            {
                yield return found;
            }

            int Varint()
            {
                var number = 0;
                var shift = 0;
                for (; message[at] >= 0x80; shift += 7)
                {
                    number |= (message[at++] & 0x7F) << shift;
                }

                return number | (message[at++] << shift);
            }
        }
    }

    private static string Text(byte[] message, params int[] path) =>
        string.Concat(At(message, path).Select(Encoding.UTF8.GetString));

    private static Dictionary<string, string> Tags(IEnumerable<byte[]> pairs) =>
        pairs.DistinctBy(pair => Text(pair, 1)).ToDictionary(pair => Text(pair, 1), pair => Text(pair, 2, 1));

    private async Task ReceiveAsync(HttpContext context)
    {
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);
        foreach (var resource in At(body.ToArray(), 1))
        {
            var process = Tags(At(resource, 1, 1))["service.instance.id"];
            foreach (var item in At(resource, 2, 2))
            {
                if (context.Request.Path == "/v1/traces")
                {
                    Spans.Enqueue(
                        new(process, Convert.ToHexString(At(item, 1).Single()), Text(item, 5), Tags(At(item, 9)))
                    );
                }
                else
                {
                    Metrics[Text(item, 1)] = true;
                }
            }
        }
    }
}
