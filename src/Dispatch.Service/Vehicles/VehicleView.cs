using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Vehicles.Settings;

namespace Dispatch.Service.Vehicles;

/// <param name="Id">Also its id among the robots, where its position, battery and tasks are.</param>
/// <param name="Version">Of VDA 5050, as the vehicle states it. Null until it has been heard.</param>
/// <param name="Problem">Why it is not at work. Null if it is.</param>
/// <param name="Order">The order that it is carrying out.</param>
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
    OrderView? Order)
{
    public static VehicleView Of(VehicleRow vehicle, FleetState state, VehicleSettings settings) => new(
        vehicle.Id, vehicle.Manufacturer, vehicle.SerialNumber, vehicle.Capacity, vehicle.SpeedFactor, vehicle.StationType,
        vehicle.LoadType, vehicle.Session.Version,
        settings.Broker is null ? "No broker is configured: set Dispatch__Vda5050__Broker." : ProblemOf(vehicle, state, settings),
        vehicle.Session.Order is { } order
            ? new(order.Id, order.UpdateId, order.IsAccepted, order.IsCancelled, Names(order.Base), Names(order.Horizon))
            : null);

    private static string? ProblemOf(VehicleRow vehicle, FleetState state, VehicleSettings settings) =>
        state.Robots.GetValueOrDefault(vehicle.Id) switch
        {
            null when state.Graph is null => "There is no site yet.",
            null => vehicle.Session.NotJoinedBecause
                ?? $"No valid state has been heard on '{settings.Topics.Of(vehicle.Name(), Protocol.Topics.State)}'. See the log.",
            { Online: false } => "It is offline.",
            { OutOfService: true } robot => robot.OutOfServiceReason ?? "It is out of service.",
            { Fault: null, Stalled: true } => "It has stalled: it is paused, held up, or does not take its order.",
            var robot => robot.Fault,
        };

    private static List<string> Names(IEnumerable<OrderNode> nodes) => [.. nodes.Select(node => node.Id)];
}

/// <param name="Accepted">The vehicle has shown this update in its state.</param>
/// <param name="Cancelled">It has been told to stop, and has not yet done so.</param>
/// <param name="Base">The released nodes, from the last one reached.</param>
internal sealed record OrderView(
    string OrderId, int OrderUpdateId, bool Accepted, bool Cancelled, IReadOnlyList<string> Base, IReadOnlyList<string> Horizon);
