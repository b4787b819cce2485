using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Service.Robots;
using Dispatch.Service.Storage;
using Dispatch.Service.Tasks;
using Dispatch.Service.Vehicles;
using Dispatch.Service.Zones;

namespace Dispatch.Service.Alerts;

/// <summary>What tells one alert from another.</summary>
internal sealed record AlertCause(string Kind, string? Robot = null, string? Task = null, string? Zone = null)
{
    public static AlertCause Of(AlertRow alert) => new(alert.Kind, alert.Robot, alert.Task, alert.Zone);
}

/// <summary>Everything in a state that needs a person. Alerts follow from the state alone, so none is missed or left behind.</summary>
internal static class AlertCauses
{
    private static readonly TimeSpan LongBlockage = TimeSpan.FromMinutes(10);

    /// <returns>Each cause with its message.</returns>
    public static Dictionary<AlertCause, string> In(FleetState state, ChargingOptions charging, DateTimeOffset now) => state.Robots.Values
        .SelectMany(robot => OfRobot(robot, state, now))
        .Concat(state.OpenTasks.Values.Where(task => task.HoldReason is not null || task.Failure is not null).SelectMany(OfTask))
        .Concat(BatteryAlerts.In(state, charging, now))
        .DistinctBy(found => found.Cause)
        .ToDictionary();

    private static IEnumerable<(AlertCause Cause, string Message)> OfRobot(RobotRow robot, FleetState state, DateTimeOffset now)
    {
        var place = robot.Edge is null ? $"at '{robot.Node}'" : $"on '{robot.Edge}', coming from '{robot.Node}'";
        if (robot is { OutOfService: false, Online: false })
        {
            yield return (new("robotOffline", robot.Id), $"Robot '{robot.Id}' fell silent {place}.");
        }
        else if ((robot.OutOfService ? robot.OutOfServiceReason : robot.Fault) is { } fault)
        {
            yield return (new(robot.OutOfService ? "robotTakenOut" : "robotFault", robot.Id),
                $"Robot '{robot.Id}' {(robot.OutOfService ? "has been taken out of service" : "cannot work")} {place}. {fault}");
        }
        else if (robot is { OutOfService: false, Stalled: true })
        {
            yield return (new("robotStalled", robot.Id), $"Robot '{robot.Id}' has stalled {place}, and reports no blockage.");
        }

        foreach (var task in robot.IsFit() ? [] : state.TasksOf(robot.Id).Where(task => task.Progress.IsOnBoard))
        {
            yield return (new("loadStuck", robot.Id, task.Id),
                $"The load of task '{task.Id}' is on board robot '{robot.Id}', last heard {place}.");
        }

        foreach (var task in robot.IsOnDuty() ? [] : state.CancelledPicksOf(robot.Id))
        {
            yield return (new("pickupUnconfirmed", robot.Id, task),
                $"Task '{task}' is cancelled, but robot '{robot.Id}' was sent to pick it up, and has not said whether it did.");
        }

        if (robot.Route is { State: RouteState.Waiting, Steps: [_, { Closed: false, Edge: { } edge }, ..] } && robot.Route.Actions.Any()
            && state.BlockingZone(edge, now) is { } zone && state.RowOf(zone.Id).FirstSeenBlocked() is { } since
            && now - since >= LongBlockage)
        {
            yield return (new("longBlockage", Zone: zone.Id), $"'{zone.Id}' has been blocked since {since:u}, and deliveries wait for it.");
        }
    }

    private static IEnumerable<(AlertCause Cause, string Message)> OfTask(TaskRow task)
    {
        if (task.Failure is { } failure)
        {
            return [(new("handoverFailed", Task: task.Id), $"Task '{task.Id}' is held up. {failure.Message}")];
        }

        AlertCause? cause = task.HoldReason switch
        {
            HoldReason.Stranded => new("taskStranded", task.Robot, task.Id),
            HoldReason.TooHeavy or HoldReason.Unreachable or HoldReason.BeyondRange => new("taskImpossible", Task: task.Id),
            HoldReason.NoRobot when task.PromisedTo is not null => new("pickupUnconfirmed", task.PromisedTo, task.Id),
            HoldReason.NoRobot when task.PinnedTo is not null => new("pinnedRobotUnavailable", task.PinnedTo, task.Id),
            _ => null,
        };
        return cause is not null ? [(cause, $"Task '{task.Id}' is held up. {WaitView.Explain(task.HoldReason!.Value, task)}")]
            : task.HoldReason == HoldReason.NoRobot ? [(new("noRobot"), "Tasks are waiting, and no robot is available.")]
            : [];
    }
}
