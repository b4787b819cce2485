using Dispatch.Fleet.Commands.Sites.Matching;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Sites;

/// <summary>Finds the nodes and edges that robots and open tasks need, and that a new site lacks or has put elsewhere.</summary>
/// <param name="graph">The new site.</param>
internal sealed class SiteConflicts(SiteGraph graph, SiteMatch match)
{
    public IEnumerable<InputFault> In(FleetState state)
    {
        var tasks = state.OpenTasks.Values.OrderBy(task => task.Number);
        var ofRobots = state.Robots.Values.Select(robot => ConflictOf(robot) ?? ConflictAhead(robot, state.FindVehicle(robot.Id)));
        return [.. ofRobots.OfType<InputFault>(), .. tasks.SelectMany(ConflictsOf)];
    }

    private InputFault? ConflictOf(RobotRow robot)
    {
        if (FaultOfNode(robot.Node) is { } fault)
        {
            return new("nodes", $"node '{robot.Node}' {fault}, and robot '{robot.Id}' is there: move the robot, or remove it");
        }

        if (robot.Edge is not { } edge)
        {
            return null;
        }

        if (graph.Across(edge, robot.Node) is null)
        {
            return new("edges", $"edge '{edge}' no longer leaves node '{robot.Node}', and robot '{robot.Id}' is on it");
        }

        if (match.EdgeMeansAnotherPlace(edge))
        {
            return new("edges", $"edge '{edge}' now means another place, and robot '{robot.Id}' is on it: wait until it has arrived");
        }

        return null;
    }

    /// <summary>A robot that is under way will report the nodes that it has been sent to by their old ids.</summary>
    private InputFault? ConflictAhead(RobotRow robot, VehicleRow? vehicle)
    {
        if (!robot.IsOnDuty())
        {
            return null;
        }

        var endOfEdge = robot.IsUnderWay() ? robot.Route.Steps.Take(1).Select(step => step.Node) : [];
        var released = vehicle?.Session.Order?.Base.Select(node => node.Id) ?? [];
        if (endOfEdge.Concat(released).FirstOrDefault(match.NodeMeansAnotherPlace) is not { } moved)
        {
            return null;
        }

        return new("nodes", $"node '{moved}' now means another place, and robot '{robot.Id}' is driving there: wait until it stands");
    }

    private IEnumerable<InputFault> ConflictsOf(TaskRow task)
    {
        string[] needed = [task.Pickup, task.Origin(), task.Dropoff];
        foreach (var node in needed.Distinct())
        {
            if (FaultOfNode(node) is { } fault)
            {
                yield return new("nodes", $"node '{node}' {fault}, and open task '{task.Id}' needs it: finish the task, or cancel it");
            }
        }
    }

    private string? FaultOfNode(string id)
    {
        if (!graph.NodeIndex.ContainsKey(id))
        {
            return "is missing";
        }

        return match.NodeMeansAnotherPlace(id) ? "now means another place" : null;
    }
}
