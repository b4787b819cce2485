using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Vehicles.Control.Steps;

namespace Dispatch.Service.Vehicles.Control.Orders;

/// <summary>
/// Says whether a pickup, a dropoff or a charge may go into a vehicle's order, and whether it may stay there. It changes nothing.
/// </summary>
internal static class ActionChecks
{
    /// <summary>Whether a pickup or a dropoff on the route may be ordered yet.</summary>
    public static bool IsDue(VehicleStep step, StepAction action)
    {
        if (action.NotReady || step.Fleet.State.FindOpenTask(action.Task) is not { } task)
        {
            return false;
        }

        // A task is promised to the robot that was sent for its load, and pinned to the one that staff chose. A pin to another robot stops
        // the order even if this vehicle was sent before.
        var isPromisedToAnother = task.PromisedTo is not null && task.PromisedTo != step.Id;
        var isForAnother = isPromisedToAnother || task.IsPinnedToOtherThan(step.Id) || WillLosePickupByStalling(step, task.Id);
        return !isForAnother && !task.IsWaitingToRetry(step.Now);
    }

    /// <summary>Whether an action that has been ordered at a node should still be carried out.</summary>
    public static bool IsStillWanted(VehicleStep step, OrderAction action, string node)
    {
        if (action.Task is null)
        {
            return IsChargeStillWanted(step, node);
        }

        // This goes by the task, because the route is empty for a moment whenever the vehicle has left it.
        if (step.Fleet.State.FindOpenTask(action.Task) is not { } task || task.Robot != step.Id)
        {
            return false;
        }

        if (action.Type == ActionType.Pickup)
        {
            return task.IsToBeFetchedAt(node) && !task.IsPinnedToOtherThan(step.Id);
        }

        return task.Progress.IsOnBoard && task.Destination() == node;
    }

    /// <summary>Whether the vehicle has stalled, and the plan will give this task's pickup to another robot.</summary>
    /// <remarks>
    /// The plan can do so only while the vehicle has no order for the pickup, since it might carry that out before it reports.
    /// </remarks>
    public static bool WillLosePickupByStalling(VehicleStep step, string taskId)
    {
        var fleet = step.Fleet.State;
        var mayChangeRobot = fleet.FindOpenTask(taskId) is { Progress.AwaitsPickup: true, PinnedTo: null };
        return mayChangeRobot && fleet.IsSidelined(step.Robot);
    }

    private static bool IsChargeStillWanted(VehicleStep step, string node)
    {
        var robot = step.Robot;
        if (robot.Route.ChargeStep()?.Node == node)
        {
            return true;
        }

        // A robot that stops on an edge loses its route, and the next plan may well send it to the same charger.
        return robot.StoppedOnEdge && RouteChecks.IsAwaitingPlan(step);
    }
}
