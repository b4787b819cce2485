using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Service.Robots;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Alerts;

/// <summary>The <see cref="AlertCauses"/> that concern batteries and chargers.</summary>
internal static class BatteryAlerts
{
    private static readonly TimeSpan LongWait = TimeSpan.FromMinutes(10);

    public static IEnumerable<(AlertCause Cause, string Message)> In(FleetState state, ChargingOptions charging, DateTimeOffset now)
    {
        var robots = state.Robots.Values.Where(robot => robot is { Online: true, OutOfService: false, BatteryPercent: not null }).ToList();
        var causes = robots.SelectMany(robot => Of(robot, state, charging, now));
        return robots.Count > 0 && state.OpenTasks.Values.Any(task => task.HoldReason == HoldReason.LowBattery)
            && !CanAnyCharge(state, robots)
            ? causes.Append((new("noCharger"), "Tasks are waiting for a robot with enough charge, and no robot has a charger to go to."))
            : causes;
    }

    private static IEnumerable<(AlertCause Cause, string Message)> Of(
        RobotRow robot, FleetState state, ChargingOptions charging, DateTimeOffset now)
    {
        if (robot.BatteryPercent < charging.ReservePercent)
        {
            yield return (new("lowBattery", robot.Id), FormattableString.Invariant(
                $"Robot '{robot.Id}' has fallen under its reserve of {charging.ReservePercent}% at '{robot.Node}'."));
        }

        if (robot.FailedCharger(now) is { } failed)
        {
            yield return (new("notCharging", robot.Id), $"Robot '{robot.Id}' gained no charge at '{failed}'.");
        }

        if (robot.Route.ChargeStep() is not { Charge: { } charge } charger)
        {
            yield break;
        }

        if (charge.RestUntilPercent > 0
            && (robot.Route.Steps.Any(step => step.Closed) || robot.Route.State == RouteState.Waiting) && charger.Eta - now > LongWait)
        {
            yield return (new("chargerCutOff", robot.Id),
                $"Robot '{robot.Id}' takes no work until it has charged, and its way to '{charger.Node}' is closed or blocked.");
        }

        foreach (var task in charge.PutsOffStops ? state.TasksOf(robot.Id) : [])
        {
            yield return (new("loadWaitsForCharge", robot.Id, task.Id),
                $"The load of task '{task.Id}' is on board robot '{robot.Id}', which has to charge at '{charger.Node}' first.");
        }
    }

    private static bool CanAnyCharge(FleetState state, List<RobotRow> robots)
    {
        var graph = state.RequireGraph();
        return graph.NodesTagged(NodeTags.Charger)
            .Except(state.Robots.Values.Where(robot => robot.IsInTheWay()).Select(robot => graph.NodeIndex[robot.Node]))
            .Any(charger => robots.Exists(robot => graph.Connects(graph.NodeIndex[robot.Node], charger)));
    }
}
