using Dispatch.Fleet.Rows;
using Dispatch.Service.Vehicles.Control.Steps;

namespace Dispatch.Service.Vehicles.Control.Orders;

/// <summary>The part of a robot's route that one order covers: from exactly where the vehicle is to the next stop.</summary>
/// <param name="Action">What to do at the stop, if it can be done yet. It gets its id when it is sent.</param>
/// <param name="Hops">Each edge to drive, with the node at its end.</param>
internal sealed record RouteLeg(IReadOnlyList<Hop> Hops, OrderAction? Action)
{
    /// <param name="startsOffNode">The vehicle does not stand exactly on its robot's node.</param>
    public static RouteLeg ToNextStop(VehicleStep step, bool startsOffNode)
    {
        var robot = step.Robot;
        var routeSteps = robot.Route.Steps;
        var stopIndex = IndexOfNextStop(robot.Route);
        List<Hop> hops = [];
        for (var index = 1; index <= stopIndex; index++)
        {
            hops.Add(new Hop(routeSteps[index].Edge, routeSteps[index].Node));
        }

        if (HasYetToReachRoute(robot, hops, startsOffNode))
        {
            hops.Insert(0, new Hop(robot.Edge, routeSteps[0].Node));
        }

        return new RouteLeg(hops, ActionAt(step, routeSteps[stopIndex]));
    }

    /// <summary>What is left of the leg after its first few hops.</summary>
    public RouteLeg After(int hopCount) => this with { Hops = [.. Hops.Skip(hopCount)] };

    /// <returns>The index of the last step, if the route has no stop.</returns>
    private static int IndexOfNextStop(Route route)
    {
        var index = 0;
        while (index < route.Steps.Length - 1 && !route.Steps[index].IsStop())
        {
            index++;
        }

        return index;
    }

    /// <summary>A route begins at a node, and the vehicle may be beside that node or on an edge.</summary>
    private static bool HasYetToReachRoute(RobotRow robot, List<Hop> hops, bool startsOffNode)
    {
        if (robot.Edge is null)
        {
            return startsOffNode;
        }

        var goesOnAlongItsEdge = robot.StoppedOnEdge && hops.Count > 0 && hops[0].Edge == robot.Edge;
        return !goesOnAlongItsEdge;
    }

    private static OrderAction? ActionAt(VehicleStep step, Step stop)
    {
        if (stop.IsOnlyACharge())
        {
            return new OrderAction(Id: "", ActionType.Charge, Task: null);
        }

        if (stop.Actions is [var handover, ..] && ActionChecks.IsDue(step, handover))
        {
            return new OrderAction(Id: "", handover.Type, handover.Task);
        }

        return null;
    }
}
