using Dispatch.Fleet.Rows;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control.Reports;

/// <summary>A pickup or a dropoff in a vehicle's order that has ended, or can no longer happen.</summary>
/// <param name="Result">The action as the vehicle lists it; null unless it is listed as finished or failed.</param>
internal sealed record Handover(VehicleOrder Order, OrderAction Action, TaskRow Task, ActionState? Result)
{
    public bool IsPickup => Action.Type == ActionType.Pickup;

    /// <summary>Where the handover was to be.</summary>
    public string Node => Order.Nodes[^1].Id;

    /// <summary>For messages to people.</summary>
    public string Verb => IsPickup ? "pick up" : "drop";
}
