using Dispatch.Fleet.Rows;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Events;

/// <summary>Writes committed events to the log, so the log never tells of something that was rolled back.</summary>
internal sealed partial class EventLog(ILogger<EventLog> logger)
{
    public void Write(IReadOnlyList<Row> rows)
    {
        foreach (var happening in rows.OfType<EventRow>())
        {
            switch (happening)
            {
                case { Task: { } task, Robot: { } robot }:
                    TaskWithRobot(happening.Type, task, robot, happening.Node);
                    break;
                case { Task: { } task }:
                    TaskAlone(happening.Type, task);
                    break;
                case { Zone: { } zone, Robot: { } robot }:
                    ZoneWithRobot(happening.Type, zone, robot);
                    break;
                case { Zone: { } zone }:
                    ZoneAlone(happening.Type, zone);
                    break;
                case { Robot: { } robot, Detail: { } detail }:
                    RobotWithDetail(happening.Type, robot, detail);
                    break;
                case { Robot: { } robot }:
                    RobotAlone(happening.Type, robot, happening.Node);
                    break;
                default:
                    Other(happening.Type, happening.Detail);
                    break;
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "{Event:l}: task {Task}, robot {Robot} at {Node}")]
    private partial void TaskWithRobot(string @event, string task, string robot, string? node);

    [LoggerMessage(LogLevel.Information, "{Event:l}: task {Task}")]
    private partial void TaskAlone(string @event, string task);

    [LoggerMessage(LogLevel.Information, "{Event:l}: zone {Zone}, seen by robot {Robot}")]
    private partial void ZoneWithRobot(string @event, string zone, string robot);

    [LoggerMessage(LogLevel.Information, "{Event:l}: zone {Zone}")]
    private partial void ZoneAlone(string @event, string zone);

    [LoggerMessage(LogLevel.Information, "{Event:l}: robot {Robot} at {Node}")]
    private partial void RobotAlone(string @event, string robot, string? node);

    [LoggerMessage(LogLevel.Information, "{Event:l}: robot {Robot}: {Detail}")]
    private partial void RobotWithDetail(string @event, string robot, string detail);

    [LoggerMessage(LogLevel.Information, "{Event:l}: {Detail}")]
    private partial void Other(string @event, string? detail);
}
