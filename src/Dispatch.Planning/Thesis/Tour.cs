using Dispatch.Planning.Charging;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Thesis;

/// <summary>A robot part of the way through a tour.</summary>
/// <param name="Cost">Equation 2.2 over the stops made so far; infinite once one was out of reach, or beyond capacity or battery.</param>
/// <param name="UsedPercent">Of the battery.</param>
/// <param name="AllowedPercent">What the tour may use. Until it fetches something there is no limit.</param>
internal readonly record struct Progress(
    int Node, double Seconds, long Load, double Cost, float UsedPercent = 0, float AllowedPercent = float.PositiveInfinity);

/// <summary>One robot's stops, while a round works on them.</summary>
internal sealed class Tour(RobotState robot, TravelTimes times, BatteryBudget? budget, double nowSeconds)
{
    public RobotState Robot => robot;

    public List<Stop> Stops { get; } = [.. robot.Stops];

    public Progress Start { get; } = new(
        robot.Node, robot.FreeAtSeconds, -robot.Stops.Sum(stop => (long)stop.LoadChange), 0,
        (float)(budget?.Use(robot.FreeAtSeconds - nowSeconds, robot.FreeAtSeconds - nowSeconds, 0) ?? 0));

    public int TaskCount => Stops.Count(stop => !stop.IsPickup);

    public double Cost => Finish(Start, 0, double.PositiveInfinity);

    public bool IsFeasible => double.IsFinite(Cost);

    public Progress Visit(in Progress before, Stop stop) =>
        budget is { } endurance ? Drain(endurance, before, stop, Reach(before, stop)) : Reach(before, stop);

    /// <summary>The cost after making the stops from an index on. Gives up, with a cost too high, once it reaches the bound.</summary>
    public double Finish(Progress progress, int firstStop, double bound)
    {
        for (var index = firstStop; index < Stops.Count && progress.Cost < bound; index++)
        {
            progress = Visit(progress, Stops[index]);
        }

        return progress.Cost;
    }

    public RobotPlan ToPlan()
    {
        List<RouteStep> steps = [new(robot.Node, RouteStep.NoEdge, robot.FreeAtSeconds)];
        var progress = Start;
        foreach (var stop in Stops)
        {
            times.Trace(steps, stop.Node, progress.Seconds, robot.SpeedFactor);
            steps[^1] = steps[^1] with { StopCount = steps[^1].StopCount + 1 };
            progress = Visit(progress, stop);
        }

        return new RobotPlan(Stops, steps);
    }

    private Progress Reach(in Progress before, Stop stop)
    {
        var arrival = before.Seconds + (times.Seconds(before.Node, stop.Node, before.Seconds) / robot.SpeedFactor);
        var load = before.Load + stop.LoadChange;
        if (!stop.IsPickup)
        {
            var delivered = arrival + stop.Delivery.UnloadSeconds;
            return new(stop.Node, delivered, load, before.Cost + stop.Delivery.Cost(delivered));
        }

        var cost = load <= robot.Capacity && robot.MayFetch(stop.Delivery) && double.IsFinite(arrival)
            ? before.Cost
            : double.PositiveInfinity;
        return new(stop.Node, Math.Max(arrival, stop.Delivery.ReadySeconds) + stop.Delivery.LoadSeconds, load, cost);
    }

    private Progress Drain(BatteryBudget endurance, in Progress before, Stop stop, Progress after)
    {
        var used = before.UsedPercent + endurance.Use(endurance.Map.Graph.LegBetween(before.Node, stop.Node))
            + endurance.Use(stop.HandlingSeconds, 0, 0);
        var isOwn = stop.IsPickup && robot.Stops.Contains(stop);
        var allowed = !stop.IsPickup ? before.AllowedPercent
            : isOwn || endurance.TakesOn(stop.Delivery) ? Math.Min(before.AllowedPercent, endurance.Allowance(isOwn))
            : double.NegativeInfinity;
        var isTooFar = used + (stop.IsPickup ? 0 : endurance.UseHome(endurance.Map.HomeFrom(stop.Node))) > allowed;
        return after with
        {
            Cost = isTooFar ? double.PositiveInfinity : after.Cost,
            UsedPercent = (float)used,
            AllowedPercent = (float)allowed,
        };
    }
}
