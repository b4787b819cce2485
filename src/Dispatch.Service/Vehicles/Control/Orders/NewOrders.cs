using Dispatch.Fleet.Rows;
using Dispatch.Service.Vehicles.Control.Reports;
using Dispatch.Service.Vehicles.Control.Steps;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control.Orders;

/// <summary>Sends an order to a vehicle that has none, if its route asks for anything.</summary>
/// <remarks>A vehicle may drive only the part of an order that is released, so an order that would release nothing is not sent.</remarks>
internal static class NewOrders
{
    public static void SendIfNeeded(VehicleStep step)
    {
        var state = step.StateMessage;
        if (!step.Robot.IsOnDuty() || state.IsRunningAnAction() || state.SafetyState.FieldViolation)
        {
            return;
        }

        var positionOffNode = VehicleLocator.PositionIfOffNode(step);
        var leg = RouteLeg.ToNextStop(step, startsOffNode: positionOffNode is not null);
        if (!IsWorthAnOrder(leg))
        {
            return;
        }

        var isToChargeHere = step.Robot.IsCharging();
        if (isToChargeHere && ChargingControl.IsChargingOrHasJustTried(step))
        {
            return;
        }

        if (isToChargeHere && ChargingControl.KeepsFailingNeededCharge(step))
        {
            ChargingControl.GiveUpAndTakeOutOfService(step);
            return;
        }

        var firstNode = FirstNode(step, positionOffNode);
        var emptyOrder = new VehicleOrder(Id: "", [firstNode], Follows: state.OrderId, step.Settings.DeviationMetres);
        var draft = OrderDrafts.Extend(step, emptyOrder, leg);
        var releasesAnything = draft.Next() is not null || draft.OpenAction() is not null;
        if (!releasesAnything)
        {
            return;
        }

        if (state.BatteryState.Charging && !ChargingControl.HasBeenToldToStopInVain(step))
        {
            ChargingControl.TellToStopCharging(step);
            return;
        }

        // A restart clears a vehicle's order id. If it shows none to begin with, a missed order looks the same as one that it carried out
        // just before a restart. So it is first given an id to show, with an order that handles no load.
        var handlesLoad = draft.OpenAction()?.Task is not null;
        if (state.OrderId == "" && handlesLoad)
        {
            draft = emptyOrder;
        }

        OrderDrafts.Send(step, draft with { Id = step.NewId() }, updateId: 0);
    }

    /// <summary>A vehicle that is only near its node stays there until it has a reason to move.</summary>
    private static bool IsWorthAnOrder(RouteLeg leg)
    {
        var onlyLeadsOntoItsNode = leg.Hops is [{ Edge: null }];
        var leadsElsewhere = leg.Hops.Count > 0 && !onlyLeadsOntoItsNode;
        return leadsElsewhere || leg.Action is not null;
    }

    /// <summary>A vehicle refuses an order that does not begin where it stands, on the map that it is using.</summary>
    private static OrderNode FirstNode(VehicleStep step, AgvPosition? positionOffNode)
    {
        if (positionOffNode is { } position)
        {
            return new OrderNode(OrderMessage.TemporaryNodeId, Edge: null, SequenceId: 0, position.X, position.Y, position.MapId)
            {
                IsTemporary = true,
            };
        }

        var node = OrderDrafts.NodeAt(step, new Hop(Edge: null, step.Robot.Node), sequenceId: 0);
        return node with { MapId = step.StateMessage.AgvPosition?.MapId ?? node.MapId };
    }
}
