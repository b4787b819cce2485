using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Http;
using Dispatch.Service.Robots;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Vehicles;

internal static class VehicleChanges
{
    public static VehicleRow? FindVehicle(this FleetState state, string id) =>
        state.Vehicles.GetValueOrDefault(id) is { Retired: false } vehicle ? vehicle : null;

    public static VehicleRow RequireVehicle(this FleetState state, string id) =>
        state.FindVehicle(id)
            ?? throw new NotFoundException("id", $"there is no vehicle '{id}': enrol it with PUT /api/v1/vehicles/{{id}}");

    /// <summary>Two accounts of where one robot is would undo each other.</summary>
    public static void RequireNoVehicle(this FleetState state, string id)
    {
        if (state.FindVehicle(id) is not null)
        {
            throw new WrongStateException("id", $"'{id}' is a VDA 5050 vehicle, which reports over MQTT: see /api/v1/vehicles");
        }
    }

    public static VehicleRow EnrolVehicle(this Change change, string id, VehicleRequest request)
    {
        InvalidInputException.ThrowIfAny(Ids.Check("id", id));
        var name = new VehicleName(request.Manufacturer, request.SerialNumber);
        if (change.State.VehicleIds.GetValueOrDefault(name, id) is var owner && owner != id)
        {
            throw new WrongStateException("serialNumber", $"'{name}' is already enrolled, as vehicle '{owner}'");
        }

        var known = change.State.FindVehicle(id);
        if (change.State.Robots.GetValueOrDefault(id) is { } robot)
        {
            if (known?.Name() != name)
            {
                throw new WrongStateException("id", $"'{id}' is already the id of another robot: remove that one first");
            }

            change.CheckCapacity(robot, request.Capacity);
            change.Follow(robot with { Capacity = request.Capacity, SpeedFactor = request.SpeedFactor });
            change.RequestPlan();
        }

        change.Record(new("robot.enrolled") { Robot = id, Detail = $"{name}" });
        return change.Put(new VehicleRow(id, name.Manufacturer, name.SerialNumber, request.Capacity)
        {
            Revision = change.State.Vehicles.GetValueOrDefault(id)?.Revision ?? 0,
            SpeedFactor = request.SpeedFactor,
            StationType = request.StationType ?? VehicleRow.DefaultStationType,
            LoadType = request.LoadType ?? VehicleRow.DefaultLoadType,
            Session = known?.Name() == name ? known.Session : new(),
        });
    }

    public static void RemoveVehicle(this Change change, string id)
    {
        change.State.RequireVehicle(id);
        if (change.State.Robots.ContainsKey(id))
        {
            change.RetireRobot(id);
        }
        else
        {
            change.Record(new("robot.removed") { Robot = id });
        }

        change.ForgetVehicle(id);
    }

    /// <summary>Its messages are an unknown vehicle's from now on. Does nothing for a robot that is no vehicle.</summary>
    public static void ForgetVehicle(this Change change, string id)
    {
        if (change.State.FindVehicle(id) is { } vehicle)
        {
            change.Put(vehicle with { Retired = true, Session = new() });
        }
    }
}
