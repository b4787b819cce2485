using Dispatch.Fleet.State;
using Dispatch.Service.Vehicles.Control.Steps;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control.Reports;

/// <summary>Whether a pick or a drop has moved the load.</summary>
internal enum HandoverOutcome
{
    Done,
    NotDone,

    /// <summary>There is no telling, so staff have to look.</summary>
    Unknown,
}

/// <summary>Works out from a vehicle's state whether a pick or a drop was made. It never guesses where a load is.</summary>
internal static class HandoverOutcomes
{
    public static HandoverOutcome Of(VehicleStep step, Handover handover, OrderStatus orderStatus)
    {
        // The vehicle's word counts even if the order was cancelled, since the action may have been too far along to stop.
        if (handover.Result is { ActionStatus: ActionStatus.Finished })
        {
            return HandoverOutcome.Done;
        }

        if (handover.Result is { ActionStatus: ActionStatus.Failed })
        {
            var isContradictedByLoads = handover.IsPickup && ListsLoadOf(step, handover.Task.Id);
            return isContradictedByLoads ? HandoverOutcome.Unknown : HandoverOutcome.NotDone;
        }

        var isStillListed = step.StateMessage.FindAction(handover.Action.Id) is not null;
        var neverBegan = orderStatus == OrderStatus.Ended && (isStillListed || !handover.Order.IsAccepted);
        if (neverBegan)
        {
            return HandoverOutcome.NotDone;
        }

        // The vehicle has forgotten the action, as after a restart.
        return ReportsItsLoads(step) ? InferFromLoads(step, handover) : InferFromPosition(step, handover);
    }

    private static HandoverOutcome InferFromLoads(VehicleStep step, Handover handover)
    {
        var isOnBoard = ListsLoadOf(step, handover.Task.Id);
        if (handover.IsPickup)
        {
            return isOnBoard ? HandoverOutcome.Done : HandoverOutcome.NotDone;
        }

        if (isOnBoard)
        {
            return HandoverOutcome.NotDone;
        }

        // An order ends at its action, so a vehicle that has made the drop is still there.
        return step.Robot.Node == handover.Node ? HandoverOutcome.Done : HandoverOutcome.Unknown;
    }

    /// <summary>An order ends at its action, so a vehicle that is found at one of the earlier nodes has not carried it out.</summary>
    private static HandoverOutcome InferFromPosition(VehicleStep step, Handover handover)
    {
        var earlierNodes = handover.Order.Nodes.SkipLast(1);
        var isAtEarlierNode = earlierNodes.Any(node => node.Id == step.Robot.Node);
        if (isAtEarlierNode && VehicleLocator.Locate(step, step.Robot) is not null)
        {
            return HandoverOutcome.NotDone;
        }

        return HandoverOutcome.Unknown;
    }

    /// <summary>Whether the state's list of loads can be believed. That takes a vehicle that has listed a load before.</summary>
    private static bool ReportsItsLoads(VehicleStep step) => step.Session.SensesLoads && step.StateMessage.Loads is not null;

    /// <summary>Whether the vehicle lists the task's load by its id, or lists more loads than its other tasks account for.</summary>
    private static bool ListsLoadOf(VehicleStep step, string taskId)
    {
        if (!ReportsItsLoads(step))
        {
            return false;
        }

        var loads = step.StateMessage.Loads!;
        var otherLoadCount = step.Fleet.State.TasksOnBoard(step.Id).Count(task => task.Id != taskId);
        return loads.Exists(load => load.LoadId == taskId) || loads.Count > otherLoadCount;
    }
}
