using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;
using Dispatch.Service.Tasks;
using Dispatch.Simulation.World;

namespace Dispatch.Service.Tests.HardDays;

/// <summary>What must hold at every step of a day. It finds its own ways over the site, and shares no search with the planner.</summary>
internal sealed class Principles(Scenario scenario)
{
    // Rounds are 10 s apart, and one may have to follow another.
    private const double ReactionSeconds = 30;
    private const double LongSeconds = 600;

    private readonly ILookup<string, (string To, string Edge)> exits = scenario.Site.Edges
        .Select(edge => (edge.From, edge.To, edge.Id))
        .Concat(scenario.Site.Edges.Where(edge => !edge.OneWay).Select(edge => (From: edge.To, To: edge.From, edge.Id)))
        .ToLookup(link => link.From, link => (link.To, link.Id));

    private Dictionary<(string Rule, string Subject), double> brokenSince = [];
    private Dictionary<(string Rule, string Subject), double> brokenNow = [];
    private FleetState state;
    private DateTimeOffset now;
    private SimulatedWorld world;

    public void Check(FleetState fleet, DateTimeOffset time, SimulatedWorld simulated)
    {
        state = fleet;
        now = time;
        world = simulated;
        foreach (var body in world.Robots)
        {
            var robot = state.Robots[body.Id];
            if (robot.IsOnDuty() && body.Activity != RobotActivity.Flat)
            {
                StandsOnlyWhereItMay(robot, body);
                GoesNowhereWithoutAWayBack(robot);
                KeepsPlacesForWorkThatCanBeDone(robot);
                PutsStatFirst(robot);
                LosesWhatItDoesNotUse(robot, body);
            }
        }

        foreach (var task in state.OpenTasks.Values)
        {
            IsNotCrowdedOut(task);
            ShowsTheTruth(task, TaskView.Of(task, state, now));
        }

        (brokenSince, brokenNow) = (brokenNow, brokenSince);
        brokenNow.Clear();
    }

    public string LatestFleetText() => FleetText.Of(state, now);

    private void StandsOnlyWhereItMay(RobotRow robot, RobotBody body)
    {
        var standsInTheWay = body.IsStanding && world.Site.IsTagged(body.Node, NodeTags.NoWaiting) && !IsHeldUp(robot);
        var couldLeave = standsInTheWay && WaysFrom(robot.Node, IsOpen).Any(node => !IsTagged(node, NodeTags.NoWaiting));
        Never(couldLeave, "waits in a lift or a doorway", robot.Id, forSeconds: ReactionSeconds);
    }

    private void GoesNowhereWithoutAWayBack(RobotRow robot)
    {
        if (state.ClosedZoneIds.IsEmpty)
        {
            return;
        }

        // From its last stop on, a robot that is to wait long for a closure drives only where it could drive back.
        var steps = robot.Route.PermittedSteps();
        var waitsForAClosure = steps.Length < robot.Route.Steps.Length && robot.Route.Steps[steps.Length].IsBarred();
        var from = steps.LastOrDefault(step => step.IsStop()) ?? steps[0];
        var isLost = waitsForAClosure && !IsTagged(from.Node, NodeTags.NoWaiting) && !Leads(steps[^1].Node, from.Node, IsNotClosed);
        var isTold = HasAlert(alert => alert.Robot == robot.Id || alert.Kind == "longBlockage");
        var isForAClosure = robot.Route.Steps.Skip(1).FirstOrDefault(step => !IsOpen(step.Edge)) is { } shut
            && IsClosedFor(shut.Edge, LongSeconds);
        Never(isLost && isForAClosure && !isTold, "is sent to wait where it cannot get back from", robot.Id, forSeconds: ReactionSeconds);
    }

    private void KeepsPlacesForWorkThatCanBeDone(RobotRow robot)
    {
        var step = robot.Route.Steps[0];
        foreach (var action in step.Actions.Where(action => action is { Type: ActionType.Pickup, NotReady: false }))
        {
            var task = state.OpenTasks[action.Task];
            var isCutOff = task.PromisedTo is null && !Leads(task.Pickup, task.Dropoff, edge => !IsClosedFor(edge, 3 * 3600));
            Never(isCutOff, "is to load what cannot be delivered for hours", robot.Id, forSeconds: 0);
        }
    }

