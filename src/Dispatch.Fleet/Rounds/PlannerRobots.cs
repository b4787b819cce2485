using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Fleet.Rounds;

/// <summary>Describes robots in the planner's terms, for one site.</summary>
/// <param name="assumedRates">A battery's rates until its own are learnt.</param>
internal sealed class PlannerRobots(SiteGraph graph, BatteryRates assumedRates)
{
    /// <summary>The robots that can be given work, in order of id.</summary>
    public List<RobotState> OnDuty(FleetState state, PlannerTasks tasks, DateTimeOffset now)
    {
        var robots = new List<RobotState>(state.Robots.Count);
        foreach (var (id, robot) in state.Robots)
        {
            if (!robot.IsOnDuty())
            {
                continue;
            }

            var (node, freeAtSeconds) = StartOf(robot, state, now);
            robots.Add(new RobotState(id, graph.NodeIndex[node], freeAtSeconds, robot.Capacity, StopsOf(robot, state, tasks, now))
            {
                SpeedFactor = robot.SpeedFactor,
                IsSidelined = state.IsSidelined(robot),
                MaxCapacityOfOthers = robot.Stalled ? state.MaxCapacityFitToWork() : int.MaxValue,
                IsStuck = robot.IsStuck(),
                RecentDeliveryCount = state.RecentTasks.DeliveryCountOf(id),
                Heading = HeadingOf(robot.Route, node),
                Battery = BatteryOf(robot, now),
            });
        }

        return robots;
    }

    /// <summary>The nodes that are taken up by robots that are off duty, and so cannot be told to leave.</summary>
    public List<int> ObstructedNodes(FleetState state)
    {
        List<int> nodes = [];
        foreach (var (_, robot) in state.Robots)
        {
            if (robot.IsInTheWay())
            {
                nodes.Add(graph.NodeIndex[robot.Node]);
            }
        }

        return nodes;
    }

    /// <summary>
    /// The robot's pickups and dropoffs in the order of its route, and then those of its tasks that are not on the route.
    /// </summary>
    private static List<Stop> StopsOf(RobotRow robot, FleetState state, PlannerTasks tasks, DateTimeOffset now)
    {
        var ownTasks = state.TasksOf(robot.Id);
        if (ownTasks.IsEmpty)
        {
            return [];
        }

        var deliveries = new Delivery[ownTasks.Length];
        for (var index = 0; index < deliveries.Length; index++)
        {
            var delivery = tasks.DeliveryOf(ownTasks[index], state, now);
            deliveries[index] = WithoutTimeSpent(delivery, robot.Headway?.Handover, now);
        }

        var stops = new List<Stop>(capacity: 2 * deliveries.Length);
        foreach (var step in robot.Route.Steps)
        {
            foreach (var action in step.Actions)
            {
                stops.Add(new Stop(DeliveryWithId(deliveries, action.Task), action.Type == ActionType.Pickup));
            }
        }

        // Loads on board come first, since they take up room until they are dropped off.
        AppendUnroutedStops(stops, ownTasks, deliveries, onBoard: true);
        AppendUnroutedStops(stops, ownTasks, deliveries, onBoard: false);
        return stops;
    }

    /// <summary>Shortens the handover that is under way. The robot itself is free from now, in case it is sent elsewhere.</summary>
    private static Delivery WithoutTimeSpent(Delivery delivery, HandoverStart? handover, DateTimeOffset now)
    {
        if (handover is null || handover.Action.Task != delivery.Id)
        {
            return delivery;
        }

        var spentSeconds = Math.Max(0, (now - handover.At).TotalSeconds);
        if (handover.Action.Type == ActionType.Pickup)
        {
            return delivery with { LoadSeconds = Math.Max(0, delivery.LoadSeconds - spentSeconds) };
        }

        return delivery with { UnloadSeconds = Math.Max(0, delivery.UnloadSeconds - spentSeconds) };
    }

