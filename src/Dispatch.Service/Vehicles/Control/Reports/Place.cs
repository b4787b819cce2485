using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Vehicles.Control.Reports;

/// <summary>A place on the site: at a node, or on an edge that was entered from that node.</summary>
internal readonly record struct Place(string Node, string? Edge = null)
{
    public static Place Of(RobotRow robot) => new(robot.Node, robot.Edge);
}
