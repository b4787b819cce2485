using System.Globalization;
using Dispatch.Service.Settings;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;

namespace Dispatch.Service.Hosting;

/// <summary>Sets up the log: its format, its levels and where it goes.</summary>
internal static class LogSetup
{
    /// <param name="output">Null for the console.</param>
    public static void AddLog(this IServiceCollection services, IConfiguration configuration, LogFormat format, TextWriter? output)
    {
        var log = new LoggerConfiguration();
        log.MinimumLevel.Override("Microsoft", LogEventLevel.Warning);
        log.MinimumLevel.Override("System", LogEventLevel.Warning);

        // These two would only repeat others: `dispatch serve` prints why a start failed, and whatever fails a health check logs that
        // itself.
        log.MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal);
        log.MinimumLevel.Override("Microsoft.Extensions.Diagnostics.HealthChecks", LogEventLevel.Fatal);
        log.ReadFrom.Configuration(configuration);

        var formatter = CreateFormatter(format);
        if (output is null)
        {
            log.WriteTo.Console(formatter);
        }
        else
        {
            log.WriteTo.Sink(new WriterSink(formatter, output));
        }

        services.AddSerilog(log.CreateLogger(), dispose: true);
    }

    private static ITextFormatter CreateFormatter(LogFormat format) => format switch
    {
        LogFormat.Json => new JsonLogFormatter(),
        _ => new TextLogFormatter(),
    };

    /// <summary>Writes each event with a single call, so that the lines of different threads do not mix.</summary>
    private sealed class WriterSink(ITextFormatter formatter, TextWriter output) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            using var line = new StringWriter(CultureInfo.InvariantCulture);
            formatter.Format(logEvent, line);
            output.Write(line.ToString());
        }
    }
}