    private void PutsStatFirst(RobotRow robot)
    {
        var stats = state.TasksOf(robot.Id).Where(task => task.Priority == Priority.Stat).ToList();
        var hasNoExcuse = stats.Count > 0
            && stats.TrueForAll(task => task.ReleasedAt() <= now)
            && stats.TrueForAll(task => Leads(task.Dropoff, task.Pickup, IsOpen))
            && robot.Route.Steps.Skip(1).All(step => IsOpen(step.Edge));
        if (!hasNoExcuse)
        {
            return;
        }

        var actions = robot.Route.Actions.Select(action => (action.Type, Task: state.OpenTasks[action.Task])).ToList();
        var before = actions.Take(actions.FindLastIndex(action => action.Task.Priority == Priority.Stat));
        var loadsALesserTask = before.Any(
            action => action is { Type: ActionType.Pickup, Task: { Priority: < Priority.Stat, LoadSeconds: > 0, PromisedTo: null } });
        Never(loadsALesserTask, "is to spend time on a lower priority while a stat task waits", robot.Id, forSeconds: ReactionSeconds);
    }

    private void LosesWhatItDoesNotUse(RobotRow robot, RobotBody body)
    {
        var isStuck = body.IsStanding && IsHeldUp(robot) && robot.Route.State == RouteState.Moving && !robot.IsCharging();
        var others = state.Robots.Values.Where(other => other.Id != robot.Id && other.CanTakeWork()).ToList();
        var keepsPickups = state.TasksOf(robot.Id)
            .Any(task => task.Progress.AwaitsPickup && others.Exists(other => other.Capacity >= task.Load));
        Never(isStuck && keepsPickups, "is stuck and keeps its pickups", robot.Id, forSeconds: LongSeconds);

        var charger = robot.Route.ChargeStep()?.Node;
        var isWanted = charger is not null && others.Exists(
            other => other.BatteryPercent < 15 && !IsHeldUp(other) && !other.Route.HasActions() && Leads(other.Node, charger, IsOpen));
        Never(isStuck && isWanted && robot.Node != charger, "is stuck and keeps a charger from another", robot.Id, forSeconds: LongSeconds);

        var wasHeldUp = scenario.HoldUps.Any(holdUp => holdUp.Robot == robot.Id && holdUp.From <= world.NowSeconds);
        Never(robot.Stalled && !wasHeldUp, "counts as stalled though it does as it is told", robot.Id, forSeconds: 0);
    }

    private void IsNotCrowdedOut(TaskRow task)
    {
        if (!task.Progress.AwaitsPickup || task.ReleasedAt() > now)
        {
            return;
        }

        var awaitedEdge = task.Robot is null ? null : state.Robots[task.Robot].Route.AwaitedEdge();
        var getsNowhere = task.Robot is null || (awaitedEdge is not null && IsClosedFor(awaitedEdge, 2 * LongSeconds));
        Never(getsNowhere && state.Robots.Values.Any(CouldDoIt), "waits beside a robot that could do it", task.Id, ReactionSeconds);

        bool CouldDoIt(RobotRow robot) =>
            robot.CanTakeWork()
            && robot.BatteryPercent is null or > 90
            && robot.Route.State != RouteState.Moving
            && !robot.Route.Steps[0].HasActions()
            && robot.Capacity - state.LoadOnBoard(robot.Id) >= task.Load
            && Leads(robot.Node, task.Pickup, IsOpen)
            && Leads(task.Pickup, task.Dropoff, IsOpen)
            && Leads(task.Dropoff, robot.Node, IsOpen)
            && (robot.BatteryPercent is null || Leads(task.Dropoff, "dock", IsOpen));
    }

