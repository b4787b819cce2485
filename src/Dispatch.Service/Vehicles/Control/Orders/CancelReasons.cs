using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Vehicles.Control.Steps;

namespace Dispatch.Service.Vehicles.Control.Orders;

/// <summary>Decides whether an order has to be cancelled. It changes nothing.</summary>
/// <remarks>
/// A vehicle may drive only the released part of its order (the base), which is short. So a route that merely turns another way is no
/// reason: an update of the order follows it from the end of the base.
/// </remarks>
internal static class CancelReasons
{
    // Driving the wrong way for longer than this, as into a lift, is worse than stopping.
    private const double MaxWrongWaySeconds = 10;

    /// <param name="leg">Where the route leads at present.</param>
    public static bool AnyApplies(VehicleStep step, VehicleOrder order, RouteLeg leg)
    {
        if (!step.Robot.IsOnDuty() || HasUnwantedAction(step, order) || StartsElsewhere(step, order))
        {
            return true;
        }

        if (order.BlockedAt is not null && order.Next() is { } next)
        {
            return !ShouldWaitAtBlockage(step, Hop.To(next), leg);
        }

        var released = Hop.ReleasedIn(order);
        return HasShutEdgeAhead(step, released) || LeadsFarTheWrongWay(step, released, leg);
    }

    private static bool HasUnwantedAction(VehicleStep step, VehicleOrder order)
    {
        if (order.OpenAction() is not { } action)
        {
            return false;
        }

        if (!ActionChecks.IsStillWanted(step, action, order.Nodes[^1].Id))
        {
            return true;
        }

        var isShortOfTheStop = order.Nodes.Count > 1;
        return isShortOfTheStop && action.Task is not null && ActionChecks.WillLosePickupByStalling(step, action.Task);
    }

    /// <summary>A vehicle that has been moved since its new order was made could only refuse it.</summary>
    private static bool StartsElsewhere(VehicleStep step, VehicleOrder order)
    {
        var isNew = !order.IsAccepted && order.UpdateId == 0;
        var firstNode = order.Nodes[0];
        return isNew && !firstNode.IsTemporary && firstNode.Id != step.Robot.Node;
    }

    /// <summary>While the plan is to wait, the vehicle keeps its order, and so drives on the moment that the way clears.</summary>
    private static bool ShouldWaitAtBlockage(VehicleStep step, Hop blockedHop, RouteLeg leg)
    {
        var isClosed = blockedHop.Edge is not null && step.Fleet.State.IsEdgeClosed(blockedHop.Edge, step.Now);
        if (isClosed)
        {
            return false;
        }

        var planIsToWait = leg.Hops.Count > 0 && leg.Hops[0] == blockedHop;
        return planIsToWait || RouteChecks.IsAwaitingPlan(step);
    }

    private static bool HasShutEdgeAhead(VehicleStep step, List<Hop> released)
    {
        var notYetEntered = released.Skip(CountHopsEntered(step.Robot));
        return notYetEntered.Any(hop => !RouteChecks.MayEnter(step, hop));
    }

    private static bool LeadsFarTheWrongWay(VehicleStep step, List<Hop> released, RouteLeg leg)
    {
        var hasAStopToMake = step.Robot.Route.Steps.Any(routeStep => routeStep.IsStop());
        if (!hasAStopToMake)
        {
            return false;
        }

        var hopsOnRoute = released.Zip(leg.Hops).TakeWhile(pair => pair.First == pair.Second).Count();
        var wrongHops = released.Skip(Math.Max(hopsOnRoute, CountHopsEntered(step.Robot)));
        return wrongHops.Sum(hop => step.SecondsToDrive(hop.Edge)) > MaxWrongWaySeconds;
    }

    /// <summary>A robot always finishes the edge that it is on, so that edge is never a reason to cancel.</summary>
    private static int CountHopsEntered(RobotRow robot) => robot.Edge is null ? 0 : 1;
}
