using System.Numerics;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Service.Vehicles.Control.Steps;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control.Reports;

/// <summary>Finds a vehicle's place on the site from its coordinates and the last node that it names. It changes nothing.</summary>
internal static class VehicleLocator
{
    // A vehicle may swerve this far from its edge.
    private const double MaxMetresFromEdge = 2;

    // A vehicle is trusted to find its own way to a node from this far.
    private const double MaxMetresFromNode = 5;

    /// <param name="robot">Null if the vehicle is not yet registered as a robot.</param>
    /// <returns>Null if the vehicle cannot be located.</returns>
    public static Place? Locate(VehicleStep step, RobotRow? robot)
    {
        var lastNode = step.FindNode(step.StateMessage.LastNodeId);
        if (step.StateMessage.AgvPosition is not { } position)
        {
            return lastNode is null ? null : new Place(lastNode.Id);
        }

        if (!position.PositionInitialized)
        {
            return null;
        }

        // Floors share coordinates, so the node that the vehicle names comes before any that it seems to be near.
        if (lastNode is not null && IsAtNode(step, position, lastNode))
        {
            return new Place(lastNode.Id);
        }

        if (robot is not null && HasReachedNoOtherNode(step, robot, lastNode))
        {
            return PlaceOnCurrentEdge(step, robot, position) ?? PlaceAtNearestNode(step, position);
        }

        return PlaceAtNearestNode(step, position);
    }

    /// <summary>Says, for people, why <see cref="Locate"/> found no place.</summary>
    public static string ExplainFailure(VehicleStep step)
    {
        if (step.StateMessage.AgvPosition is not { } position)
        {
            return $"It gives no position, and its last node {Printable.Quote(step.StateMessage.LastNodeId)} is not one of the site's.";
        }

        if (!position.PositionInitialized)
        {
            return VehicleFaults.PositionNotInitialised;
        }

        if (!NodesOnMap(step, position.MapId).Any())
        {
            return $"Its map {Printable.Quote(position.MapId)} is none of the site's floors: see Dispatch__Vda5050__MapIds.";
        }

        return $"It is more than {MaxMetresFromNode} m from every node.";
    }

    /// <summary>The vehicle's coordinates, if it gives any and they are not those of its robot's node.</summary>
    public static AgvPosition? PositionIfOffNode(VehicleStep step)
    {
        if (step.StateMessage.AgvPosition is not { } position)
        {
            return null;
        }

        var node = step.FindNode(step.Robot.Node)!;
        return IsAtNode(step, position, node) ? null : position;
    }

    private static bool HasReachedNoOtherNode(VehicleStep step, RobotRow robot, Node? lastNode)
    {
        if (lastNode is null)
        {
            return step.StateMessage.LastNodeId == OrderMessage.TemporaryNodeId;
        }

        return lastNode.Id == robot.Node;
    }

    /// <returns>Null unless the vehicle is near the edge that it was on, or was about to enter.</returns>
    private static Place? PlaceOnCurrentEdge(VehicleStep step, RobotRow robot, AgvPosition position)
    {
        var edge = robot.Edge ?? step.Order?.Next()?.Edge;
        if (edge is null || step.Graph.Across(edge, robot.Node) is not { } endId)
        {
            return null;
        }

        var start = step.FindNode(robot.Node)!;
        var end = step.FindNode(endId)!;
        var isNearEdge = MetresFromEdge(position, start, end) <= MaxMetresFromEdge;
        if (!isNearEdge)
        {
            return null;
        }

        return IsAtNode(step, position, start) ? new Place(robot.Node) : new Place(robot.Node, edge);
    }

    private static Place? PlaceAtNearestNode(VehicleStep step, AgvPosition position)
    {
        var nearest = NodesOnMap(step, position.MapId).MinBy(node => MetresFromNode(position, node));
        if (nearest is null || MetresFromNode(position, nearest) > MaxMetresFromNode)
        {
            return null;
        }

        return new Place(nearest.Id);
    }

    private static IEnumerable<Node> NodesOnMap(VehicleStep step, string mapId) =>
        step.Graph.Site.Nodes.Where(node => step.Settings.MapIdOf(node.Floor) == mapId);

    private static bool IsAtNode(VehicleStep step, AgvPosition position, Node node) =>
        MetresFromNode(position, node) <= step.Settings.DeviationMetres;

    private static double MetresFromNode(AgvPosition position, Node node) => double.Hypot(position.X - node.X, position.Y - node.Y);

    /// <summary>The distance to the nearest point of the straight line between two nodes.</summary>
    private static double MetresFromEdge(AgvPosition position, Node start, Node end)
    {
        var toVehicle = new Vector2((float)(position.X - start.X), (float)(position.Y - start.Y));
        var toEnd = new Vector2((float)(end.X - start.X), (float)(end.Y - start.Y));
        if (toEnd == Vector2.Zero)
        {
            return toVehicle.Length();
        }

        var shareOfEdge = Math.Clamp(Vector2.Dot(toVehicle, toEnd) / toEnd.LengthSquared(), 0, 1);
        return Vector2.Distance(toVehicle, shareOfEdge * toEnd);
    }
}
