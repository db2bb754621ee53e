using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Projection.Grains.Observability;

/// <summary>
/// Exports by OTLP when OpenTelemetry's standard variables name an endpoint, and opens no connection otherwise.
/// </summary>
internal static class TelemetryExport
{
    public static void AddTelemetry(this ISiloBuilder silo)
    {
        var traces = IsAsked("TRACES", Environment.GetEnvironmentVariable);
        var metrics = IsAsked("METRICS", Environment.GetEnvironmentVariable);
        if (traces || Telemetry.Source.HasListeners())
        {
            silo.AddActivityPropagation();
        }

        if (traces || metrics)
        {
            Export(silo.Services, traces, metrics);
        }
    }

    internal static bool IsAsked(string signal, Func<string, string?> variable)
    {
        var exporters = variable($"OTEL_{signal}_EXPORTER");
        return !string.Equals(variable("OTEL_SDK_DISABLED"), "true", StringComparison.OrdinalIgnoreCase)
            && (
                string.IsNullOrEmpty(exporters)
                    ? !string.IsNullOrEmpty(
                        variable("OTEL_EXPORTER_OTLP_ENDPOINT") + variable($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT")
                    )
                    : exporters.Contains("otlp", StringComparison.OrdinalIgnoreCase)
            );
    }

    private static void Export(IServiceCollection services, bool traces, bool metrics)
    {
        var builder = services
            .AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("projection").AddEnvironmentVariableDetector());
        var tracing = new OtlpTarget("TRACES");
        var metering = new OtlpTarget("METRICS");
        if (traces)
        {
            builder.WithTracing(provider =>
                provider
                    .AddSource(Telemetry.Name, "Microsoft.Orleans.Application", "Microsoft.AspNetCore")
                    .AddOtlpExporter(tracing.Apply)
            );
        }

        if (metrics)
        {
            builder.WithMetrics(provider =>
                provider
                    .AddMeter(Telemetry.Name, "Microsoft.Orleans", "Microsoft.AspNetCore.Hosting")
                    .AddOtlpExporter(metering.Apply)
            );
        }
    }

    /// <summary>An exporter added for one signal reads the general variables only.</summary>
    private sealed class OtlpTarget(string signal)
    {
        public void Apply(OpenTelemetry.Exporter.OtlpExporterOptions options)
        {
            if (Uri.TryCreate(Variable("ENDPOINT"), UriKind.Absolute, out var endpoint))
            {
                options.Endpoint = endpoint;
            }

            options.Headers = Variable("HEADERS") ?? options.Headers;
            options.Protocol = Variable("PROTOCOL") switch
            {
                "grpc" => OpenTelemetry.Exporter.OtlpExportProtocol.Grpc,
                "http/protobuf" => OpenTelemetry.Exporter.OtlpExportProtocol.HttpProtobuf,
                _ => options.Protocol,
            };
        }

        private string? Variable(string name) =>
            Environment.GetEnvironmentVariable($"OTEL_EXPORTER_OTLP_{signal}_{name}");
    }
}
