using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Charging;

/// <summary>
/// Wraps a round of any policy. Before it, each robot's work is snapshot to what its battery allows. After it, robots that have to
/// charge, or have nothing to do, are sent to chargers.
/// </summary>
internal sealed class ChargingPlanner(SiteGraph site, OnlineGraph graph, ChargingOptions options, int maxTasksPerRobot)
{
    // A load on board is delivered out of the reserve, but not out of this last share of it.
    private const double UntouchableShareOfReserve = 1.0 / 3;
    private const double LeastTopUpPercent = 5;

    // A wait this long is better spent on a charger, by a robot that needs one.
    private const double LongWaitSeconds = 600;

    private readonly ChargerMap map = new(site, graph);
    private readonly ChargerRoutes routes = new(site, graph);

    // Without a gap, a full robot would dock again for each per cent that it lost.
    private double TopUpBelowPercent => Math.Min(options.TopUpBelowPercent, options.FullPercent - LeastTopUpPercent);

    public FleetBudgets StartRound(Snapshot snapshot)
    {
        map.StartRound(snapshot.ObstructedNodes);
        var (budgets, fleet) = (new BatteryBudget?[snapshot.Robots.Count], new List<BatteryBudget>(snapshot.Robots.Count));
        for (var index = 0; index < budgets.Length; index++)
        {
            var robot = snapshot.Robots[index];
            if (robot.Battery is { } battery)
            {
                fleet.Add(new BatteryBudget(robot, battery, map, options));
                budgets[index] = fleet[^1];
            }
        }

        if (options.LooksAhead)
        {
            Rota.CallNext(fleet, map.Chargers.Length, options);
        }

        return new FleetBudgets(budgets, map);
    }

    public Plan AddCharges(Snapshot snapshot, FleetBudgets budgets, Plan plan)
    {
        var shortfall = new Shortfall(site, snapshot, budgets, plan, map, options, maxTasksPerRobot);
        var held = shortfall.Explain();
        var (claims, parkedOn) = (new List<Claim>(), new List<int>());
        for (var index = 0; index < plan.Robots.Count; index++)
        {
            var (robot, tour) = (snapshot.Robots[index], plan.Robots[index]);
            if (budgets.Of(index) is { } endurance && ClaimOf(index, endurance, tour, shortfall.LevelNeededBy(index) > 0) is { } claim)
            {
                claims.Add(claim);
            }
            else if (tour is { Stops.Count: 0, Steps.Count: 1 })
            {
                parkedOn.Add(robot.Node);
            }
        }

        var bookings = new ChargerBookings(map, options, snapshot.Robots.Count, parkedOn);
        bookings.Share(claims);

        RobotPlan[] tours = [.. plan.Robots];
        foreach (var claim in claims)
        {
            if (claim.Charger is { } charger && bookings.Holds(claim) is var holds && (holds || claim.IsNeeded || claim.PutsOffStops))
            {
                var charge = holds ? ChargeFor(claim, charger, tours[claim.Index], shortfall) : null;
                tours[claim.Index] = routes.To(charger, snapshot.Robots[claim.Index], tours[claim.Index], claim.PutsOffStops, charge);
            }
        }

        for (var index = 0; index < tours.Length; index++)
        {
            var robot = snapshot.Robots[index];
            tours[index] = routes.ClearOfChargers(robot, ChargerRoutes.WithinReach(budgets.Of(index), tours[index]), bookings);
        }

        return plan with { Robots = tours, Held = held };
    }

    private Claim? ClaimOf(int index, BatteryBudget endurance, RobotPlan tour, bool tasksWaitForIt)
    {
        var (battery, here) = (endurance.Battery, tour.Steps[0].Node);
        if (tour.Stops.Count == 0)
        {
            var topsUp = battery.Percent < options.FullPercent
                && (battery.Percent < TopUpBelowPercent || battery.Charge is not null || tasksWaitForIt);
            return endurance.IsResting || topsUp ? new(index, endurance, here, endurance.IsResting) : null;
        }

        if (tour.Stops.Any(static stop => stop.IsPickup))
        {
            return null;
        }

        // One that is full and still cannot deliver gives way to any robot that needs its charger.
        return (tour.Steps[0].StopCount == 0 && MustChargeFirst(endurance, here, tour.Stops[0])) || (endurance.IsDue && CannotDrop(tour))
            ? new(index, endurance, here, IsNeeded: battery.Percent < options.FullPercent, PutsOffStops: true)
            : endurance.IsDue ? new(index, endurance, tour.Steps[^1].Node, IsNeeded: true)
            : null;
    }

    /// <summary>Loads on board are taken one at a time, so that one which is out of reach holds up none before it.</summary>
    private bool MustChargeFirst(BatteryBudget endurance, int here, Stop dropoff) =>
        (endurance.Battery.Charge is { PutsOffStops: true } charge && endurance.Battery.Percent < charge.RestUntilPercent)
        || (endurance.IsDue && graph.LegBetween(here, dropoff.Node).WaitSeconds > LongWaitSeconds)
        || endurance.UseThrough(here, [dropoff]) > endurance.Battery.Percent - (UntouchableShareOfReserve * options.ReservePercent);

    private static bool CannotDrop(RobotPlan tour) => tour.Stops[0].Delivery.FailedBy is not null;

    private ChargeStop ChargeFor(Claim claim, int charger, RobotPlan tour, Shortfall shortfall)
    {
        var restUntil = claim switch
        {
            { IsNeeded: false } => 0,
            { Previous: { RestUntilPercent: var level } previous } when level > claim.Percent && previous.PutsOffStops == claim.PutsOffStops
                => level,
            { PutsOffStops: true } => claim.BatteryBudget.LevelFor(claim.BatteryBudget.UseThrough(charger, tour.Stops))
                + (CannotDrop(tour) ? options.StintPercent : 0),
            _ => Math.Max(Math.Max(claim.Percent, options.ReservePercent) + options.StintPercent, shortfall.LevelNeededBy(claim.Index)),
        };
        restUntil = Math.Min(Math.Ceiling(restUntil), options.FullPercent);
        return new(
            charger, claim is { PutsOffStops: true, IsNeeded: true } ? restUntil : options.FullPercent, restUntil, claim.PutsOffStops);
    }
}
