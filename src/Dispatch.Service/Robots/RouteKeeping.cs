using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Sites;
using Dispatch.Service.Storage;
using Dispatch.Service.Zones;

namespace Dispatch.Service.Robots;

/// <summary>Keeps each stored route true between plans, so that a robot can follow it without memory.</summary>
internal static class RouteKeeping
{
    /// <summary>Stores a robot with its route brought up to date.</summary>
    public static RobotRow Follow(this Change change, RobotRow robot) => change.Follow(robot, robot.Route.Steps);

    /// <summary>Stores a robot with what still holds of the steps. If it is not on them, it stands still until the next plan.</summary>
    public static RobotRow Follow(this Change change, RobotRow robot, IReadOnlyList<Step> steps)
    {
        if (change.TryFollow(robot, steps) is { } following)
        {
            return following;
        }

        change.RequestPlan();
        return Store(change, robot, [new Step(robot.StartNode(change.State), null, change.Now, [])]);
    }

    /// <returns>Null, with nothing stored, if the robot is not on the steps or has passed something that it had to do.</returns>
    public static RobotRow? TryFollow(this Change change, RobotRow robot, IReadOnlyList<Step> steps)
    {
        var start = robot.StartNode(change.State);
        var ahead = StillToDo(change.State, robot, steps).SkipWhile(step => step.Node != start && !step.IsStop()).ToList();
        if (ahead is not [var first, ..] || first.Node != start)
        {
            return null;
        }

        var hasLostAStop = steps.TakeLast(ahead.Count).Zip(ahead).Skip(1).Any(pair => pair.First.IsStop() && !pair.Second.IsStop());
        ahead[0] = first with { Edge = null };
        if (steps.Any(step => step.Actions.Count > 0))
        {
            // The way to a stop that is no longer wanted leads nowhere.
            var end = Math.Max(0, ahead.FindLastIndex(step => step.IsStop())) + 1;
            ahead.RemoveRange(end, ahead.Count - end);
        }

        return Store(change, robot, hasLostAStop ? WithoutLoops(ahead) : ahead);
    }

    /// <summary>Stores a plan's chances of being on time, unless they have only drifted, which is not worth a commit.</summary>
    public static void NoteChances(this Change change, RobotRow robot, IReadOnlyDictionary<string, double> chances)
    {
        if (!robot.Route.HasChancesNear(chances))
        {
            change.Put(robot with { Route = robot.Route with { OnTimeChances = chances } });
        }
    }

    /// <summary>Where a robot's route begins: its node, or the end of the edge that it is crossing.</summary>
    public static string StartNode(this RobotRow robot, FleetState state) =>
        robot is { Edge: { } edge, StoppedOnEdge: false } ? state.RequireGraph().Across(edge, robot.Node)! : robot.Node;

    /// <summary>The steps without the actions that are done, cancelled, now another robot's, or too much for its capacity.</summary>
    private static IEnumerable<Step> StillToDo(FleetState state, RobotRow robot, IReadOnlyList<Step> steps)
    {
        var load = state.LoadOnBoard(robot.Id);
        HashSet<string> fetched = [];
        foreach (var step in steps)
        {
            yield return step.Actions.Count == 0
                ? step
                : step with { Actions = [.. step.Actions.Where(action => Holds(action, step.Node))] };
        }

        bool Holds(StepAction action, string node)
        {
            if (!state.OpenTasks.TryGetValue(action.Task, out var task) || task.Robot != robot.Id)
            {
                return false;
            }

            var holds = action.Type == ActionType.Pickup
                ? task.Status == TaskState.Assigned && node == task.Origin() && load + task.Load <= robot.Capacity && fetched.Add(task.Id)
                : node == task.Destination() && (task.Progress.IsOnBoard || fetched.Contains(task.Id));
            load += !holds ? 0 : action.Type == ActionType.Pickup ? task.Load : -task.Load;
            return holds;
        }
    }

    /// <summary>Cuts out each trip that comes back to a node with no stop made.</summary>
    private static List<Step> WithoutLoops(List<Step> steps)
    {
        List<Step> kept = [];
        foreach (var step in steps)
        {
            var visit = kept.FindLastIndex(earlier => earlier.Node == step.Node || earlier.IsStop());
            if (visit >= 0 && kept[visit] is var left && left.Node == step.Node)
            {
                kept.RemoveRange(visit, kept.Count - visit);
                kept.Add(step with { Edge = left.Edge, Actions = [.. left.Actions, .. step.Actions] });
            }
            else
            {
                kept.Add(step);
            }
        }

        return kept;
    }

    private static RobotRow Store(Change change, RobotRow robot, List<Step> steps)
    {
        steps = steps.ConvertAll(step =>
            (step.Edge is { } edge && change.State.ClosedUntil(edge) > change.Now) == step.Closed
                ? step
                : step with { Closed = !step.Closed });
        var route = robot.Route.Revise(StateOf(change, robot, steps), steps);
        var needsCharger = route.Steps is [_, .., { Charge.RestUntilPercent: > 0 }];
        var hasWorkToDo = route.State == RouteState.Moving && (needsCharger || route.Actions.Any());
        var updated = robot with { Route = route, ToldToMoveAt = hasWorkToDo ? robot.ToldToMoveAt ?? change.Now : null };
        change.NoteWait(updated, robot.Route.State);
        var stored = change.State.Robots.GetValueOrDefault(robot.Id);
        change.NoteCharging(stored, updated);
        return updated == stored ? updated : change.Put(updated);
    }

    private static RouteState StateOf(Change change, RobotRow robot, List<Step> steps) => steps switch
    {
        [{ Actions: [{ NotReady: true }, ..] }, ..] or [{ Actions.Count: 0, Charge: null }] => RouteState.Idle,
        [{ Actions.Count: 0 }, { Edge: { } edge } next, ..] when (robot.Edge is null || robot.StoppedOnEdge)
            && (next.Closed || change.State.BlockingZone(edge, change.Now) is not null) => RouteState.Waiting,
        _ => RouteState.Moving,
    };
}
