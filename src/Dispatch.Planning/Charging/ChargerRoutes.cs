using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Charging;

/// <summary>
/// Edits the routes that a policy has planned, for the batteries' sake. It leads robots to chargers, drops idle trips that they cannot
/// afford, and keeps them off chargers that are booked for others.
/// </summary>
internal sealed class ChargerRoutes(SiteGraph site, OnlineGraph graph, ChargerMap chargers)
{
    /// <summary>Leads a route on to a charger after its pickups and dropoffs.</summary>
    /// <param name="charge">Null if the charger is taken, and the robot goes there only to wait its turn.</param>
    /// <param name="putsOffStops">
    /// Whether the robot must charge first. The route then goes straight to the charger, and makes no stop.
    /// </param>
    public RobotPlan LeadToCharger(RobotState robot, RobotPlan plan, int charger, ChargeStop? charge, bool putsOffStops)
    {
        var goesAtOnce = putsOffStops || plan.Stops.Count == 0;
        List<RouteStep> steps = goesAtOnce ? [plan.Steps[0] with { StopCount = 0 }] : [.. plan.Steps];
        if (steps[^1].Node != charger)
        {
            graph.AppendSteps(steps, charger, steps[^1].EtaSeconds, robot.SpeedFactor);
        }

        var onTimeChances = putsOffStops ? [] : plan.OnTimeChances;
        return plan with { Steps = steps, Charge = charge, OnTimeChances = onTimeChances };
    }

    /// <summary>Keeps an idle robot where it is, if going to a better place to wait would eat into its battery's reserve.</summary>
    public RobotPlan DropUnaffordableIdleTrip(RobotPlan plan, BatteryBudget budget)
    {
        var isIdleTrip = plan.Stops.Count == 0 && plan.Charge is null && plan.Steps.Count > 1;
        if (!isIdleTrip)
        {
            return plan;
        }

        var start = plan.Steps[0];
        var end = plan.Steps[^1];
        var goesToQueueForCharger = budget.MustCharge && chargers.Usable.Contains(end.Node);
        if (goesToQueueForCharger)
        {
            return plan;
        }

        var usedPercent = budget.PercentUsedDriving(end.EtaSeconds - start.EtaSeconds) + budget.PercentUsedToChargerFrom(end.Node);
        if (budget.LevelNeededFor(usedPercent) <= budget.Battery.Percent)
        {
            return plan;
        }

        return plan with { Steps = [start] };
    }

    /// <summary>Makes a robot that would come to rest on another robot's charger stop short of it, or move off it.</summary>
    public RobotPlan KeepOffBookedChargers(RobotState robot, RobotPlan plan, ChargerBookings bookings)
    {
        if (plan.Charge is not null || !IsIdleOnBookedCharger(plan.Steps[^1], bookings))
        {
            return plan;
        }

        List<RouteStep> steps = [.. plan.Steps];
        while (steps.Count > 1 && IsIdleInTheWay(steps[^1], bookings))
        {
            steps.RemoveAt(steps.Count - 1);
        }

        var end = steps[^1];
        if (IsIdleOnBookedCharger(end, bookings))
        {
            MoveAside(robot, steps, bookings);
        }

        return plan with { Steps = steps };
    }

    private static bool IsIdleOnBookedCharger(RouteStep step, ChargerBookings bookings) =>
        step.StopCount == 0 && bookings.IsBooked(step.Node);

    private bool IsIdleInTheWay(RouteStep step, ChargerBookings bookings) =>
        step.StopCount == 0 && (bookings.IsBooked(step.Node) || !site.MayWaitAt(step.Node));

    /// <summary>Extends a route to the nearest neighbouring node that is not booked and has a way back, if there is one.</summary>
    private void MoveAside(RobotState robot, List<RouteStep> steps, ChargerBookings bookings)
    {
        var charger = steps[^1].Node;
        var neighbours = site.Exits[charger].ToArray().Select(link => link.To);
        var freeNeighbours = neighbours.Where(node => !bookings.IsBooked(node) && graph.HasWayBack(charger, node)).ToList();
        if (freeNeighbours.Count > 0)
        {
            var nearest = freeNeighbours.MinBy(node => (!site.MayWaitAt(node), graph.Seconds(charger, node)));
            graph.AppendSteps(steps, nearest, steps[^1].EtaSeconds, robot.SpeedFactor);
        }
    }
}
