using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Charging;

/// <summary>Finds the tasks that a round held over for want of charge, and what each robot would need for them.</summary>
internal sealed class Shortfall(
    SiteGraph site, Snapshot snapshot, FleetBudgets budgets, Plan plan, ChargerMap map, ChargingOptions options, int maxTasksPerRobot)
{
    // The tasks behind these wait their turn in any case, and are taken to wait for the same reason.
    private const int MostTasksWeighed = 32;

    private readonly double[] levels = plan.Held.Count == 0 ? [] : new double[snapshot.Robots.Count];

    private double FullPercent => options.FullPercent;

    /// <summary>The round's held tasks, with the battery given as the reason where it is one. Call it first.</summary>
    public IReadOnlyList<HeldTask> Explain()
    {
        if (plan.Held.Count == 0)
        {
            return plan.Held;
        }

        var withRoom = Enumerable.Range(0, plan.Robots.Count)
            .Where(robot => plan.Robots[robot].Stops.Count(stop => !stop.IsPickup) < maxTasksPerRobot)
            .ToList();
        var (held, weighed, usualReason) = (plan.Held.ToArray(), 0, HoldReason.SchedulesFull);
        for (var index = 0; index < held.Length; index++)
        {
            if (held[index] is { Reason: HoldReason.SchedulesFull, Delivery: var delivery })
            {
                var reason = weighed == MostTasksWeighed ? usualReason
                    : !withRoom.Exists(robot => Suits(snapshot.Robots[robot], delivery) && IsShort(robot, delivery))
                        ? HoldReason.SchedulesFull
                    : NoteLevelsFor(delivery) ? HoldReason.LowBattery
                    : HoldReason.BeyondRange;
                held[index] = new HeldTask(delivery, reason);
                if (reason != HoldReason.BeyondRange && weighed < MostTasksWeighed)
                {
                    (weighed, usualReason) = (weighed + 1, reason);
                }
            }
        }

        return held;
    }

    /// <summary>The level at which a robot could leave its charger for any one of those tasks; 0 if none waits for it.</summary>
    public double LevelNeededBy(int robot) => levels is [] ? 0 : levels[robot];

    private static Stop[] StopsOf(Delivery delivery) => [Stop.PickupOf(delivery), Stop.DropoffOf(delivery)];

    private bool IsShort(int index, Delivery delivery)
    {
        var robot = snapshot.Robots[index];
        var tour = plan.Robots[index];
        var standingSeconds = Math.Max(0, Math.Max(robot.FreeAtSeconds, delivery.ReadySeconds) - snapshot.NowSeconds);
        return budgets.Of(index) is { } endurance && (!endurance.TakesOn(delivery) || endurance.Battery.Percent < endurance.LevelFor(
            endurance.UseThrough(robot.Node, [.. tour.Stops, .. StopsOf(delivery)]) + endurance.Use(standingSeconds, 0, 0)));
    }

    private bool Suits(RobotState robot, Delivery delivery) =>
        robot.Capacity >= delivery.Load && robot.MayFetch(delivery) && site.Connects(robot.Node, delivery.Pickup);

    /// <returns>Whether any robot could do it after a charge.</returns>
    private bool NoteLevelsFor(Delivery delivery)
    {
        var isInRange = false;
        foreach (var (index, robot) in snapshot.Robots.Index().Where(robot => Suits(robot.Item, delivery)))
        {
            var budget = budgets.Of(index);
            var level = budget?.LevelFor(budget.UseThrough(ChargerOf(robot, delivery), StopsOf(delivery))) ?? 0;
            isInRange |= level <= Math.Max(FullPercent, robot.Battery?.Percent ?? 0);
            levels[index] = level <= FullPercent ? Math.Max(levels[index], level) : levels[index];
        }

        return isInRange;
    }

    private int ChargerOf(RobotState robot, Delivery delivery) => robot.Battery?.Charge?.Node ?? map.Chargers
        .Where(charger => site.Connects(robot.Node, charger) && site.Connects(charger, delivery.Pickup))
        .DefaultIfEmpty(robot.Node)
        .MinBy(charger => map.Graph.Seconds(robot.Node, charger, 0));
}
