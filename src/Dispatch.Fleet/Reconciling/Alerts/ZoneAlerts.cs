using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>The alerts about a zone that is shut for long while deliveries wait for it. Each stands for all of those deliveries.</summary>
internal static class ZoneAlerts
{
    public static void Find(AlertFindings findings, string zone)
    {
        var state = findings.State;
        if (state.FindZoneRow(zone) is not { } row)
        {
            return;
        }

        if (row.IsClosedAt(findings.Now) && TasksLeftFor(state, zone).Any(task => state.IsLate(task, findings.Now)))
        {
            findings.Add(
                new AlertCause("tasksCutOff", Zone: zone),
                $"Loads wait at their pickups and will be late, since {ShutWays.Describe(row, findings.Now)}.");
        }

        var blockedSince = row.FirstSeenBlocked();
        var hasLastedLong = blockedSince is not null && findings.Now - blockedSince >= ShutWays.LongWait;
        if (hasLastedLong && (HoldsUpARobot(state, zone, findings.Now) || TasksLeftFor(state, zone).Any()))
        {
            findings.Add(
                new AlertCause("longBlockage", Zone: zone),
                $"'{zone}' has been blocked since {blockedSince:u}, and deliveries wait for it.");
        }
    }

    private static IEnumerable<TaskRow> TasksLeftFor(FleetState state, string zone) =>
        state.TasksByHoldReason[HoldReason.CutOff].Select(id => state.OpenTasks[id]).Where(task => task.CutOffZone() == zone);

    private static bool HoldsUpARobot(FleetState state, string zone, DateTimeOffset now)
    {
        // Staff know of a closure already.
        var blockedEdges = state.EdgesOfZone(zone).Where(edge => IsBlocked(edge) && !state.IsEdgeClosed(edge, now));
        var routes = blockedEdges.SelectMany(edge => state.RobotsByNextEdge[edge]).Select(robot => state.Robots[robot].Route);
        return routes.Any(route => route.State == RouteState.Waiting && route.HasActions());

        bool IsBlocked(string edge) => (state.BlockingZone(edge, now)?.Id ?? state.BlockageOn(edge, now)?.Id) == zone;
    }
}
