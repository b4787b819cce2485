using System.Diagnostics.Tracing;
using Dispatch.Planning;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Telemetry;

/// <summary>Logs why metrics or traces go nowhere. OpenTelemetry itself tells that only to an event source.</summary>
internal sealed partial class TelemetryWarnings(
    IEnumerable<Collector> collectors, IConfiguration configuration, TimeProvider clock, ILogger<TelemetryWarnings> logger)
    : IHostedService, IDisposable
{
    private const int MaxCauseLength = 300;

    private readonly LogThrottle<Collector> logThrottle = new(TimeSpan.FromMinutes(10), clock);
    private ExporterListener? listener;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var warning in WarningsAtStart().Distinct())
        {
            LogSetting(warning);
        }

        if (collectors.Any(collector => collector.Address is not null))
        {
            listener = new ExporterListener();
            listener.EventWritten += (_, fault) => LogIfDue(fault);
        }

        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => listener?.Dispose();

    private IEnumerable<string> WarningsAtStart()
    {
        if (bool.TryParse(configuration["OTEL_SDK_DISABLED"], out var isDisabled) && isDisabled)
        {
            yield return "OTEL_SDK_DISABLED is true, so /metrics is empty and nothing is exported. Unset it to have metrics";
        }

        if (!string.IsNullOrEmpty(configuration["OTEL_EXPORTER_OTLP_LOGS_ENDPOINT"]))
        {
            yield return "OTEL_EXPORTER_OTLP_LOGS_ENDPOINT is ignored: the log goes only to the console";
        }

        foreach (var warning in collectors.SelectMany(collector => collector.Warnings))
        {
            yield return warning;
        }
    }

    private void LogIfDue(EventWrittenEventArgs fault)
    {
        // The event source serves the whole process. An export that fails names its address first, and then the cause.
        var details = fault.Payload?.Select(detail => $"{detail}").ToList() ?? [];
        if (!Uri.TryCreate(details.FirstOrDefault(), UriKind.Absolute, out var address))
        {
            return;
        }

        var collector = collectors.FirstOrDefault(known => known.Address?.Authority == address.Authority);
        if (collector is null || !logThrottle.TryBeginPeriod(collector))
        {
            return;
        }

        var firstLine = string.Join(' ', details.Skip(1)).Split('\n')[0].Trim();
        var cause = Printable.Escape(firstLine[..Math.Min(firstLine.Length, MaxCauseLength)]);
        LogExportFailed(address.Authority, collector.Protocol, $"{fault.EventName} {cause}", collector.ProtocolRemedy);
    }

    [LoggerMessage(LogLevel.Warning, "{Warning:l}", EventName = "TelemetrySetting")]
    private partial void LogSetting(string warning);

    [LoggerMessage(
        LogLevel.Warning,
        "Exporting to the collector at {Address:l} over {Protocol:l} failed: {Cause}. If it speaks the other protocol, {Remedy:l}",
        EventName = "ExportFailed")]
    private partial void LogExportFailed(string address, string protocol, string cause, string remedy);

    /// <summary>Hears the warnings and errors of OpenTelemetry's exporter.</summary>
    private sealed class ExporterListener : EventListener
    {
        protected override void OnEventSourceCreated(EventSource eventSource)
        {
            if (eventSource.Name == "OpenTelemetry-Exporter-OpenTelemetryProtocol")
            {
                EnableEvents(eventSource, EventLevel.Warning);
            }
        }
    }
}
