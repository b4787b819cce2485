using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Vehicles;

/// <summary>The exchange with a VDA 5050 vehicle has moved on.</summary>
internal sealed record SaveVehicleSession(string Id, VehicleSession Session) : ICommand
{
    public void Apply(FleetDraft draft) => draft.Put(draft.State.RequireVehicle(Id) with { Session = Session });
}
