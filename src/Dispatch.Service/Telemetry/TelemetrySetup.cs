using System.Diagnostics.Metrics;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Dispatch.Service.Telemetry;

/// <summary>
/// Sets up metrics and traces. Metrics are always served to Prometheus. Requests are measured and traced only if there is an OpenTelemetry
/// collector to send them to.
/// </summary>
internal static class TelemetrySetup
{
    /// <summary>The name of the service's own meters and spans.</summary>
    public const string Name = "Dispatch";

    public static void AddTelemetry(this IServiceCollection services, IConfiguration configuration)
    {
        services.AddMetrics();
        services.AddSingleton<FleetMetrics>();
        services.AddSingleton<PlanningTelemetry>();

        var telemetry = services.AddOpenTelemetry();
        telemetry.ConfigureResource(resource => resource.AddService("dispatch").AddEnvironmentVariableDetector());
        telemetry.WithMetrics(ServeToPrometheus);
        services.ConfigureOpenTelemetryMeterProvider(DropMetersOfOtherServices);

        var metricCollector = new Collector(configuration, "metrics");
        if (metricCollector.Address is not null)
        {
            telemetry.WithMetrics(metrics => SendMetrics(metrics, metricCollector));
        }

        var traceCollector = new Collector(configuration, "traces");
        if (traceCollector.Address is not null)
        {
            telemetry.WithTracing(traces => SendTraces(traces, traceCollector));
        }

        services.AddSingleton(metricCollector);
        services.AddSingleton(traceCollector);
        services.AddHostedService<TelemetryWarnings>();
    }

    public static void MapMetrics(this WebApplication app)
    {
        app.MapPrometheusScrapingEndpoint().ExcludeFromDescription();

        // Asking for these creates them. The provider comes first, so that it is listening when FleetMetrics sets its counters to zero.
        app.Services.GetRequiredService<MeterProvider>();
        app.Services.GetRequiredService<FleetMetrics>();
    }

    private static void ServeToPrometheus(MeterProviderBuilder metrics)
    {
        metrics.AddMeter(Name);
        metrics.AddPrometheusExporter(options => options.ScrapeResponseCacheDurationMilliseconds = 0);
    }

    // Meters are found by name across the whole process, and a process may hold several services.
    private static void DropMetersOfOtherServices(IServiceProvider services, MeterProviderBuilder metrics)
    {
        var ownFactory = services.GetRequiredService<IMeterFactory>();
        metrics.AddView(instrument => instrument.Meter.Scope == ownFactory ? null : MetricStreamConfiguration.Drop);
    }

    private static void SendMetrics(MeterProviderBuilder metrics, Collector collector)
    {
        metrics.AddMeter("Microsoft.AspNetCore.Hosting");
        metrics.AddOtlpExporter(collector.Signal, collector.Configure);
    }

    private static void SendTraces(TracerProviderBuilder traces, Collector collector)
    {
        traces.AddSource(Name);
        traces.AddAspNetCoreInstrumentation(options => options.Filter = ShouldTrace);
        traces.AddOtlpExporter(collector.Signal, collector.Configure);
    }

    // Probes, polls and heartbeats would drown everything else, and the span of a stream would never end.
    private static bool ShouldTrace(HttpContext context)
    {
        // This runs before any middleware, so the path may still begin with a proxy's prefix.
        var path = context.Request.Path.Value ?? "";
        var apiStart = path.IndexOf($"{Api.Prefix}/", StringComparison.OrdinalIgnoreCase);
        if (apiStart < 0)
        {
            return false;
        }

        var segments = path[(apiStart + Api.Prefix.Length)..].Split('/');
        var isStream = segments is ["", "events"];
        var isPollOrHeartbeat = segments is ["", "robots", _, "route" or "position"];
        return !isStream && !isPollOrHeartbeat;
    }
}
