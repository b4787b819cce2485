using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Charging;

namespace Dispatch.Service.Robots;

/// <param name="Node">Where it last said that it was, or that it had left.</param>
/// <param name="Edge">The edge that it is on.</param>
/// <param name="Online">False once it has been silent for the robot timeout.</param>
/// <param name="Load">The load on board, in the unit of its capacity.</param>
/// <param name="OnBoard">The tasks on board.</param>
/// <param name="Assigned">The tasks that it has still to pick up.</param>
/// <param name="OutOfService">It has been told to stand still until staff put it back.</param>
/// <param name="Stalled">It sends heartbeats, but gets no nearer to its next stop, and reports no blockage on its way.</param>
/// <param name="Fault">Why it cannot work, if it says so itself or the service has taken it out.</param>
/// <param name="Charger">The charger that it is at, or is booked for.</param>
/// <param name="Charging">It is at that charger, and is told to charge.</param>
/// <param name="BatteryRates">As they have been learnt so far. Null if it reports no battery.</param>
internal sealed record RobotView(
    string Id,
    string Node,
    string? Edge,
    int Capacity,
    double SpeedFactor,
    bool Online,
    RouteState State,
    double? BatteryPercent,
    long Load,
    IReadOnlyList<string> OnBoard,
    IReadOnlyList<string> Assigned,
    DateTimeOffset LastSeenAt,
    bool OutOfService,
    bool Stalled,
    string? Fault,
    string? Charger,
    bool Charging,
    BatteryRates? BatteryRates)
{
    public static RobotView Of(RobotRow robot, FleetState state, FleetSettings settings)
    {
        var tasks = state.TasksOf(robot.Id).ToList();
        var onBoard = tasks.Where(task => task.Progress.IsOnBoard).Select(task => task.Id);
        var toPickUp = tasks.Where(task => !task.Progress.IsOnBoard).Select(task => task.Id);
        var batteryRates = robot.BatteryPercent is null ? null : robot.LearntRates(settings.Planner.Charging.Rates);
        return new RobotView(
            Id: robot.Id,
            Node: robot.Node,
            Edge: robot.Edge,
            Capacity: robot.Capacity,
            SpeedFactor: robot.SpeedFactor,
            Online: robot.Online,
            State: robot.Route.State,
            BatteryPercent: robot.BatteryPercent,
            Load: state.LoadOnBoard(robot.Id),
            OnBoard: [.. onBoard],
            Assigned: [.. toPickUp],
            LastSeenAt: robot.LastSeenAt,
            OutOfService: robot.OutOfService,
            Stalled: robot.Stalled,
            Fault: robot.OutOfServiceReason ?? robot.Fault,
            Charger: robot.Route.ChargeStep()?.Node,
            Charging: robot.IsCharging(),
            BatteryRates: batteryRates);
    }
}
