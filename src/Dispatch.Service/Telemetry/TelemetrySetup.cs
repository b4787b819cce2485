using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Dispatch.Service.Telemetry;

/// <summary>Prometheus is always served. Requests are measured and traced only when there is a collector to send them to.</summary>
internal static class TelemetrySetup
{
    public const string Name = "Dispatch";

    private const string CollectorSetting = "OTEL_EXPORTER_OTLP_ENDPOINT";

    public static void AddTelemetry(this IServiceCollection services, IConfiguration configuration)
    {
        services.AddMetrics().AddSingleton<FleetMetrics>().AddSingleton<PlanningTelemetry>();
        var telemetry = services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("dispatch").AddEnvironmentVariableDetector())
            .WithMetrics(metrics => metrics.AddMeter(Name)
                .AddPrometheusExporter(options => options.ScrapeResponseCacheDurationMilliseconds = 0));

        // Meters are found by name across the process, which may hold several services.
        services.ConfigureOpenTelemetryMeterProvider((provider, metrics) =>
        {
            var own = provider.GetRequiredService<IMeterFactory>();
            metrics.AddView(instrument => instrument.Meter.Scope == own ? null : MetricStreamConfiguration.Drop);
        });

        if (HasCollector(configuration))
        {
            telemetry
                .WithMetrics(metrics => metrics.AddMeter("Microsoft.AspNetCore.Hosting").AddOtlpExporter())
                .WithTracing(traces => traces.AddSource(Name)
                    .AddAspNetCoreInstrumentation(options => options.Filter = IsWorthASpan).AddOtlpExporter());
        }
    }

    public static void MapMetrics(this WebApplication app)
    {
        // The provider must be listening before the counters are set to zero.
        app.MapPrometheusScrapingEndpoint().ExcludeFromDescription();
        app.Services.GetRequiredService<MeterProvider>();
        app.Services.GetRequiredService<FleetMetrics>();
    }

    private static bool HasCollector(IConfiguration configuration) => configuration[CollectorSetting] switch
    {
        null or "" => false,
        var text when Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" => true,
        _ => throw new Planning.InvalidInputException(CollectorSetting, "must be an http or https URL"),
    };

    // Polls, heartbeats and probes would drown everything else, and a stream has no end.
    private static bool IsWorthASpan(HttpContext context) =>
        context.Request.Path.StartsWithSegments(Http.Api.Prefix, out var rest)
        && rest.Value?.Split('/') is not ([_, "events"] or [_, "robots", _, "route" or "position"]);
}