    /// <summary>The reconciler keeps only the robot's own tasks on its route, so the task is always found.</summary>
    private static Delivery DeliveryWithId(Delivery[] deliveries, string task)
    {
        var index = 0;
        while (deliveries[index].Id != task)
        {
            index++;
        }

        return deliveries[index];
    }

    /// <summary>Appends the stops that are missing: either of the tasks on board, or of the others.</summary>
    /// <remarks>A route may have a pickup without its dropoff, if the load has since been given another destination.</remarks>
    /// <param name="deliveries">The same tasks in the planner's terms, in the same order.</param>
    private static void AppendUnroutedStops(List<Stop> stops, ImmutableArray<TaskRow> tasks, Delivery[] deliveries, bool onBoard)
    {
        for (var index = 0; index < tasks.Length; index++)
        {
            var delivery = deliveries[index];
            if (tasks[index].Progress.IsOnBoard != onBoard)
            {
                continue;
            }

            if (!onBoard && !HasStop(stops, delivery, isPickup: true))
            {
                stops.Add(Stop.PickupOf(delivery));
            }

            if (!HasStop(stops, delivery, isPickup: false))
            {
                stops.Add(Stop.DropoffOf(delivery));
            }
        }
    }

    private static bool HasStop(List<Stop> stops, Delivery delivery, bool isPickup)
    {
        foreach (var stop in stops)
        {
            if (stop.IsPickup == isPickup && ReferenceEquals(stop.Delivery, delivery))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The node from which the robot can next be sent anywhere, and when.</summary>
    private (string Node, double FreeAtSeconds) StartOf(RobotRow robot, FleetState state, DateTimeOffset now)
    {
        var node = robot.Node;
        var freeAtSeconds = now.ToSeconds();
        var edge = robot.Edge is null ? null : graph.EdgeOf(robot.Edge);
        var turnsBack = robot.StoppedOnEdge && edge is { OneWay: false };
        if (edge is not null && !turnsBack)
        {
            node = graph.Across(edge.Id, robot.Node)!;
            freeAtSeconds = Math.Max(freeAtSeconds, robot.MovedAt.ToSeconds() + (edge.TravelSeconds / robot.SpeedFactor));
            if (robot.StoppedOnEdge && state.BlockingZone(edge.Id, now) is { } zone)
            {
                freeAtSeconds += state.BeliefAbout(zone, now).ExpectedWaitSeconds(now.ToSeconds());
            }
        }

        if (robot is { Stalled: true, ToldToMoveAt: { } stuckSince })
        {
            // A stall is expected to last as long again.
            freeAtSeconds += (now - stuckSince).TotalSeconds;
        }

        return (node, freeAtSeconds);
    }

    /// <summary>The route's edges from a node up to the next step with an action or, if there is none, up to the end.</summary>
    private List<int> HeadingOf(Route route, string node)
    {
        var steps = route.Steps;
        var index = 0;
        while (index < steps.Length && steps[index].Node != node)
        {
            index++;
        }

        var edges = new List<int>(capacity: steps.Length - index);
        for (; index + 1 < steps.Length && !steps[index].HasActions(); index++)
        {
            edges.Add(graph.EdgeIndex[steps[index + 1].Edge!]);
        }

        return edges;
    }

    private Battery? BatteryOf(RobotRow robot, DateTimeOffset now)
    {
        if (robot.BatteryPercent is not { } percent)
        {
            return null;
        }

        var battery = new Battery(percent, robot.LearntRates(assumedRates), ChargeStopOf(robot.Route));
        if (robot.FailedCharger(now) is { } charger && graph.NodeIndex.TryGetValue(charger, out var node))
        {
            return battery with { FailedCharger = node };
        }

        return battery;
    }

    private ChargeStop? ChargeStopOf(Route route)
    {
        if (route.ChargeStep() is not { Charge: { } charge } step)
        {
            return null;
        }

        return new ChargeStop(graph.NodeIndex[step.Node], charge.UntilPercent, charge.RestUntilPercent, charge.PutsOffStops);
    }
}
