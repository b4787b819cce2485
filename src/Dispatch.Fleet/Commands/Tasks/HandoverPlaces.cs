using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>Notices a pickup or a dropoff that is confirmed by a robot which cannot have been at the node.</summary>
internal static class HandoverPlaces
{
    public const string PickupElsewhere = "task.pickupElsewhere";
    public const string DropoffElsewhere = "task.dropoffElsewhere";

    // A confirmation may overtake a position report, or trail one, by this much driving.
    private const double SlackSeconds = 30;

    // A robot may drive this many times as fast as its travel times say.
    private const double MaxSpeedRatio = 1.5;

    /// <summary>Records an event if the robot is far from where the load lay.</summary>
    public static void CheckPickup(FleetDraft draft, TaskRow task, RobotRow robot)
    {
        var node = task.Origin();
        if (!CanBeAt(node, robot, draft))
        {
            var detail = $"Robot '{robot.Id}' confirmed the pickup of task '{task.Id}' {robot.DescribePlace()}, far from '{node}'. "
                + "Check that it has the right load.";
            draft.Record(EventRow.About(robot, PickupElsewhere, detail) with { Task = task.Id });
        }
    }

    /// <summary>Records an event if the robot is far from the node where the load was to be put.</summary>
    public static void CheckDropoff(FleetDraft draft, TaskRow task, RobotRow robot, string node)
    {
        if (!CanBeAt(node, robot, draft))
        {
            var detail = $"Robot '{robot.Id}' confirmed the dropoff of task '{task.Id}' {robot.DescribePlace()}, far from '{node}'. "
                + "Check where the load is.";
            draft.Record(EventRow.About(robot, DropoffElsewhere, detail) with { Task = task.Id });
        }
    }

    /// <summary>Whether the robot is near the node, or has had the time to get there since it last reported.</summary>
    private static bool CanBeAt(string node, RobotRow robot, FleetDraft draft)
    {
        if (robot.Node == node)
        {
            return true;
        }

        var graph = draft.State.RequireGraph();
        var speedFactor = robot.SpeedFactor * MaxSpeedRatio;
        var leftAtSeconds = robot.LastSeenAt.ToSeconds();
        if (robot.IsUnderWay())
        {
            var edgeEndsAtSeconds = robot.MovedAt.ToSeconds() + (graph.EdgeOf(robot.Edge!).TravelSeconds / speedFactor);
            leftAtSeconds = Math.Max(leftAtSeconds, edgeEndsAtSeconds);
        }

        var arrivalSeconds = leftAtSeconds + (TripSeconds(graph, draft.State.StartNodeOf(robot), node) / speedFactor);
        if (arrivalSeconds <= draft.Now.ToSeconds() + SlackSeconds)
        {
            return true;
        }

        // On one-way lanes, a robot that has just passed the node has a long way back to it.
        var hasJustPassed = TripSeconds(graph, node, robot.Node) / speedFactor <= SlackSeconds;
        return hasJustPassed;
    }

    private static double TripSeconds(SiteGraph graph, string from, string to)
    {
        var target = graph.NodeIndex[to];
        var tree = new PathTree(graph.NodeCount).Grow(graph.Exits, graph.TravelSeconds, graph.NodeIndex[from], [target]);
        return tree.Seconds[target];
    }
}
