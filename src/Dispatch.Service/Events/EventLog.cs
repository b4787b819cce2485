using Dispatch.Fleet.Rows;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Events;

/// <summary>Writes committed events to the log, so the log never tells of something that was rolled back.</summary>
internal sealed partial class EventLog(ILogger<EventLog> logger)
{
    public void Write(IReadOnlyList<Row> rows)
    {
        foreach (var row in rows.OfType<EventRow>())
        {
            Write(row);
        }
    }

    /// <summary>Picks the message that fits the fields that the event has.</summary>
    private void Write(EventRow row)
    {
        switch (row)
        {
            case { Task: not null, Robot: not null }:
                LogTaskWithRobot(row.Type, row.Task, row.Robot, row.Node);
                break;
            case { Task: not null }:
                LogTask(row.Type, row.Task);
                break;
            case { Zone: not null, Robot: not null }:
                LogZoneWithRobot(row.Type, row.Zone, row.Robot);
                break;
            case { Zone: not null }:
                LogZone(row.Type, row.Zone);
                break;
            case { Robot: not null, Detail: not null }:
                LogRobotWithDetail(row.Type, row.Robot, row.Detail);
                break;
            case { Robot: not null }:
                LogRobot(row.Type, row.Robot, row.Node);
                break;
            default:
                LogOther(row.Type, row.Detail);
                break;
        }
    }

    [LoggerMessage(LogLevel.Information, "{Event:l}: task {Task}, robot {Robot} at {Node}", EventName = "TaskWithRobot")]
    private partial void LogTaskWithRobot(string @event, string task, string robot, string? node);

    [LoggerMessage(LogLevel.Information, "{Event:l}: task {Task}", EventName = "TaskAlone")]
    private partial void LogTask(string @event, string task);

    [LoggerMessage(LogLevel.Information, "{Event:l}: zone {Zone}, seen by robot {Robot}", EventName = "ZoneWithRobot")]
    private partial void LogZoneWithRobot(string @event, string zone, string robot);

    [LoggerMessage(LogLevel.Information, "{Event:l}: zone {Zone}", EventName = "ZoneAlone")]
    private partial void LogZone(string @event, string zone);

    [LoggerMessage(LogLevel.Information, "{Event:l}: robot {Robot}: {Detail}", EventName = "RobotWithDetail")]
    private partial void LogRobotWithDetail(string @event, string robot, string detail);

    [LoggerMessage(LogLevel.Information, "{Event:l}: robot {Robot} at {Node}", EventName = "RobotAlone")]
    private partial void LogRobot(string @event, string robot, string? node);

    [LoggerMessage(LogLevel.Information, "{Event:l}: {Detail}", EventName = "Other")]
    private partial void LogOther(string @event, string? detail);
}
