using System.Numerics;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>Turns where a vehicle is into position reports: by its order while it has one, and otherwise by its coordinates.</summary>
internal static class Whereabouts
{
    // A vehicle swerves this far from its edge, and is trusted to find its own way to a node from this far.
    private const double MostSwerveMetres = 2;
    private const double MostStrayMetres = 5;

    /// <summary>Registers the robot, once it is known where.</summary>
    public static bool Join(Turn turn)
    {
        var place = Locate(turn, null);
        turn.Session = turn.Session with { NotJoinedBecause = place is null ? WhyNot(turn) : null };
        if (place is var (node, _))
        {
            turn.Fleet.Execute(new RegisterRobot(turn.Id, node, turn.Vehicle.Capacity, turn.Vehicle.SpeedFactor) { IsFromVehicle = true });
        }

        return place is not null;
    }

    /// <summary>Reports the position and the battery, which is also the heartbeat.</summary>
    /// <returns>Null, or why the vehicle cannot be found on the site.</returns>
    public static string? Report(Turn turn, OrderStanding standing)
    {
        var robot = turn.Robot;
        var place = standing != OrderStanding.UnderWay ? Locate(turn, robot)
            : turn.State.Driving && turn.Order is { Nodes: [{ IsTemporary: false } last, ..] } order && order.Next() is { } next
                && turn.Graph.Across(next.Edge!, last.Id) is not null ? (last.Id, next.Edge)
            : (robot.Node, robot.Edge);

        // A paused vehicle that is placed anew, because its order has been cancelled, has not moved and so has not recovered.
        if (robot.Stalled && turn.State.Paused == true && place?.Node == robot.Node)
        {
            place = (robot.Node, robot.Edge);
        }

        var percent = turn.State.BatteryState.WholePercent();
        var report = new ReportPosition(turn.Id, place?.Node ?? robot.Node, place is null ? robot.Edge : place.Value.Edge)
        {
            BatteryPercent = percent,
            IsFromVehicle = true,
        };
        if (!report.IsOnlyAHeartbeatOf(robot) || turn.Mail.HeardAt - robot.LastSeenAt >= turn.Fleet.Settings.HeartbeatPrecision)
        {
            turn.Fleet.Execute(report);
        }

        return place is null ? WhyNot(turn) : null;
    }

    /// <summary>Does nothing if the site, as it now is, has no such place.</summary>
    public static void MoveTo(Turn turn, string node, string? edge)
    {
        var exists = edge is null ? turn.Graph.NodeIndex.ContainsKey(node) : turn.Graph.Across(edge, node) is not null;
        if (exists && (node, edge) != (turn.Robot.Node, turn.Robot.Edge))
        {
            turn.Fleet.Execute(new ReportPosition(turn.Id, node, edge) { IsFromVehicle = true });
        }
    }

    public static bool IsKnown(Turn turn) => Locate(turn, turn.Robot) is not null;

    /// <summary>Where it stands, if that is not on the robot's node.</summary>
    public static AgvPosition? OffNode(Turn turn) =>
        turn.State.AgvPosition is { } position && Metres(position, turn.NodeOf(turn.Robot.Node)!) > turn.Settings.DeviationMetres
            ? position
            : null;

    private static (string Node, string? Edge)? Locate(Turn turn, RobotRow? robot)
    {
        var last = turn.NodeOf(turn.State.LastNodeId);
        if (turn.State.AgvPosition is not { } position)
        {
            return last is null ? null : (last.Id, null);
        }

        if (!position.PositionInitialized)
        {
            return null;
        }

        // Floors share coordinates, so the node that it names comes before any that it seems to be near.
        if (last is not null && Metres(position, last) <= turn.Settings.DeviationMetres)
        {
            return (last.Id, null);
        }

        var hasStayed = robot is not null && (last is null ? turn.State.LastNodeId == NewOrders.TemporaryNodeId : last.Id == robot.Node);
        if (hasStayed && (robot!.Edge ?? turn.Order?.Next()?.Edge) is { } edge && turn.Graph.Across(edge, robot.Node) is { } end
            && turn.NodeOf(robot.Node) is { } start && MetresFromLine(position, start, turn.NodeOf(end)!) <= MostSwerveMetres)
        {
            return (robot.Node, Metres(position, start) <= turn.Settings.DeviationMetres ? null : edge);
        }

        var nearest = turn.Graph.Site.Nodes.Where(node => turn.Settings.MapOf(node.Floor) == position.MapId)
            .MinBy(node => Metres(position, node));
        return nearest is not null && Metres(position, nearest) <= MostStrayMetres ? (nearest.Id, null) : null;
    }

    private static string WhyNot(Turn turn) => turn.State.AgvPosition switch
    {
        null => $"It gives no position, and its last node {Printable.Quote(turn.State.LastNodeId)} is not one of the site's.",
        { PositionInitialized: false } => "Its position is not initialised.",
        { MapId: var map } when !turn.Graph.Site.Nodes.Any(node => turn.Settings.MapOf(node.Floor) == map) =>
            $"Its map {Printable.Quote(map)} is none of the site's floors: see Dispatch__Vda5050__MapIds.",
        _ => $"It is more than {MostStrayMetres} m from every node.",
    };

    private static double Metres(AgvPosition position, Node node) => double.Hypot(position.X - node.X, position.Y - node.Y);

    private static double MetresFromLine(AgvPosition position, Node from, Node to)
    {
        var offset = new Vector2((float)(position.X - from.X), (float)(position.Y - from.Y));
        var line = new Vector2((float)(to.X - from.X), (float)(to.Y - from.Y));
        var share = line == Vector2.Zero ? 0 : Math.Clamp(Vector2.Dot(offset, line) / line.LengthSquared(), 0, 1);
        return Vector2.Distance(offset, share * line);
    }
}
