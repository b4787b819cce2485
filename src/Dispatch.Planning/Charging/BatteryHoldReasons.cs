using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Charging;

/// <summary>
/// Finds which of the tasks that a round gave to no robot (its held tasks) are waiting for a battery to be charged, and the level that each
/// robot would need for them.
/// </summary>
/// <remarks>A policy does not say why a task fitted nowhere, and holds all such tasks as <see cref="HoldReason.SchedulesFull"/>.</remarks>
internal sealed class BatteryHoldReasons
{
    // Only this many held tasks are examined. The rest wait behind them in any case, and are given the last one's reason.
    private const int MaxTasksExamined = 32;

    private readonly SiteGraph site;
    private readonly Snapshot snapshot;
    private readonly FleetBudgets budgets;
    private readonly Plan plan;
    private readonly double fullPercent;
    private readonly double[] levelNeededByRobot;

    public BatteryHoldReasons(
        SiteGraph site, Snapshot snapshot, FleetBudgets budgets, Plan plan, ChargingOptions options, int maxTasksPerRobot)
    {
        this.site = site;
        this.snapshot = snapshot;
        this.budgets = budgets;
        this.plan = plan;
        fullPercent = options.FullPercent;
        levelNeededByRobot = new double[snapshot.Robots.Count];
        Held = plan.Held.Count == 0 ? plan.Held : ExamineHeldTasks(maxTasksPerRobot);
    }

    /// <summary>The plan's held tasks, with the battery given as the reason wherever it is the reason.</summary>
    public IReadOnlyList<HeldTask> Held { get; }

    /// <summary>The level at which a robot could leave its charger for any one of those tasks, or 0 if none waits for it.</summary>
    public double LevelNeededBy(int robot) => levelNeededByRobot[robot];

    private static Stop[] StopsOf(Delivery delivery) => [Stop.PickupOf(delivery), Stop.DropoffOf(delivery)];

    private HeldTask[] ExamineHeldTasks(int maxTasksPerRobot)
    {
        var robotsWithRoom = Enumerable.Range(0, plan.Robots.Count).Where(robot => TaskCountOf(robot) < maxTasksPerRobot).ToList();
        var held = plan.Held.ToArray();
        var examinedCount = 0;
        var latestReason = HoldReason.SchedulesFull;
        for (var index = 0; index < held.Length; index++)
        {
            if (held[index].Reason != HoldReason.SchedulesFull)
            {
                continue;
            }

            var delivery = held[index].Delivery;
            if (examinedCount == MaxTasksExamined)
            {
                held[index] = new HeldTask(delivery, latestReason);
                continue;
            }

            var reason = FindReasonAndRaiseLevels(delivery, robotsWithRoom);
            held[index] = new HeldTask(delivery, reason);

            // A task that is too far even for a full battery says nothing about the tasks behind it.
            if (reason != HoldReason.BeyondRange)
            {
                examinedCount++;
                latestReason = reason;
            }
        }

        return held;
    }

    private HoldReason FindReasonAndRaiseLevels(Delivery delivery, List<int> robotsWithRoom)
    {
        var isHeldByBattery = robotsWithRoom.Exists(robot => CouldDoIfCharged(robot, delivery) && LacksChargeFor(robot, delivery));
        if (!isHeldByBattery)
        {
            return HoldReason.SchedulesFull;
        }

        var isInRange = RaiseLevelsNeededFor(delivery);
        return isInRange ? HoldReason.LowBattery : HoldReason.BeyondRange;
    }

    private int TaskCountOf(int robot) => plan.Robots[robot].Stops.Count(stop => !stop.IsPickup);

    /// <summary>Whether the robot could do the task, leaving its battery and its other tasks aside.</summary>
    private bool CouldDoIfCharged(int robot, Delivery delivery)
    {
        var state = snapshot.Robots[robot];
        return state.Capacity >= delivery.Load && state.MayFetch(delivery) && site.Connects(state.Node, delivery.Pickup);
    }

    /// <summary>Whether the robot's battery keeps it from doing the task after its planned stops.</summary>
    private bool LacksChargeFor(int robot, Delivery delivery)
    {
        if (budgets.Of(robot) is not { } budget)
        {
            return false;
        }

        if (!budget.AcceptsNew(delivery))
        {
            return true;
        }

        var state = snapshot.Robots[robot];
        var startSeconds = Math.Max(state.FreeAtSeconds, delivery.ReadySeconds);
        var standingSeconds = Math.Max(0, startSeconds - snapshot.NowSeconds);
        var stops = plan.Robots[robot].Stops.Concat(StopsOf(delivery));
        var usedPercent = budget.PercentUsedThrough(state.Node, stops) + budget.PercentUsedStanding(standingSeconds);
        return budget.Battery.Percent < budget.LevelNeededFor(usedPercent) + budget.SetAsidePercent;
    }

    /// <summary>Records for each robot the level at which it could do the task, setting out from its charger.</summary>
    /// <returns>Whether any robot could do the task after a charge.</returns>
    private bool RaiseLevelsNeededFor(Delivery delivery)
    {
        var isInRange = false;
        for (var robot = 0; robot < snapshot.Robots.Count; robot++)
        {
            if (!CouldDoIfCharged(robot, delivery))
            {
                continue;
            }

            if (budgets.Of(robot) is not { } budget)
            {
                isInRange = true;
                continue;
            }

            var charger = ChargerFor(snapshot.Robots[robot], delivery);
            var level = budget.LevelNeededFor(budget.PercentUsedThrough(charger, StopsOf(delivery)));
            if (level <= Math.Max(fullPercent, budget.Battery.Percent))
            {
                isInRange = true;
            }

            if (level <= fullPercent)
            {
                levelNeededByRobot[robot] = Math.Max(levelNeededByRobot[robot], level);
            }
        }

        return isInRange;
    }

    /// <summary>Where the robot would charge: at its own charger, or the nearest that leads to the task, or where it stands.</summary>
    private int ChargerFor(RobotState robot, Delivery delivery)
    {
        if (robot.Battery?.Charge is { } charge)
        {
            return charge.Node;
        }

        var chargers = budgets.Chargers!;
        var onTheWay = chargers.Usable.Where(charger => site.Connects(robot.Node, charger) && site.Connects(charger, delivery.Pickup));
        return onTheWay.DefaultIfEmpty(robot.Node).MinBy(charger => chargers.Graph.Seconds(robot.Node, charger));
    }
}
