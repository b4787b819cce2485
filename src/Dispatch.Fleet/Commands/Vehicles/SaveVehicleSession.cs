using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Vehicles;

/// <summary>
/// Stores a VDA 5050 vehicle's session: what the service remembers between the vehicle's messages, such as the order that it was last sent.
/// </summary>
internal sealed record SaveVehicleSession(string Id, VehicleSession Session) : ICommand
{
    public void Apply(FleetDraft draft) => draft.Put(draft.State.RequireVehicle(Id) with { Session = Session });
}
