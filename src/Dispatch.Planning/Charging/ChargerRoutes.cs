using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Charging;

/// <summary>The changes that batteries make to a round's routes.</summary>
internal sealed class ChargerRoutes(SiteGraph site, OnlineGraph graph)
{
    /// <summary>Leads a route on to a charger after its stops or, if they are put off, in place of them.</summary>
    /// <param name="charge">Null if the robot has to wait its turn.</param>
    public RobotPlan To(int charger, RobotState robot, RobotPlan tour, bool putsOffStops, ChargeStop? charge)
    {
        List<RouteStep> steps = putsOffStops || tour.Stops.Count == 0 ? [tour.Steps[0] with { StopCount = 0 }] : [.. tour.Steps];
        if (steps[^1].Node != charger)
        {
            graph.Trace(steps, charger, steps[^1].EtaSeconds, robot.SpeedFactor);
        }

        return tour with { Steps = steps, Charge = charge, OnTimeChances = putsOffStops ? [] : tour.OnTimeChances };
    }

    /// <summary>An idle robot does not spend its reserve on a better place to wait.</summary>
    public static RobotPlan WithinReach(BatteryBudget? budget, RobotPlan tour)
    {
        if (tour is not { Stops.Count: 0, Charge: null, Steps: [var here, .., var end] } || budget is not { } endurance)
        {
            return tour;
        }

        var seconds = end.EtaSeconds - here.EtaSeconds;
        var isHomeward = endurance.IsResting && endurance.Map.Chargers.Contains(end.Node);
        return isHomeward || endurance.LevelFor(endurance.Use(seconds, seconds, 0) + endurance.UseHome(endurance.Map.HomeFrom(end.Node)))
            <= endurance.Battery.Percent ? tour : tour with { Steps = [here] };
    }

    /// <summary>A robot that would come to rest on another's charger stops short of it, or moves off.</summary>
    public RobotPlan ClearOfChargers(RobotState robot, RobotPlan tour, ChargerBookings bookings)
    {
        if (tour.Charge is not null || tour.Steps[^1].StopCount > 0 || !bookings.IsBooked(tour.Steps[^1].Node))
        {
            return tour;
        }

        List<RouteStep> steps = [.. tour.Steps];
        while (steps is [_, .., { StopCount: 0 } last] && bookings.IsBooked(last.Node))
        {
            steps.RemoveAt(steps.Count - 1);
        }

        if (steps[^1] is { StopCount: 0 } end && bookings.IsBooked(end.Node) && Beside(end.Node, bookings) is { } aside)
        {
            graph.Trace(steps, aside, end.EtaSeconds, robot.SpeedFactor);
        }

        return tour with { Steps = steps };
    }

    private int? Beside(int charger, ChargerBookings bookings) => site.Exits[charger].ToArray()
        .Select(link => link.To)
        .Where(node => !bookings.IsBooked(node) && site.Connects(node, charger))
        .OrderBy(node => graph.Seconds(charger, node, 0))
        .Cast<int?>()
        .FirstOrDefault();
}
