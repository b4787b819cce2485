using System.Diagnostics.Metrics;
using Dispatch.Planning;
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

    private const string CollectorSetting = "OTEL_EXPORTER_OTLP_ENDPOINT";

    public static void AddTelemetry(this IServiceCollection services, IConfiguration configuration)
    {
        services.AddMetrics();
        services.AddSingleton<FleetMetrics>();
        services.AddSingleton<PlanningTelemetry>();

        var telemetry = services.AddOpenTelemetry();
        telemetry.ConfigureResource(resource => resource.AddService("dispatch").AddEnvironmentVariableDetector());
        telemetry.WithMetrics(ServeToPrometheus);
        services.ConfigureOpenTelemetryMeterProvider(DropMetersOfOtherServices);

        if (HasCollector(configuration))
        {
            telemetry.WithMetrics(SendMetricsToCollector);
            telemetry.WithTracing(SendTracesToCollector);
        }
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

    private static void SendMetricsToCollector(MeterProviderBuilder metrics)
    {
        metrics.AddMeter("Microsoft.AspNetCore.Hosting");
        metrics.AddOtlpExporter();
    }

    private static void SendTracesToCollector(TracerProviderBuilder traces)
    {
        traces.AddSource(Name);
        traces.AddAspNetCoreInstrumentation(options => options.Filter = ShouldTrace);
        traces.AddOtlpExporter();
    }

    /// <exception cref="InvalidInputException">The collector's address is malformed.</exception>
    private static bool HasCollector(IConfiguration configuration)
    {
        var address = configuration[CollectorSetting];
        if (string.IsNullOrEmpty(address))
        {
            return false;
        }

        if (!Uri.TryCreate(address, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
        {
            throw new InvalidInputException(CollectorSetting, "must be an http or https URL");
        }

        return true;
    }

    // Probes, polls and heartbeats would drown everything else, and the span of a stream would never end.
    private static bool ShouldTrace(HttpContext context)
    {
        if (!context.Request.Path.StartsWithSegments(Api.Prefix, out var pathInApi))
        {
            return false;
        }

        var segments = pathInApi.Value?.Split('/');
        var isStream = segments is ["", "events"];
        var isPollOrHeartbeat = segments is ["", "robots", _, "route" or "position"];
        return !isStream && !isPollOrHeartbeat;
    }
}
