using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rounds;

/// <summary>Compares a plan with a stored route. That is much quicker than turning the plan into a route.</summary>
internal static class RouteChanges
{
    /// <summary>Whether the plan differs from the route in more than its times.</summary>
    public static bool AsksSomethingElse(RobotPlan plan, Route route, Site site, double nowSeconds) =>
        !HasSameWay(plan, route, site) || !HasSameActions(plan, route, nowSeconds) || !HasSameCharge(plan, route);

    private static bool HasSameWay(RobotPlan plan, Route route, Site site)
    {
        if (plan.Steps.Count != route.Steps.Length || site.Nodes[plan.Steps[0].Node].Id != route.Steps[0].Node)
        {
            return false;
        }

        for (var index = 0; index < route.Steps.Length; index++)
        {
            var planned = plan.Steps[index];
            var stored = route.Steps[index];
            var hasSameEdge = index == 0 || site.Edges[planned.Edge].Id == stored.Edge;
            if (!hasSameEdge || planned.StopCount != stored.Actions.Length)
            {
                return false;
            }
        }

        return true;
    }

    private static bool HasSameActions(RobotPlan plan, Route route, double nowSeconds)
    {
        foreach (var (stop, action) in plan.Stops.Zip(route.Actions))
        {
            var isSameStop = stop.Delivery.Id == action.Task && stop.IsPickup == (action.Type == ActionType.Pickup);
            var hasBecomeReady = action.NotReady && stop.Delivery.ReadySeconds <= nowSeconds;
            if (!isSameStop || hasBecomeReady)
            {
                return false;
            }
        }

        return true;
    }

    private static bool HasSameCharge(RobotPlan plan, Route route)
    {
        var stored = route.ChargeStep()?.Charge;
        if (plan.Charge is not { } planned)
        {
            return stored is null;
        }

        return stored == new StepCharge(planned.UntilPercent, planned.RestUntilPercent, planned.PutsOffStops);
    }
}
