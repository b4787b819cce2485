using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Tasks;

namespace Dispatch.Service.Tests.HardDays;

/// <summary>Describes a fleet, for the message of a failed check. Times are seconds from now.</summary>
internal static class FleetText
{
    public static string Of(FleetState state, DateTimeOffset now)
    {
        var shutZones = state.Zones.Values.Where(zone => zone.Blocked || zone.IsClosedAt(now));
        string[] lines =
        [
            string.Join(' ', state.Graph.Site.Edges.Select(EdgeText)),
            .. shutZones.Select(zone => $"{zone.Id}: since {In(zone.BlockedSince)}, seen {In(zone.SeenAt)}, closed {In(zone.ClosedUntil)}"),
            .. state.Robots.Values.Select(RobotText),
            .. state.OpenTasks.Values.OrderBy(task => task.Number).Select(TaskText),
            string.Join(' ', state.ActiveAlerts.Values.Select(alert => $"{alert.Kind}({alert.Robot}{alert.Task}{alert.Zone})")),
        ];
        return string.Join('\n', lines);

        long? In(DateTimeOffset? time) => (long?)(time - now)?.TotalSeconds;

        string EdgeText(Dispatch.Planning.Sites.Edge edge) =>
            $"{edge.From}{(edge.OneWay ? '>' : '-')}{edge.To}" + string.Concat(state.Graph.ZonesOf(edge.Id).Select(zone => $"@{zone.Id}"));

        string RobotText(RobotRow robot) =>
            $"{robot.Id} capacity {robot.Capacity}, {robot.BatteryPercent}%, stalled {robot.Stalled}, {robot.Route.State} {robot.Edge}: "
            + string.Join(' ', robot.Route.Steps.Select(StepText));

        string TaskText(TaskRow task)
        {
            var view = TaskView.Of(task, state, now);
            return $"{task.Id} {task.Priority} {task.Load} {task.Pickup}>{task.Dropoff} {task.Status} {task.Robot},"
                + $" ready {In(task.ReadyAt)}, due {In(task.Deadline)}, eta {In(view.Eta)}, {view.Waiting?.Reason} {view.Waiting?.Zone}";
        }
    }

    private static string StepText(Step step)
    {
        var actions = string.Concat(step.Actions.Select(action => (action.Type == ActionType.Pickup ? "+" : "-") + action.Task));
        return (step.IsBarred() ? "|" : "") + step.Node + actions + (step.Charge is null ? "" : "(charge)");
    }
}
