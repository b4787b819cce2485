using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Tours;

namespace Dispatch.Fleet.Rounds;

/// <summary>The changes whose plan must not wait while the planner rests.</summary>
internal static class UrgentNews
{
    /// <param name="rows">What turned the one state into the other.</param>
    public static bool IsIn(IReadOnlyList<Row> rows, FleetState before, FleetState after) => rows.Any(row => row switch
    {
        TaskRow task => NeedsARobotUrgently(task),
        ZoneRow zone => HasShut(before.ZoneRowOf(zone.Id), zone) && IsOnARobotsWay(zone, after),
        _ => false,
    });

    /// <summary>A task with a reason to be held has been looked at already.</summary>
    private static bool NeedsARobotUrgently(TaskRow task) =>
        task is { Priority: not Priority.Routine, Status: TaskState.Queued, HoldReason: null };

    private static bool HasShut(ZoneRow before, ZoneRow after)
    {
        var hasBlocked = after.Blocked && !before.Blocked;
        var hasClosed = after.ClosedReason is not null && after.ClosedUntil != before.ClosedUntil;
        return hasBlocked || hasClosed;
    }

    /// <summary>Whether any robot is to pass the zone before its next stop.</summary>
    private static bool IsOnARobotsWay(ZoneRow zone, FleetState state)
    {
        var edges = state.EdgesOfZone(zone.Id).ToHashSet();
        foreach (var (_, robot) in state.Robots)
        {
            var steps = robot.Route.Steps;
            for (var index = 1; index < steps.Length; index++)
            {
                if (edges.Contains(steps[index].Edge!))
                {
                    return true;
                }

                if (steps[index].IsStop())
                {
                    break;
                }
            }
        }

        return false;
    }
}
