using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;
using Dispatch.Service.Robots;
using Dispatch.Service.Storage;
using Dispatch.Service.Tasks;
using Dispatch.Service.Zones;

namespace Dispatch.Service.Rounds;

/// <summary>Turns the stored state into the planner's snapshot.</summary>
internal sealed class RoundInput(FleetState state, SiteGraph graph, ClearTrips trips, BatteryRates assumedRates, DateTimeOffset now)
{
    // The others may turn out not to come, as for want of charge, and the fault may have been mended.
    private static readonly TimeSpan LongestPassedOver = TimeSpan.FromMinutes(10);

    // With no fit robot to give them to, a stalled one keeps its pickups, and so has a route to recover on.
    private readonly bool anyRobotIsFit = state.Robots.Values.Any(robot => robot.IsFit());

    public Snapshot ToSnapshot(bool observed, IReadOnlyList<int> recentPickups, bool remembers) => new(
        now.ToSeconds(),
        [.. state.Robots.Values.Where(robot => robot.IsOnDuty()).OrderBy(robot => robot.Id, StringComparer.Ordinal).Select(StateOf)],
        [.. state.OpenTasks.Values.Where(task => task.Status == TaskState.Queued && !task.IsPutOff(now))
            .OrderBy(task => task.Number).Select(DeliveryOf)],
        remembers ? state.BeliefsWithMemory() : [.. graph.Site.Zones.Select(state.BeliefAbout)],
        observed)
    {
        RecentPickups = recentPickups,
        ObstructedNodes = [.. state.Robots.Values.Where(robot => robot.IsInTheWay()).Select(robot => graph.NodeIndex[robot.Node])],
        Seed = (int)(state.Head.Revision % int.MaxValue),
    };

    private RobotState StateOf(RobotRow robot)
    {
        var (node, freeAt) = (graph.NodeIndex[robot.Node], now.ToSeconds());
        if (robot.Edge is not null && graph.EdgeIndex[robot.Edge] is var index && graph.Site.Edges[index] is var edge
            && (!robot.StoppedOnEdge || edge.OneWay))
        {
            node = graph.Across(index, node)!.Value;
            var wait = robot.StoppedOnEdge && state.BlockingZone(edge.Id, now) is { } zone
                ? state.BeliefAbout(zone).ExpectedWaitSeconds(freeAt)
                : 0;
            freeAt = Math.Max(freeAt, robot.MovedAt.ToSeconds() + (edge.TravelSeconds / robot.SpeedFactor)) + wait;
        }

        if (robot is { Stalled: true, ToldToMoveAt: { } since })
        {
            // A stall is expected to last as long again.
            freeAt += (now - since).TotalSeconds;
        }

        return new RobotState(robot.Id, node, freeAt, robot.Capacity, StopsOf(robot))
        {
            SpeedFactor = robot.SpeedFactor,
            IsSidelined = robot.Stalled && anyRobotIsFit,
            Heading = [.. robot.Route.EdgesToNextStop(graph.Site.Nodes[node].Id).Select(id => graph.EdgeIndex[id])],
            Battery = BatteryOf(robot),
        };
    }

    private Battery? BatteryOf(RobotRow robot) => robot.BatteryPercent is { } percent
        ? new(percent, robot.RatesFrom(assumedRates), ChargeOf(robot.Route))
        {
            FailedCharger = robot.FailedCharger(now) is { } id && graph.NodeIndex.TryGetValue(id, out var node) ? node : null,
        }
        : null;

    private ChargeStop? ChargeOf(Route route) => route.ChargeStep() is { Charge: { } charge } step
        ? new(graph.NodeIndex[step.Node], charge.UntilPercent, charge.RestUntilPercent, charge.PutsOffStops)
        : null;

    /// <summary>The stops in the order of the route, then those of any task that the route has lost.</summary>
    private List<Stop> StopsOf(RobotRow robot)
    {
        var tasks = state.TasksOf(robot.Id).ToList();
        var deliveries = tasks.ToDictionary(task => task.Id, DeliveryOf);
        List<Stop> stops = [.. robot.Route.Actions.Select(action => new Stop(deliveries[action.Task], action.Type == ActionType.Pickup))];
        var routed = stops.Select(stop => stop.Delivery.Id).ToHashSet();
        foreach (var task in tasks.Where(task => !routed.Contains(task.Id)).OrderBy(task => task.Progress.AwaitsPickup))
        {
            var delivery = deliveries[task.Id];
            stops.AddRange(task.Progress.AwaitsPickup ? [Stop.PickupOf(delivery), Stop.DropoffOf(delivery)] : [Stop.DropoffOf(delivery)]);
        }

        return stops;
    }

    private Delivery DeliveryOf(TaskRow task)
    {
        var (pickup, dropoff) = (graph.NodeIndex[task.Origin()], graph.NodeIndex[task.Destination()]);
        var ready = task.ReleasedAt().ToSeconds();
        var trip = graph.Connects(pickup, dropoff) ? trips.Seconds(pickup, dropoff) : 0;
        var earliest = ready + task.LoadSeconds + trip + task.UnloadSeconds;
        return new Delivery(
            task.Id, pickup, dropoff, task.Load, ready, earliest, task.Deadline.ToSeconds(), task.Priority,
            task.LoadSeconds, task.UnloadSeconds)
        {
            PinnedTo = task.OnlyFetcher(),
            FailedBy = task.Failure is { } failure && (task.Progress.IsOnBoard || IsAnothersTurn(task, failure))
                ? failure.Robots.ToHashSet()
                : null,
        };
    }

    /// <summary>After a second failed pick, the fault may be the robot's and not the station's.</summary>
    private bool IsAnothersTurn(TaskRow task, FailedHandover failure) =>
        failure.TimesInARow > 1 && now < failure.RetryAt + LongestPassedOver
        && state.Robots.Values.Any(robot => robot.IsFit() && robot.Capacity >= task.Load && !failure.Robots.Contains(robot.Id)
            && graph.Connects(graph.NodeIndex[robot.Node], graph.NodeIndex[task.Origin()]));
}
