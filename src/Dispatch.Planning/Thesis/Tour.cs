using Dispatch.Planning.Charging;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Thesis;

/// <summary>One robot's pickups and dropoffs in order, while a thesis policy works on them, and what making them would cost.</summary>
/// <param name="budget">What the robot's battery allows it. Null if it reports no battery.</param>
internal sealed class Tour(RobotState robot, TravelTimes times, BatteryBudget? budget, double nowSeconds)
{
    public RobotState Robot => robot;

    public List<Stop> Stops { get; } = [.. robot.Stops];

    public TourProgress Start { get; } = StartOf(robot, budget, nowSeconds);

    public int TaskCount => Stops.Count(stop => !stop.IsPickup);

    /// <summary>
    /// The sum of each task's <see cref="Delivery.Cost"/> (the thesis's equation 2.2), worked out afresh each time. It is infinite if a
    /// stop is beyond reach, capacity or battery.
    /// </summary>
    public double Cost => CostToFinish(Start, firstStop: 0, bound: double.PositiveInfinity);

    public bool IsFeasible => double.IsFinite(Cost);

    /// <summary>The robot's progress once it has gone on to a stop and made it. The stop need not be one of the tour's.</summary>
    public TourProgress After(in TourProgress before, Stop stop)
    {
        if (budget is null)
        {
            return AfterIgnoringBattery(before, stop);
        }

        return AfterWithBattery(before, stop, budget);
    }

    /// <summary>The total cost after making the stops from an index on. Once the cost reaches the bound, it is returned as it is.</summary>
    public double CostToFinish(TourProgress progress, int firstStop, double bound)
    {
        for (var index = firstStop; index < Stops.Count && progress.Cost < bound; index++)
        {
            progress = After(progress, Stops[index]);
        }

        return progress.Cost;
    }

    public RobotPlan ToPlan()
    {
        List<RouteStep> steps = [RouteStep.StartOf(robot)];
        var progress = Start;
        foreach (var stop in Stops)
        {
            times.AppendSteps(steps, stop.Node, progress.Seconds, robot.SpeedFactor);
            steps[^1] = steps[^1].WithAnotherStop();
            progress = After(progress, stop);
        }

        return new RobotPlan(Stops, steps);
    }

    private static TourProgress StartOf(RobotState robot, BatteryBudget? budget, double nowSeconds)
    {
        // Until the robot is free, it is taken to be driving.
        var usedPercent = budget?.PercentUsedDriving(robot.FreeAtSeconds - nowSeconds) ?? 0;
        return new TourProgress(robot.Node, robot.FreeAtSeconds, robot.CarriedLoad(), Cost: 0, (float)usedPercent);
    }

    private TourProgress AfterIgnoringBattery(in TourProgress before, Stop stop)
    {
        var delivery = stop.Delivery;
        var arrivalSeconds = before.Seconds + (times.Seconds(before.Node, stop.Node, before.Seconds) / robot.SpeedFactor);
        var load = before.Load + stop.LoadChange;
        if (!stop.IsPickup)
        {
            var deliveredSeconds = arrivalSeconds + delivery.UnloadSeconds;
            return new TourProgress(stop.Node, deliveredSeconds, load, before.Cost + delivery.Cost(deliveredSeconds));
        }

        var loadedSeconds = Math.Max(arrivalSeconds, delivery.ReadySeconds) + delivery.LoadSeconds;
        var canFetch = load <= robot.Capacity && robot.MayFetch(delivery) && double.IsFinite(arrivalSeconds);
        return new TourProgress(stop.Node, loadedSeconds, load, canFetch ? before.Cost : double.PositiveInfinity);
    }

    private TourProgress AfterWithBattery(in TourProgress before, Stop stop, BatteryBudget battery)
    {
        var after = AfterIgnoringBattery(before, stop);
        var tripPercent = battery.PercentUsedBetween(before.Node, stop.Node);
        var usedPercent = before.UsedPercent + tripPercent + battery.PercentUsedStanding(stop.HandlingSeconds);
        var neededPercent = usedPercent;
        double allowedPercent = before.AllowedPercent;
        if (stop.IsPickup)
        {
            allowedPercent = Math.Min(allowedPercent, AllowanceFor(stop, battery));
        }
        else
        {
            // A tour may end at any dropoff, so the robot must be able to reach a charger from there.
            neededPercent += battery.PercentUsedToChargerFrom(stop.Node);
        }

        return after with
        {
            Cost = neededPercent > allowedPercent ? double.PositiveInfinity : after.Cost,
            UsedPercent = (float)usedPercent,
            AllowedPercent = (float)allowedPercent,
        };
    }

    /// <summary>
    /// What a tour with this pickup in it may use of the battery. Negative infinity rules out a new task for a robot that must charge.
    /// </summary>
    private double AllowanceFor(Stop pickup, BatteryBudget battery)
    {
        if (robot.Stops.Contains(pickup))
        {
            return battery.AllowanceForOwnTasks;
        }

        return battery.AcceptsNew(pickup.Delivery) ? battery.AllowanceForNewTasks : double.NegativeInfinity;
    }
}
