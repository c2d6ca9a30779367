using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace SupplyGrains.Server;

/// <summary>Metrics on /metrics, and metrics and traces by OTLP where OTEL_EXPORTER_OTLP_ENDPOINT is set.</summary>
internal static class TelemetrySetup
{
    private const string Sources = "SupplyGrains*";

    // Labels name twins, sites and links, never items. The default of 2,000 would fold a few large twins into one series.
    private const int MostSeries = 20_000;

    public static void AddTelemetry(this WebApplicationBuilder builder)
    {
        builder.Configuration.AddInMemoryCollection(Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal)).Select(name => KeyValuePair.Create(name, Environment.GetEnvironmentVariable(name))));
        OpenTelemetryBuilder telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("supplygrains").AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics
                .AddMeter(Sources, "Microsoft.Orleans", "System.Runtime", "Microsoft.AspNetCore.Hosting")
                .AddView(instrument => instrument.Meter.Name == "SupplyGrains.Twin" ? new MetricStreamConfiguration { CardinalityLimit = MostSeries } : null)
                .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));
        if (!string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            telemetry.WithMetrics(metrics => metrics.AddOtlpExporter()).WithTracing(traces => traces.AddSource(Sources).AddOtlpExporter());
        }
    }
}
