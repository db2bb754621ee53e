using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Projection.Grains.Observability;

/// <summary>The product's spans and metrics. They cost next to nothing until something listens.</summary>
internal static class Telemetry
{
    public const string Name = "Projection";

    private static readonly Meter Meter = new(Name);

    public static ActivitySource Source { get; } = new(Name);

    public static Counter<long> NodesComputed { get; } =
        Meter.CreateCounter<long>("projection.nodes.computed", "{node}", "Nodes whose inputs changed.");

    public static Counter<long> NodesRebuilt { get; } =
        Meter.CreateCounter<long>(
            "projection.nodes.rebuilt",
            "{node}",
            "Nodes that were unchanged, but no longer held."
        );

    public static Counter<long> NodesReused { get; } =
        Meter.CreateCounter<long>("projection.nodes.reused", "{node}", "Nodes that needed no work.");

    public static UpDownCounter<long> ComputeQueue { get; } =
        Meter.CreateUpDownCounter<long>("projection.compute.queue", "{task}", "Tasks that wait for a compute thread.");

    private static Histogram<double> AppendDuration { get; } =
        Meter.CreateHistogram<double>(
            "projection.journal.append.duration",
            "s",
            "The time to append a batch of events.",
            null,
            new() { HistogramBucketBoundaries = [0.0005, 0.001, 0.002, 0.005, 0.02, 0.1, 1, 10] }
        );

    public static Counter<long> CacheFailures { get; } =
        Meter.CreateCounter<long>(
            "projection.cache.failures",
            "{failure}",
            "Stored results that could not be read or written."
        );

    /// <summary>Traces and times an append, until it is disposed.</summary>
    public static IDisposable Append(string stream) =>
        new Timing(Source.StartActivity("append")?.SetTag("projection.stream", stream), Stopwatch.GetTimestamp());

    private sealed class Timing(Activity? span, long start) : IDisposable
    {
        public void Dispose()
        {
            AppendDuration.Record(Stopwatch.GetElapsedTime(start).TotalSeconds);
            span?.Dispose();
        }
    }
}
