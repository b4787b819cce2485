using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;
using Dispatch.Service.Robots;
using static Dispatch.Service.Tests.Faults.ViolationException;

namespace Dispatch.Service.Tests.Faults;

/// <summary>Drives, loads and unloads by the last route that it heard, however stale, and repeats what has gone unanswered.</summary>
internal sealed class SimulatedRobot(string id, int capacity, World world, Network network)
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(40);

    private List<StepView> steps = [];
    private RouteView heard;
    private string node = world.AnyNode();
    private Edge edge;
    private long sequence;
    private int handovers;
    private ActionView unconfirmed;
    private (string Node, Edge Edge, DateTimeOffset At) reported;
    private DateTimeOffset silentUntil;

    public string Id => id;

    public HashSet<string> Cargo { get; } = [];

    public bool IsDone => unconfirmed is null;

    public RegisterRobot Registration => new(id, node, capacity);

    private bool PositionIsKnown => (reported.Node, reported.Edge) == (node, edge);

    public void Act()
    {
        if (world.Now >= silentUntil && world.Strikes("silent robot", 0.03))
        {
            silentUntil = world.Now + SimulatedService.Settings.Fleet.RobotTimeout + (world.Random.Next(4) * World.Tick);
        }

        if (world.HasFaults && world.Now < silentUntil)
        {
            return;
        }

        Arrive();
        if (edge is null && unconfirmed is null)
        {
            FollowRoute();
        }

        // The service tells a delivery from a return by where the robot is, so it must have heard that first.
        if (unconfirmed is not null && (unconfirmed.Type == ActionType.Pickup || PositionIsKnown || world.RobotsAreHasty))
        {
            Confirm(unconfirmed);
        }

        AskForRoute();
    }

    private void Arrive()
    {
        if (edge is not null && world.BlockedEdges.Contains(edge.Id))
        {
            Observe(edge.Id, blocked: true);
            MoveTo(node, edge.OneWay ? edge : null);
            steps = [];
        }
        else if (edge is not null)
        {
            MoveTo(edge.From == node ? edge.To : edge.From, null);
            steps = Ahead(steps);
        }
    }

    private void FollowRoute()
    {
        switch (steps)
        {
            case [{ Actions: [var action, ..] } here, ..]:
                steps[0] = here with { Actions = [.. here.Actions.Skip(1)] };
                Handle(action);
                break;
            case [_, { Edge: var next }, ..] when world.BlockedEdges.Contains(next) || heard.State == RouteState.Waiting:
                Observe(next, world.BlockedEdges.Contains(next));
                break;
            case [_, { Edge: var next }, ..]:
                var way = World.Site.Edges.Single(candidate => candidate.Id == next);
                Require(way.From == node || (way.To == node && !way.OneWay), $"{id} is sent along {next}, which does not leave {node}");
                MoveTo(node, way);
                break;
        }
    }

    private void Handle(ActionView action)
    {
        if (action.Type == ActionType.Dropoff)
        {
            Require(Cargo.Contains(action.Task), $"{id} is told to unload {action.Task}, which it does not carry");
            Unload(action.Task);
        }
        else if (world.Loads.GetValueOrDefault(action.Task) == node)
        {
            world.Loads.Remove(action.Task);
            Cargo.Add(action.Task);
            Require(Cargo.Sum(task => world.LoadSizes[task]) <= capacity, $"{id} has been led to load over capacity");
        }
        else
        {
            steps = [];
            return;
        }

        world.Note($"{id} does the {action.Type} of {action.Task} at {node}");
        unconfirmed = action;
    }

    private void Confirm(ActionView action)
    {
        var (task, handover) = (action.Task, handovers);
        network.Execute(
            $"{id} confirms the {action.Type} of {task}",
            action.Type == ActionType.Pickup ? new ConfirmPickup(task, id) : new ConfirmDropoff(task, id),
            change => change.TaskOf(task),
            answer =>
            {
                if (handover != handovers)
                {
                    return;
                }

                (unconfirmed, handovers) = (null, handovers + 1);
                if (answer is Exception)
                {
                    Require(action.Type == ActionType.Pickup, $"{id} has unloaded {task} as told, and is refused");
                    Unload(task);
                    steps = [];
                }
            });
    }

    private void AskForRoute()
    {
        var handover = handovers;
        if (PositionIsKnown && world.Now - reported.At < Heartbeat)
        {
            network.Send(new($"{id} polls", store => Task.FromResult<object>(RouteView.Of(store.State.RequireRobot(id))), Hear));
            return;
        }

        var (report, position) = (new ReportPosition(id, node, edge?.Id) { Sequence = ++sequence }, (node, edge, world.Now));
        network.Execute($"{id} is at {node} {edge?.Id} #{sequence}", report, change => RouteView.Of(change.State.Robots[id]), answer =>
        {
            reported = report.Sequence == sequence ? position : reported;
            Hear(answer);
        });

        // A route that was asked for before a handover was confirmed does not know of it.
        void Hear(object answer)
        {
            if (answer is RouteView route && unconfirmed is null && handover == handovers && !(route.Version < heard?.Version))
            {
                (heard, steps) = (route, edge is null ? Ahead(route.Steps) : [.. route.Steps]);
            }
        }
    }

    private void Observe(string seen, bool blocked)
    {
        var request = new ReportObservation(blocked) { Edge = seen, Robot = id, ObservedAt = world.Now };
        network.Execute($"{id} sees {seen} {(blocked ? "blocked" : "free")}", request, change => change, _ => { });
    }

    private void MoveTo(string at, Edge along) => (node, edge, reported) = (at, along, default);

    private void Unload(string task)
    {
        Cargo.Remove(task);
        world.Loads[task] = node;
    }

    /// <summary>The steps from here on; none if the robot is off them, or past an action.</summary>
    private List<StepView> Ahead(IEnumerable<StepView> route) =>
        route.SkipWhile(step => step.Node != node && step.Actions.Count == 0).ToList() is [var first, ..] ahead
            && first.Node == node ? ahead : [];
}
