using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;
using Dispatch.Service.Http;
using Dispatch.Service.Sites;
using Dispatch.Service.Storage;
using Dispatch.Service.Tasks;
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
        if (request.Capacity < known?.Capacity && change.State.LoadOnBoard(id) is var load && load > request.Capacity)
        {
            throw new WrongStateException("capacity", $"robot '{id}' has a load of {load} on board, which is more");
        }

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

    public static RobotRow ReportPosition(this Change change, string id, PositionReport report)
    {
        var robot = change.Hear(change.State.RequireRobot(id));
        var graph = change.State.RequireGraph();
        InvalidInputException.ThrowIfAny(graph.CheckNode("node", report.Node));
        if (report.Edge is { } edge && graph.Across(edge, report.Node) is null)
        {
            throw new InvalidInputException(
                "edge", graph.EdgeIndex.ContainsKey(edge)
                    ? $"edge '{edge}' does not lead away from node '{report.Node}'"
                    : $"the site has no edge '{edge}'");
        }

        if (IsLate(report, robot, graph, change.Now))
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

        return change.Follow(robot with
        {
            BatteryPercent = report.BatteryPercent ?? robot.BatteryPercent,
            Sequence = report.Sequence ?? robot.Sequence,
        });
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

    /// <summary>Hands a silent robot's pickups to others. What it carries stays with it.</summary>
    public static void TakeOffline(this Change change, RobotRow robot)
    {
        change.Record(new("robot.offline") { Robot = robot.Id, Node = robot.Node });
        change.Withdraw(robot with { Online = false });
    }

    public static void RetireRobot(this Change change, string id)
    {
        var robot = change.State.RequireRobot(id);
        if (change.State.TasksOf(id).Where(task => task.Progress.IsOnBoard).Select(task => task.Id).ToList() is { Count: > 0 } loads)
        {
            throw new WrongStateException("id", $"robot '{id}' still carries {Printable.List(loads)}: confirm each dropoff first");
        }

        change.Record(new("robot.removed") { Robot = id, Node = robot.Node });
        change.Withdraw(robot with { Online = false, Retired = true });
    }

    /// <summary>Tells a robot to stand still, and hands its pickups to others. What it carries stays with it.</summary>
    public static RobotRow TakeOutOfService(this Change change, string id)
    {
        var robot = change.State.RequireRobot(id);
        if (!robot.OutOfService)
        {
            change.Record(new("robot.outOfService") { Robot = id, Node = robot.Node });
            change.Withdraw(robot with { OutOfService = true });
        }

        return change.State.Robots[id];
    }

    public static RobotRow PutBackInService(this Change change, string id)
    {
        var robot = change.State.RequireRobot(id);
        if (!robot.OutOfService && !robot.Stalled)
        {
            return robot;
        }

        change.Record(new("robot.backInService") { Robot = id, Node = robot.Node });
        change.RequestPlan();
        return change.Follow(change.NoteProgress(robot) with { OutOfService = false });
    }

    /// <summary>
    /// Without a number, the one report known to be late is a departure toward the node where the robot has since arrived.
    /// </summary>
    private static bool IsLate(PositionReport report, RobotRow robot, SiteGraph graph, DateTimeOffset now) => report.Sequence is null
        ? robot.Edge is null && report.Edge is { } edge && graph.Across(edge, report.Node) == robot.Node
        : report.Sequence < robot.Sequence && (report.Sequence > robot.Sequence - MostOvertaken || now - robot.MovedAt < LongestDelay);

    private static void Withdraw(this Change change, RobotRow robot)
    {
        foreach (var task in change.State.TasksOf(robot.Id).ToList())
        {
            change.Advance(task, task.Progress.AssignTo(null));
        }

        change.Follow(robot, []);
    }
}
