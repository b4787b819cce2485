using System.Text.Json.Serialization;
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
/// <param name="Stalled">It sends heartbeats, but neither follows its route nor reports a blockage.</param>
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
        var tasks = state.TasksOf(robot.Id).ToLookup(task => task.Progress.IsOnBoard, task => task.Id);
        return new(
            robot.Id, robot.Node, robot.Edge, robot.Capacity, robot.SpeedFactor, robot.Online, robot.Route.State, robot.BatteryPercent,
            state.LoadOnBoard(robot.Id), [.. tasks[true]], [.. tasks[false]], robot.LastSeenAt, robot.OutOfService, robot.Stalled,
            robot.OutOfServiceReason ?? robot.Fault, robot.Route.ChargeStep()?.Node, robot.IsCharging(),
            robot.BatteryPercent is null ? null : robot.LearntRates(settings.Planner.Charging.Rates));
    }
}

/// <summary>Once at the first step's node, do its actions; then take the second step's edge.</summary>
/// <param name="Version">Rises with every change; also sent as the ETag.</param>
/// <param name="State">
/// <c>waiting</c> means that the way on is blocked and waiting beats a detour: keep looking, and report. A route ends before an
/// edge that staff have closed.
/// </param>
internal sealed record RouteView(string Robot, long Version, RouteState State, IReadOnlyList<StepView> Steps)
{
    public static RouteView Of(RobotRow robot)
    {
        List<StepView> steps = [];
        foreach (var step in robot.Route.Steps.TakeWhile(step => !step.Closed))
        {
            List<ActionView> actions = [.. step.Actions.TakeWhile(action => !action.NotReady)
                .Select(action => new ActionView(action.Type, action.Task))];
            steps.Add(new StepView(step.Node, step.Edge, step.Eta, actions));
            if (actions.Count < step.Actions.Length)
            {
                break;
            }

            if (step.Charge is { } charge)
            {
                actions.Add(new ActionView(ActionType.Charge, null, charge.UntilPercent));
            }
        }

        return new(robot.Id, robot.Route.Version, robot.Route.State, steps);
    }
}

/// <param name="Edge">The edge that leads to this node; null in the first step.</param>
/// <param name="Eta">The expected arrival, with likely waits included.</param>
internal sealed record StepView(string Node, string? Edge, DateTimeOffset Eta, IReadOnlyList<ActionView> Actions);

/// <param name="Type">
/// <c>charge</c> is only given to a robot that reports its battery. It needs no confirmation: charge, and keep reporting, for as long as
/// the route begins with it.
/// </param>
/// <param name="Task">Null for a charge.</param>
/// <param name="UntilPercent">For a charge: where it is to end, unless work calls the robot away sooner.</param>
internal sealed record ActionView(
    ActionType Type, string? Task, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? UntilPercent = null);
