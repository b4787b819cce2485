using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Charging;

/// <summary>Finds the tasks that a round held over for want of charge, and what each robot would need for them.</summary>
internal sealed class Shortfall
{
    // The tasks behind these wait their turn in any case.
    private const int MostTasksWeighed = 32;

    private readonly double[]? levels;

    public Shortfall(SiteGraph site, Snapshot snapshot, Plan plan, ChargerMap map, PlannerOptions options)
    {
        Held = plan.Held;
        if (plan.Held.Count == 0)
        {
            return;
        }

        levels = new double[snapshot.Robots.Count];
        var withRoom = snapshot.Robots.Index()
            .Where(robot => robot.Item.Endurance is not null
                && plan.Robots[robot.Index].Stops.Count(stop => !stop.IsPickup) < options.MaxTasksPerRobot)
            .ToList();
        var weighed = 0;
        Held = [.. plan.Held.Select(held => held.Reason == HoldReason.SchedulesFull ? held with { Reason = Why(held.Delivery) } : held)];

        HoldReason Why(Delivery delivery)
        {
            if (!withRoom.Exists(robot => Suits(robot.Item, delivery)))
            {
                return HoldReason.SchedulesFull;
            }

            var isInRange = weighed >= MostTasksWeighed;
            foreach (var (index, robot) in isInRange ? [] : snapshot.Robots.Index().Where(robot => Suits(robot.Item, delivery)))
            {
                var level = LevelFor(robot, delivery);
                isInRange |= level <= Math.Max(options.Charging.FullPercent, robot.Battery?.Percent ?? 0);
                levels[index] = level <= options.Charging.FullPercent ? Math.Max(levels[index], level) : levels[index];
            }

            weighed += isInRange ? 1 : 0;
            return isInRange ? HoldReason.LowBattery : HoldReason.BeyondRange;
        }

        bool Suits(RobotState robot, Delivery delivery) =>
            robot.Capacity >= delivery.Load && robot.MayFetch(delivery) && site.Connects(robot.Node, delivery.Pickup);

        double LevelFor(RobotState robot, Delivery delivery)
        {
            var start = robot.Battery?.Charge?.Node ?? map.Chargers
                .Where(charger => site.Connects(robot.Node, charger) && site.Connects(charger, delivery.Pickup))
                .DefaultIfEmpty(robot.Node)
                .MinBy(charger => map.Graph.Seconds(robot.Node, charger, 0));
            return robot.Endurance?.LevelFor(robot.Endurance.UseThrough(start, [Stop.PickupOf(delivery), Stop.DropoffOf(delivery)])) ?? 0;
        }
    }

    /// <summary>The round's held tasks, with the battery given as the reason where it is one.</summary>
    public IReadOnlyList<HeldTask> Held { get; }

    /// <summary>The level at which a robot could leave its charger for any one of those tasks; 0 if none waits for it.</summary>
    public double LevelNeededBy(int robot) => levels?[robot] ?? 0;
}
