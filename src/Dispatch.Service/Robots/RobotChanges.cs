using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;
using Dispatch.Service.Http;
using Dispatch.Service.Sites;
using Dispatch.Service.Storage;
using Dispatch.Service.Zones;

namespace Dispatch.Service.Robots;

internal static class RobotChanges
{
    // Numbers this far back, for this long, come from a robot that has rebooted. Ignoring them would freeze its position.
    private const long MostOvertaken = 100;
    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(30);

    public static RobotRow RequireRobot(this FleetState state, string id) =>
        state.Robots.GetValueOrDefault(id)
            ?? throw new NotFoundException("id", $"there is no robot '{id}': register it with PUT /api/v1/robots/{{id}}");

    /// <summary>Finds the robot that a request's body names.</summary>
    public static RobotRow NamedRobot(this FleetState state, string id) =>
        state.Robots.GetValueOrDefault(id) ?? throw new InvalidInputException("robot", $"there is no robot '{id}'");

    public static RobotRow RegisterRobot(this Change change, string id, RobotRequest request)
    {
        InvalidInputException.ThrowIfAny([.. Ids.Check("id", id), .. change.State.RequireGraph().CheckNode("node", request.Node)]);
        var known = change.State.Robots.GetValueOrDefault(id);
        change.CheckCapacity(known, request.Capacity);
        change.Record(new("robot.registered") { Robot = id, Node = request.Node });
        change.RequestPlan();
        var robot = known ?? change.State.RetiredRobots.GetValueOrDefault(id) ?? new RobotRow(id, request.Node, request.Capacity);
        return change.Follow(change.NoteProgress(robot) with
        {
            Retired = false,
            Online = true,
            LastSeenAt = change.Now,
            Node = request.Node,
            Capacity = request.Capacity,
            SpeedFactor = request.SpeedFactor,
            Edge = null,
            StoppedOnEdge = false,
            Sequence = null,
            MovedAt = change.Now,
        });
    }

    public static void CheckCapacity(this Change change, RobotRow? robot, int capacity)
    {
        if (capacity < robot?.Capacity && change.State.LoadOnBoard(robot.Id) is var load && load > capacity)
        {
            throw new WrongStateException("capacity", $"robot '{robot.Id}' has a load of {load} on board, which is more");
        }
    }

    /// <param name="isInOrder">The caller knows that the report has not been overtaken.</param>
    public static RobotRow ReportPosition(this Change change, string id, PositionReport report, bool isInOrder = false)
    {
        var before = change.State.RequireRobot(id);
        var robot = change.Hear(before);
        var graph = change.State.RequireGraph();
        InvalidInputException.ThrowIfAny(graph.CheckNode("node", report.Node));
        if (report.Edge is { } edge && graph.Across(edge, report.Node) is null)
        {
            throw new InvalidInputException(
                "edge", graph.EdgeIndex.ContainsKey(edge)
                    ? $"edge '{edge}' does not lead away from node '{report.Node}'"
                    : $"the site has no edge '{edge}'");
        }

        if (!isInOrder && IsLate(report, robot, graph, change.Now))
        {
            return change.Follow(robot);
        }

        if (report.Node != robot.Node || report.Edge != robot.Edge)
        {
            if (robot.Edge is { } crossed && graph.Across(crossed, robot.Node) == report.Node)
            {
                change.NoteCrossing(robot, crossed);
                robot = robot with { Route = change.State.Robots[id].Route };
            }

            robot = change.NoteProgress(robot) with { Node = report.Node, Edge = report.Edge, StoppedOnEdge = false, MovedAt = change.Now };
        }

        robot = change.NoteBattery(before, robot, report.BatteryPercent);
        return change.Follow(robot with { Sequence = report.Sequence ?? robot.Sequence });
    }

    /// <summary>Notes a sign of life. The caller stores the robot.</summary>
    public static RobotRow Hear(this Change change, RobotRow robot)
    {
        if (!robot.Online)
        {
            change.Record(new("robot.online") { Robot = robot.Id, Node = robot.Node });
            change.RequestPlan();
        }

        return robot with { Online = true, LastSeenAt = change.Now };
    }

    /// <summary>
    /// Without a number, the one report known to be late is a departure toward the node where the robot has since arrived.
    /// </summary>
    private static bool IsLate(PositionReport report, RobotRow robot, SiteGraph graph, DateTimeOffset now) => report.Sequence is null
        ? robot.Edge is null && report.Edge is { } edge && graph.Across(edge, report.Node) == robot.Node
        : report.Sequence < robot.Sequence && (report.Sequence > robot.Sequence - MostOvertaken || now - robot.MovedAt < LongestDelay);
}
