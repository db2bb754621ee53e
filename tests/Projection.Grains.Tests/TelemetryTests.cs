using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Projection.Grains.Client;
using Projection.Grains.Observability;

namespace Projection.Grains.Tests;

/// <summary>Listeners hear the whole process, so no other test runs beside these.</summary>
[CollectionDefinition(nameof(TelemetryTests), DisableParallelization = true)]
[Collection(nameof(TelemetryTests))]
public sealed class TelemetryTests
{
    [Fact]
    public async Task A_run_is_one_trace_down_to_its_nodes_and_its_work_is_counted()
    {
        var spans = new ConcurrentBag<Activity>();
        using var tracing = new ActivityListener
        {
            ShouldListenTo = source => source.Name is "Projection" or "Microsoft.Orleans.Application",
            Sample = (ref _) => ActivitySamplingResult.AllDataAndRecorded,
            ActivityStarted = spans.Add,
        };
        ActivitySource.AddActivityListener(tracing);
        var totals = new ConcurrentDictionary<string, double>();
        using var metering = new MeterListener { InstrumentPublished = Listen };
        metering.SetMeasurementEventCallback<long>(
            (instrument, value, _, _) => totals.AddOrUpdate(instrument.Name, value, (_, sum) => sum + value)
        );
        metering.SetMeasurementEventCallback<double>(
            (instrument, value, _, _) => totals.AddOrUpdate(instrument.Name, value, (_, sum) => sum + value)
        );
        metering.Start();

        using var folder = new ScratchFolder();
        await using (var store = Store.Open(new(folder["journal.db"])))
        {
            await (await store.ImportAsync()).RunLatestAsync();
        }

        var run = Assert.Single(spans, span => span.OperationName == "run");
        var trace = spans.Where(span => span.TraceId == run.TraceId).ToLookup(span => span.OperationName);
        Assert.Equal((4, SampleModel.DistinctNodes), (trace["step"].Count(), trace["node"].Count()));
        Assert.Equal(
            (10, 0, 6, 0),
            (
                totals["projection.nodes.computed"],
                totals["projection.nodes.rebuilt"],
                totals["projection.nodes.reused"],
                totals["projection.compute.queue"]
            )
        );
        Assert.True(totals["projection.journal.append.duration"] > 0);
        Assert.DoesNotContain("projection.cache.failures", totals);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=http://localhost:4317", true)]
    [InlineData("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT=http://localhost:4317", true)]
    [InlineData("OTEL_EXPORTER_OTLP_METRICS_ENDPOINT=http://localhost:4317", false)]
    [InlineData("OTEL_TRACES_EXPORTER=otlp", true)]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=http://localhost:4317 OTEL_TRACES_EXPORTER=none", false)]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=http://localhost:4317 OTEL_SDK_DISABLED=true", false)]
    public void Traces_are_exported_only_when_the_standard_variables_ask(string settings, bool exported)
    {
        var variables = settings
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(setting => setting.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]);
        Assert.Equal(exported, TelemetryExport.IsAsked("TRACES", name => variables.GetValueOrDefault(name)));
    }

    private static void Listen(Instrument instrument, MeterListener listener)
    {
        if (instrument.Meter.Name == "Projection")
        {
            listener.EnableMeasurementEvents(instrument);
        }
    }
}
