using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>A node to drive to, by an edge of the site or, if that is null, straight back onto the map.</summary>
internal readonly record struct Hop(string? Edge, string Node)
{
    /// <summary>The hops of an order's base that the vehicle has still to make.</summary>
    public static List<Hop> ReleasedIn(VehicleOrder order) => [.. order.Base.Skip(1).Select(node => new Hop(node.Edge, node.Id))];
}

/// <summary>A robot's route as far as its next stop, from exactly where the vehicle is.</summary>
/// <param name="Action">What to do at the end, if it can be done yet.</param>
internal sealed record Itinerary(IReadOnlyList<Hop> Hops, (ActionType Type, string? Task)? Action)
{
    private static readonly TimeSpan LongestRound = TimeSpan.FromSeconds(5);

    public static Itinerary Of(Turn turn, bool startsOffNode)
    {
        var robot = turn.Robot;
        var steps = robot.Route.Steps;
        var last = steps.SkipLast(1).TakeWhile(step => !step.IsStop()).Count();
        List<Hop> hops = [.. steps.Take(last + 1).Skip(1).Select(step => new Hop(step.Edge, step.Node))];

        // A route begins at a node. Unless it goes on along the edge that the vehicle has stopped on, the vehicle has first to get there.
        if (robot.Edge is null ? startsOffNode : !(robot.StoppedOnEdge && hops is [var first, ..] && first.Edge == robot.Edge))
        {
            hops.Insert(0, new Hop(robot.Edge, steps[0].Node));
        }

        return new(hops, steps[last] switch
        {
            { Actions: [{ NotReady: false } action, ..] } when IsDue(turn, action) => (action.Type, action.Task),
            { Actions: [], Charge: not null } => (ActionType.Charge, null),
            _ => null,
        });
    }

    /// <summary>Goes by the task, and not by the route, which is empty for a moment whenever the vehicle has left it.</summary>
    public static bool IsWanted(Turn turn, OrderAction action, string node) => action.Task is null
        ? turn.Robot.Route.ChargeStep()?.Node == node || (turn.Robot.StoppedOnEdge && AwaitsPlan(turn))
        : turn.Fleet.State.OpenTasks.GetValueOrDefault(action.Task) is { } task && task.Robot == turn.Id
            && (action.Type == ActionType.Pickup
                ? task.Status == TaskState.Assigned && task.Origin() == node && !task.IsPinnedToOtherThan(turn.Id)
                : task.Progress.IsOnBoard && task.Destination() == node);

    /// <summary>Its route has been emptied, and not by a plan. With no task to show that, it is given a round's time.</summary>
    public static bool AwaitsPlan(Turn turn) => turn.Robot.Route.Steps is [var only] && !only.IsStop()
        && (turn.Fleet.State.TasksOf(turn.Id).Any() || turn.Now - only.Eta < LongestRound);

    /// <summary>A vehicle cannot look without trying, so an edge that was seen blocked is open to it again after a while.</summary>
    public static bool MayEnter(Turn turn, string? edge) => edge is null || (turn.Graph.EdgeIndex.ContainsKey(edge)
        && !turn.Fleet.State.IsEdgeClosed(edge, turn.Now)
        && !(turn.Fleet.State.BlockingZone(edge, turn.Now) is { } zone
            && turn.Now - turn.Fleet.State.ZoneRowOf(zone.Id).SeenAt < turn.Settings.RetryAfter));

    /// <summary>The plan gives a stalled robot's pickups to others, as soon as it can no longer make them unheard.</summary>
    public static bool IsForAnother(Turn turn, string? task) => turn.Robot.Stalled && task is not null
        && turn.Fleet.State.OpenTasks.GetValueOrDefault(task) is { Progress.AwaitsPickup: true, PinnedTo: null }
        && turn.Fleet.State.Robots.Values.Any(robot => robot.IsFit());

    /// <summary>Not while another vehicle may still pick the load up, nor straight after a failure.</summary>
    private static bool IsDue(Turn turn, StepAction action) =>
        turn.Fleet.State.OpenTasks.GetValueOrDefault(action.Task) is TaskRow task
        && (task.PromisedTo ?? turn.Id) == turn.Id && !task.IsPinnedToOtherThan(turn.Id)
        && !task.IsPutOff(turn.Now) && !IsForAnother(turn, task.Id);
}
