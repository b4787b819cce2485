using Dispatch.Fleet.State;
using Dispatch.Service.Vehicles.Control.Steps;

namespace Dispatch.Service.Vehicles.Control.Orders;

/// <summary>
/// Answers two questions about a vehicle's way: whether a new route is about to come, and whether an edge may be entered.
/// </summary>
internal static class RouteChecks
{
    private static readonly TimeSpan MaxPlanningTime = TimeSpan.FromSeconds(5);

    /// <summary>Whether the route is empty only because the robot has left it, so that a new one is about to be planned.</summary>
    public static bool IsAwaitingPlan(VehicleStep step)
    {
        if (step.Robot.Route.Steps is not [var onlyStep] || onlyStep.IsStop())
        {
            return false;
        }

        // For a robot with no task, an empty route may be the plan. That is taken to be so once a round has had time to run.
        var hasTasks = !step.Fleet.State.TasksOf(step.Id).IsEmpty;
        var wasJustEmptied = step.Now - onlyStep.Eta < MaxPlanningTime;
        return hasTasks || wasJustEmptied;
    }

    /// <summary>Whether the vehicle may be told to drive a hop: its edge is not closed, and has not just been seen blocked.</summary>
    public static bool MayEnter(VehicleStep step, Hop hop)
    {
        if (hop.Edge is not { } edge)
        {
            return true;
        }

        var fleet = step.Fleet.State;
        if (!step.SiteHasEdge(edge) || fleet.IsEdgeClosed(edge, step.Now))
        {
            return false;
        }

        if (fleet.BlockingZone(edge, step.Now) is not { } zone)
        {
            return true;
        }

        // A vehicle can only find out that a blockage has gone by trying the edge, so it may do that after a while.
        var wasJustSeenBlocked = step.Now - fleet.ZoneRowOf(zone.Id).SeenAt < step.Settings.RetryAfter;
        return !wasJustSeenBlocked;
    }
}
