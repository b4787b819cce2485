using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Commands.Vehicles;

/// <summary>
/// Staff have told the service of a VDA 5050 vehicle, or changed its details. The vehicle joins the robots only once it has reported where
/// it is.
/// </summary>
/// <param name="Id">The id that the vehicle is to have among the robots.</param>
internal sealed record EnrolVehicle(string Id, VehicleName Name, int Capacity, double SpeedFactor = 1) : ICommand
{
    /// <summary>VDA 5050's <c>stationType</c> in the vehicle's pick and drop actions; null for the default.</summary>
    public string? StationType { get; init; }

    /// <summary>VDA 5050's <c>loadType</c> in the vehicle's pick and drop actions; null for the default.</summary>
    public string? LoadType { get; init; }

    public void Apply(FleetDraft draft)
    {
        var state = draft.State;
        InvalidInputException.ThrowIfAny(Ids.Check("id", Id));
        if (state.VehicleIds.TryGetValue(Name, out var owner) && owner != Id)
        {
            throw new WrongStateException("serialNumber", $"'{Name}' is already enrolled, as vehicle '{owner}'");
        }

        var known = state.FindVehicle(Id);
        var isSameVehicle = known?.Name() == Name;
        if (state.FindRobot(Id) is { } robot)
        {
            if (!isSameVehicle)
            {
                throw new WrongStateException("id", $"'{Id}' is already the id of another robot: remove that one first");
            }

            RobotRules.CheckCapacity(state, robot, Capacity);
            draft.PutIfChanged(robot, robot with { Capacity = Capacity, SpeedFactor = SpeedFactor });
        }

        draft.Record(new EventRow("robot.enrolled") { Robot = Id, Detail = $"{Name}" });
        draft.Put(new VehicleRow(Id, Name.Manufacturer, Name.SerialNumber, Capacity)
        {
            // A vehicle that was removed has left a row with this id, which is to be replaced.
            Revision = state.Vehicles.GetValueOrDefault(Id)?.Revision ?? 0,
            SpeedFactor = SpeedFactor,
            StationType = StationType ?? VehicleRow.DefaultStationType,
            LoadType = LoadType ?? VehicleRow.DefaultLoadType,
            Session = isSameVehicle ? known!.Session : new VehicleSession(),
        });
    }
}