    private void ShowsTheTruth(TaskRow task, TaskView view)
    {
        var body = world.Robots.FirstOrDefault(robot => robot.Id == task.Robot);
        var robot = body is null ? null : state.Robots[body.Id];
        var isAtRest = body is null || (body.IsStanding && !IsHeldUp(robot));
        Never(isAtRest && view.Waiting is null, "stands still and does not say why", task.Id, ReactionSeconds);

        var zone = view.Waiting?.Zone is { } id ? state.ZoneRowOf(id) : null;
        var isTrue = view.Waiting?.Reason switch
        {
            "closed" => zone.IsClosedAt(now),
            "blocked" => zone.Blocked,
            "notReady" => task.ReleasedAt() > now,
            "schedulesFull" => state.Robots.Values.All(other => !other.CanTakeWork() || other.Capacity < task.Load || IsFull(other)),
            "lowBattery" or "robotCharging" => state.Robots.Values.Any(other => other.BatteryPercent is not null),
            "awaitingPlan" => false,
            _ => true,
        };
        Never(!isTrue, $"gives a false reason, {view.Waiting?.Reason},", task.Id, ReactionSeconds);

        var isWorking = robot is null || (robot.CanTakeWork() && !IsHeldUp(robot) && body.Activity != RobotActivity.Flat);
        Never(isWorking && view.Eta < now.AddSeconds(-ReactionSeconds), "has an ETA in the past", task.Id, ReactionSeconds);

        var from = task.Progress.IsOnBoard ? state.StartNodeOf(robot) : task.Pickup;
        var isHopeless = view.Eta is { } eta && !Leads(from, task.Dropoff, edge => !state.IsEdgeClosed(edge, eta));
        Never(isHopeless, "has an ETA before its way is open", task.Id, ReactionSeconds);

        var isStuckOnBoard = task.Progress.IsOnBoard && view.Waiting?.Reason is "closed" or "blocked" && robot.Edge is null;
        var isTold = HasAlert(alert => alert.Task == task.Id || alert.Zone is not null);
        Never(isStuckOnBoard && !isTold, "is stuck on board, and staff are not told,", task.Id, forSeconds: 3 * LongSeconds);
    }

    /// <summary>Fails if the same thing has been wrong at every step for this long.</summary>
    private void Never(bool isWrong, string rule, string subject, double forSeconds)
    {
        if (!isWrong)
        {
            return;
        }

        var since = brokenSince.GetValueOrDefault((rule, subject), world.NowSeconds);
        brokenNow[(rule, subject)] = since;
        if (world.NowSeconds - since >= forSeconds)
        {
            Assert.Fail($"{subject} {rule} from {since} s to {world.NowSeconds} s.\n{FleetText.Of(state, now)}");
        }
    }

    private bool IsFull(RobotRow robot) => state.TasksOf(robot.Id).Length >= new PlannerOptions().MaxTasksPerRobot;

    private bool IsHeldUp(RobotRow robot) =>
        scenario.HoldUps.Any(holdUp => holdUp.Robot == robot.Id && holdUp.From <= world.NowSeconds && world.NowSeconds < holdUp.Until);

    private bool IsTagged(string node, string tag) => world.Site.IsTagged(world.Site.NodeIndex[node], tag);

    private bool HasAlert(Func<AlertRow, bool> matches) => state.ActiveAlerts.Values.Any(matches);

    private bool IsClosedFor(string edge, double seconds) => state.IsEdgeClosed(edge, now.AddSeconds(seconds));

    private bool IsNotClosed(string edge) => !state.IsEdgeClosed(edge, now);

    /// <summary>Whether the fleet has no reason to think that the edge is shut.</summary>
    private bool IsOpen(string edge) => IsNotClosed(edge) && !state.Graph.ZonesOf(edge).Any(zone => state.ZoneRowOf(zone.Id).Blocked);

    private bool Leads(string from, string to, Func<string, bool> mayTake) => WaysFrom(from, mayTake).Contains(to);

    private IEnumerable<string> WaysFrom(string from, Func<string, bool> mayTake)
    {
        HashSet<string> reached = [from];
        Queue<string> frontier = new(reached);
        while (frontier.TryDequeue(out var node))
        {
            yield return node;
            foreach (var (to, edge) in exits[node])
            {
                if (!reached.Contains(to) && mayTake(edge))
                {
                    reached.Add(to);
                    frontier.Enqueue(to);
                }
            }
        }
    }
}
