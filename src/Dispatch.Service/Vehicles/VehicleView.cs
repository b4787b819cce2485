using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Vehicles.Protocol;
using Dispatch.Service.Vehicles.Settings;

namespace Dispatch.Service.Vehicles;

/// <param name="Id">Also its id among the robots, where its position, battery and tasks are.</param>
/// <param name="Version">Of VDA 5050, as the vehicle states it. Null until it has been heard.</param>
/// <param name="Problem">Why it is not at work. Null if it is.</param>
/// <param name="Order">The order that it is carrying out.</param>
/// <param name="Warning">Names the doubtful fields that were left out of its latest state. Null if there are none.</param>
internal sealed record VehicleView(
    string Id,
    string Manufacturer,
    string SerialNumber,
    int Capacity,
    double SpeedFactor,
    string StationType,
    string LoadType,
    string? Version,
    string? Problem,
    OrderView? Order,
    string? Warning)
{
    public static VehicleView Of(VehicleRow vehicle, FleetState state, VehicleSettings settings) => new(
        vehicle.Id,
        vehicle.Manufacturer,
        vehicle.SerialNumber,
        vehicle.Capacity,
        vehicle.SpeedFactor,
        vehicle.StationType,
        vehicle.LoadType,
        vehicle.Session.Version,
        ProblemOf(vehicle, state, settings),
        vehicle.Session.Order is { } order ? OrderView.Of(order) : null,
        vehicle.Session.Warning);

    private static string? ProblemOf(VehicleRow vehicle, FleetState state, VehicleSettings settings)
    {
        if (settings.Broker is null)
        {
            return "No broker is configured: set Dispatch__Vda5050__Broker.";
        }

        if (state.FindRobot(vehicle.Id) is { } robot)
        {
            return ProblemOfRobot(robot);
        }

        if (state.Graph is null)
        {
            return "There is no site yet.";
        }

        var stateTopic = settings.Topics.Of(vehicle.Name(), Topics.State);
        return vehicle.Session.NotJoinedBecause ?? $"No valid state has been heard on '{stateTopic}'. See the log.";
    }

    private static string? ProblemOfRobot(RobotRow robot) => robot switch
    {
        { Online: false } => "It is offline.",
        { OutOfService: true } => robot.OutOfServiceReason ?? "It is out of service.",
        { Fault: not null } => robot.Fault,
        { Stalled: true } => "It has stalled: it is paused, held up, or does not take its order.",
        _ => null,
    };
}
