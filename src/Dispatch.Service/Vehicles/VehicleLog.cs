using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Vehicles;

/// <summary>Logs each kind of trouble from each sender once a minute, so that one vehicle cannot fill the log.</summary>
internal sealed partial class VehicleLog(TimeProvider clock, ILogger<VehicleLog> logger)
{
    private const int MostLinesPerPeriod = 500;
    private const int LongestCause = 300;
    private static readonly TimeSpan Period = TimeSpan.FromMinutes(1);

    private readonly Lock gate = new();
    private readonly HashSet<(string Kind, string Sender)> logged = [];
    private DateTimeOffset periodEndsAt;

    public void Unknown(VehicleName name)
    {
        if (Printable.Excerpt($"{name}") is var sender && IsNews(nameof(Unknown), sender))
        {
            LogUnknown(sender);
        }
    }

    public void Malformed(string topic, string cause)
    {
        if (Printable.Excerpt(topic) is var sender && IsNews(nameof(Malformed), sender))
        {
            LogMalformed(sender, cause[..Math.Min(cause.Length, LongestCause)]);
        }
    }

    public void Failed(string robot, Exception failure)
    {
        if (IsNews(nameof(Failed), robot))
        {
            LogFailed(robot, failure);
        }
    }

    private bool IsNews(string kind, string sender)
    {
        lock (gate)
        {
            if (clock.GetUtcNow() is var now && now >= periodEndsAt)
            {
                logged.Clear();
                periodEndsAt = now + Period;
            }

            return logged.Count < MostLinesPerPeriod && logged.Add((kind, sender));
        }
    }

    [LoggerMessage(LogLevel.Warning, "Vehicle {Vehicle} is not enrolled, and is ignored: see PUT /api/v1/vehicles")]
    private partial void LogUnknown(string vehicle);

    [LoggerMessage(LogLevel.Warning, "A message on {Topic} is malformed, and is ignored: {Cause}")]
    private partial void LogMalformed(string topic, string cause);

    [LoggerMessage(LogLevel.Error, "The state of vehicle {Robot} could not be acted on")]
    private partial void LogFailed(string robot, Exception failure);
}
