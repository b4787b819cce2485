using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;
using Dispatch.Service.Robots;
using Dispatch.Service.Storage;
using Dispatch.Service.Tasks;

namespace Dispatch.Service.Rounds;

/// <summary>A plan in the terms of the stored state, ready to be merged with whatever has happened since its snapshot.</summary>
internal sealed class RoundOutput
{
    private const int MostTurnsNoted = 500;

    private readonly SiteGraph graph;
    private readonly IReadOnlyList<HeldTask> held;
    private readonly ILookup<string, Choice> choices;
    private readonly List<(string Robot, List<Step> Steps, Dictionary<string, double> Chances)> routes;

    public RoundOutput(SiteGraph graph, Snapshot snapshot, Plan plan, FleetState planned)
    {
        (this.graph, choices) = (graph, plan.Choices.ToLookup(choice => choice.Task));

        // Under a flood of tasks, storing for each that it is waiting its turn would double the writes, to say what is plain.
        var news = plan.Held.Select(held => (Held: held, Row: planned.OpenTasks[held.Delivery.Id]))
            .Where(task => task.Row.HoldReason != task.Held.Reason || task.Row.Status == TaskState.Assigned)
            .ToLookup(task => task is
            {
                Held.Reason: HoldReason.NoRobot or HoldReason.SchedulesFull or HoldReason.LowBattery,
                Row: { Robot: null, HoldReason: null or HoldReason.SchedulesFull or HoldReason.LowBattery }
            }, task => task.Held);
        held = [.. news[false], .. news[true].Take(MostTurnsNoted)];
        routes = [.. snapshot.Robots.Zip(plan.Robots, (robot, tour) => (robot.Id, StepsOf(tour, snapshot.NowSeconds), ChancesOf(tour)))];
    }

    public void Apply(Change change)
    {
        // A change of site has asked for another round.
        if (change.State.Graph != graph)
        {
            return;
        }

        var present = routes.Where(route => change.State.Robots.ContainsKey(route.Robot)).ToList();
        foreach (var (robot, steps, _) in present.Where(route => change.State.Robots[route.Robot].IsOnDuty()))
        {
            foreach (var step in steps)
            {
                foreach (var action in step.Actions.Where(action => StillHolds(change, robot, action, step.Node)))
                {
                    Place(change, action.Task, robot, null);
                }
            }
        }

        foreach (var (delivery, reason) in held)
        {
            Place(change, delivery.Id, null, reason);
        }

        foreach (var (id, steps, chances) in present)
        {
            var robot = change.State.Robots[id];
            if (robot.IsOnDuty() && change.TryFollow(robot, FromWhereItStopped(robot, steps, change.Now)) is { } following)
            {
                change.NoteChances(following, chances);
            }
            else
            {
                // It has turned another way since the snapshot, and keeps to that until the next round.
                change.Follow(robot);
                change.RequestPlan();
            }
        }
    }

    /// <summary>The task may have been pinned, promised, put off or relocated since the snapshot.</summary>
    private static bool StillHolds(Change change, string robot, StepAction action, string node) =>
        change.State.OpenTasks.TryGetValue(action.Task, out var task)
        && (task.Progress.IsOnBoard
            || (action.Type == ActionType.Pickup && node == task.Origin() && (task.OnlyFetcher() ?? robot) == robot
                && !task.IsPutOff(change.Now)));

    private static Dictionary<string, double> ChancesOf(RobotPlan tour) => tour.Stops.Zip(tour.OnTimeChances)
        .Where(stop => !stop.First.IsPickup)
        .ToDictionary(stop => stop.First.Delivery.Id, stop => Math.Round(stop.Second, 3));

    private void Place(Change change, string id, string? robot, HoldReason? reason)
    {
        if (change.State.OpenTasks.TryGetValue(id, out var task))
        {
            task = change.Advance(task, task.Progress.AssignTo(robot), choices[id].LastOrDefault(choice => choice.Robot == robot));
            if (task.HoldReason != reason && (reason is null || task.Progress.IsOnBoard == (reason == HoldReason.Stranded)))
            {
                change.Put(task with { HoldReason = reason });
            }
        }
    }

    /// <summary>A robot stopped on a one-way edge cannot turn back, so its plan begins at the far end, which it has yet to reach.</summary>
    private List<Step> FromWhereItStopped(RobotRow robot, List<Step> steps, DateTimeOffset now) =>
        robot is { StoppedOnEdge: true, Edge: { } id } && graph.Site.Edges[graph.EdgeIndex[id]] is { OneWay: true } edge
            && steps[0].Node == edge.To
            ? [new Step(robot.Node, null, now, []), steps[0] with { Edge = id }, .. steps.Skip(1)]
            : steps;

    private List<Step> StepsOf(RobotPlan tour, double nowSeconds)
    {
        var stops = new Queue<StepAction>(tour.Stops.Select(stop => stop.IsPickup
            ? new StepAction(ActionType.Pickup, stop.Delivery.Id, NotReady: stop.Delivery.ReadySeconds > nowSeconds)
            : new StepAction(ActionType.Dropoff, stop.Delivery.Id)));
        List<Step> steps =
        [
            .. tour.Steps.Select(step => new Step(
                graph.Site.Nodes[step.Node].Id,
                step.Edge == RouteStep.NoEdge ? null : graph.Site.Edges[step.Edge].Id,
                Instants.FromSeconds(step.EtaSeconds),
                step.StopCount == 0 ? [] : [.. Enumerable.Range(0, step.StopCount).Select(_ => stops.Dequeue())])),
        ];
        if (tour.Charge is { } charge)
        {
            steps[^1] = steps[^1] with { Charge = new(charge.UntilPercent, charge.RestUntilPercent, charge.PutsOffStops) };
        }

        return steps;
    }
}
