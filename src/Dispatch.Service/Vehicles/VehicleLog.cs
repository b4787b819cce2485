using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Vehicles;

/// <summary>Logs each kind of trouble from each sender once a minute, so that one vehicle cannot fill the log.</summary>
internal sealed partial class VehicleLog(TimeProvider clock, ILogger<VehicleLog> logger)
{
    private const int MaxLinesPerPeriod = 500;
    private const int MaxCauseLength = 300;
    private static readonly TimeSpan Period = TimeSpan.FromMinutes(1);

    private readonly Lock gate = new();
    private readonly HashSet<(string Kind, string Sender)> loggedInPeriod = [];
    private DateTimeOffset periodEndsAt;

    public void WarnOfUnknownVehicle(VehicleName name)
    {
        var sender = Printable.Excerpt(name.ToString());
        if (TryReserveLine(nameof(LogUnknown), sender))
        {
            LogUnknown(sender);
        }
    }

    public void WarnOfMalformedMessage(string topic, string cause)
    {
        var sender = Printable.Excerpt(topic);
        if (TryReserveLine(nameof(LogMalformed), sender))
        {
            var shortCause = cause[..Math.Min(cause.Length, MaxCauseLength)];
            LogMalformed(sender, shortCause);
        }
    }

    public void ReportFailedStep(string robot, Exception failure)
    {
        if (TryReserveLine(nameof(LogFailed), robot))
        {
            LogFailed(robot, failure);
        }
    }

    /// <returns>False if this period has had such a line from this sender, or has had its fill of lines.</returns>
    private bool TryReserveLine(string kind, string sender)
    {
        lock (gate)
        {
            var now = clock.GetUtcNow();
            if (now >= periodEndsAt)
            {
                loggedInPeriod.Clear();
                periodEndsAt = now + Period;
            }

            if (loggedInPeriod.Count >= MaxLinesPerPeriod)
            {
                return false;
            }

            return loggedInPeriod.Add((kind, sender));
        }
    }

    [LoggerMessage(LogLevel.Warning, "Vehicle {Vehicle} is not enrolled, and is ignored: see PUT /api/v1/vehicles")]
    private partial void LogUnknown(string vehicle);

    [LoggerMessage(LogLevel.Warning, "A message on {Topic} is malformed, and is ignored: {Cause}")]
    private partial void LogMalformed(string topic, string cause);

    [LoggerMessage(LogLevel.Error, "The state of vehicle {Robot} could not be acted on")]
    private partial void LogFailed(string robot, Exception failure);
}
