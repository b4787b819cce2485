using Dispatch.Fleet.Rows;
using Dispatch.Service.Vehicles.Control.Steps;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control.Reports;

/// <summary>
/// Works out how far a vehicle has got with its order. A vehicle acknowledges nothing: it only shows, in its state messages, the id of the
/// order that it has and the last node that it reached.
/// </summary>
internal static class OrderProgress
{
    /// <summary>Reports the nodes that the vehicle has passed, drops them from the order, and marks the order as accepted.</summary>
    public static OrderStatus Update(VehicleStep step)
    {
        if (step.Order is not { } order || StateMayPredate(step, order))
        {
            return OrderStatus.NotBegun;
        }

        var state = step.StateMessage;
        if (state.OrderId != order.Id)
        {
            return StatusOfOrderNotShown(step, order);
        }

        order = AdvanceToLastNode(step, order);
        if (order.IsAccepted || state.OrderUpdateId >= order.UpdateId)
        {
            order = order with { IsAccepted = true };
            step.Session = step.Session with { Refusals = 0 };
        }

        step.Order = order;
        var mayYetBeAccepted = !order.IsAccepted && !IsCancelledAndCannotArrive(step, order);
        return mayYetBeAccepted || IsVehicleBusy(state, order) ? OrderStatus.UnderWay : OrderStatus.Ended;
    }

    /// <summary>Whether the vehicle may have sent its state before a new order with a pickup or a dropoff reached it.</summary>
    /// <remarks>To conclude from such a state that the order was missed could make the vehicle handle the load twice.</remarks>
    public static bool StateMayPredate(VehicleStep step, VehicleOrder order)
    {
        var isNew = !order.IsAccepted && order.UpdateId == 0;
        var isShown = step.StateMessage.OrderId == order.Id;
        var handlesLoad = order.OpenAction()?.Task is not null;
        var wasHeardSoonAfter = step.HeardAt - order.SentAt <= MessageTiming.MaxDelay;
        return isNew && !isShown && handlesLoad && wasHeardSoonAfter;
    }

    public static bool IsVehicleBusy(StateMessage state, VehicleOrder order)
    {
        if (state.HasPathLeft() || state.IsRunningAnAction())
        {
            return true;
        }

        // At the last node, an action that is still waiting is about to begin, unless the vehicle has dealt with a cancel.
        var isAtLastNode = order.Nodes.Count == 1;
        var isActionWaiting = state.ListsUnfinishedAction(order.OpenAction()?.Id);
        var hasCancelEnded = state.FindEndedAction(order.CancelId) is not null;
        return isAtLastNode && isActionWaiting && !hasCancelEnded;
    }

    private static OrderStatus StatusOfOrderNotShown(VehicleStep step, VehicleOrder order)
    {
        var wasShownBefore = order.IsAccepted || order.UpdateId > 0;
        var stillShowsPreviousOrder = step.StateMessage.OrderId == order.Follows;
        if (wasShownBefore || !stillShowsPreviousOrder)
        {
            return OrderStatus.Lost;
        }

        return IsCancelledAndCannotArrive(step, order) ? OrderStatus.Ended : OrderStatus.NotBegun;
    }

    /// <summary>A cancelled order is not sent again, so in time no copy of it can still be on its way.</summary>
    private static bool IsCancelledAndCannotArrive(VehicleStep step, VehicleOrder order) =>
        order.IsCancelled && step.HeardAt - order.SentAt > MessageTiming.MaxDelay;

    /// <summary>Reports each edge up to the last node reached, so that lost states leave no gap.</summary>
    /// <returns>The order from that node on.</returns>
    private static VehicleOrder AdvanceToLastNode(VehicleStep step, VehicleOrder order)
    {
        var edgesDriven = CountEdgesDriven(step.StateMessage, order);
        if (edgesDriven == 0)
        {
            return order;
        }

        for (var index = 0; index < edgesDriven; index++)
        {
            var from = order.Nodes[index];
            var to = order.Nodes[index + 1];
            PositionReports.ReportMove(step, new Place(from.Id, to.Edge));
            PositionReports.ReportMove(step, new Place(to.Id));
        }

        return order with { Nodes = [.. order.Nodes.Skip(edgesDriven)], StandingSince = null, BlockedAt = null };
    }

    private static int CountEdgesDriven(StateMessage state, VehicleOrder order)
    {
        // Just after a vehicle takes a new order, its last node is still one of the previous order.
        var isLastNodeOutdated = state.NodeStates.Exists(node => node.SequenceId <= state.LastNodeSequenceId);
        if (isLastNodeOutdated)
        {
            return 0;
        }

        foreach (var (index, node) in order.Base.Index())
        {
            if (node.SequenceId == state.LastNodeSequenceId && node.Id == state.LastNodeId)
            {
                return index;
            }
        }

        return 0;
    }
}
