using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Rounds;

/// <summary>
/// Keeps track of a round's tasks: those that still wait for a robot, those held over to a later round, and the reason for each outcome.
/// </summary>
internal sealed class Backlog
{
    // A robot sets out this much before it has to, since the round that sends it may be that far off.
    private const double SetOutMarginSeconds = 15;
    private const double MaxEarlyStartSeconds = 3600;

    private readonly SiteGraph site;
    private readonly OnlineGraph? times;
    private readonly Snapshot snapshot;
    private readonly List<Delivery> waiting = [];
    private double? slowestSpeedFactor;

    /// <param name="times">The travel times as they are now, if the policy has one set for all robots.</param>
    public Backlog(SiteGraph site, Snapshot snapshot, OnlineGraph? times = null)
    {
        this.times = times;
        this.site = site;
        this.snapshot = snapshot;
        foreach (var delivery in snapshot.Queue)
        {
            if (IsTooEarlyFor(delivery))
            {
                Held.Add(new HeldTask(delivery, HoldReason.NotReady));
            }
            else
            {
                Add(delivery);
            }
        }
    }

    /// <summary>The tasks that the round leaves for later.</summary>
    public List<HeldTask> Held { get; } = [];

    /// <summary>Why each task that has been placed went to its robot.</summary>
    public List<Choice> Choices { get; } = [];

    public bool HasWaitingTasks => waiting.Count > 0;

    /// <summary>Adds a task to those that wait to be placed.</summary>
    public void Add(Delivery delivery) => waiting.Add(delivery);

    /// <summary>The waiting tasks, earliest deadline first. They stay in the backlog.</summary>
    public Delivery[] PeekByDeadline()
    {
        if (HasWaitingTasks)
        {
            return [.. waiting.OrderBy(delivery => delivery.DeadlineSeconds)];
        }

        return [];
    }

    /// <summary>Takes out the waiting tasks, earliest deadline first. The caller must place or hold each of them.</summary>
    public Delivery[] TakeByDeadline()
    {
        var taken = PeekByDeadline();
        waiting.Clear();
        return taken;
    }

    /// <summary>Holds a load that is on board a robot which cannot deliver it.</summary>
    public void HoldAsStranded(Delivery delivery) => Held.Add(new HeldTask(delivery, HoldReason.Stranded));

    /// <summary>Holds a task that waits for a shut zone, with another reason if opening the zone would not help.</summary>
    public void HoldAsCutOff(Delivery delivery, int zone)
    {
        var reason = WhyNoRobotTakes(delivery);
        if (reason == HoldReason.SchedulesFull)
        {
            Held.Add(new HeldTask(delivery, HoldReason.CutOff) { Zone = zone });
        }
        else
        {
            Held.Add(new HeldTask(delivery, reason));
        }
    }

    /// <summary>Holds a task that no robot took, and works out why none did.</summary>
    public void HoldOver(Delivery delivery) => Held.Add(new HeldTask(delivery, WhyNoRobotTakes(delivery)));

    /// <summary>No robot need set out for a load while even the slowest, from the far end of the site, would be there early.</summary>
    private bool IsTooEarlyFor(Delivery delivery)
    {
        // The longest trip is slow to find the first time, so it is not asked for when the load is ready.
        var secondsToReady = delivery.ReadySeconds - snapshot.NowSeconds;
        if (secondsToReady <= 0)
        {
            return false;
        }

        slowestSpeedFactor ??= snapshot.Robots.Select(robot => robot.SpeedFactor).DefaultIfEmpty(1).Min();
        return secondsToReady > site.LongestTripSeconds / slowestSpeedFactor && !NeedsAnEarlyStart(delivery, secondsToReady);
    }

    /// <summary>Detours and waits can make even the nearest robot's trip longer than any on the open site.</summary>
    private bool NeedsAnEarlyStart(Delivery delivery, double secondsToReady)
    {
        if (times is null || secondsToReady > MaxEarlyStartSeconds)
        {
            return false;
        }

        var suitable = snapshot.Robots.Where(robot => robot.Capacity >= delivery.Load && robot.MayFetch(delivery));
        return suitable.Any() && suitable.All(robot => SecondsToReach(delivery.Pickup, robot) >= secondsToReady);
    }

    private double SecondsToReach(int node, RobotState robot)
    {
        var leg = times!.LegBetween(robot.Node, node);
        return (leg.DriveSeconds / robot.SpeedFactor) + leg.WaitSeconds + SetOutMarginSeconds;
    }

    private HoldReason WhyNoRobotTakes(Delivery delivery)
    {
        if (!site.Connects(delivery.Pickup, delivery.Dropoff))
        {
            return HoldReason.Unreachable;
        }

        // The reason is that of the robot which comes nearest to being able to do the task.
        var reason = HoldReason.NoRobot;
        for (var index = 0; index < snapshot.Robots.Count; index++)
        {
            var robot = snapshot.Robots[index];
            if (!robot.MayFetch(delivery))
            {
                continue;
            }

            if (robot.Capacity >= delivery.Load)
            {
                if (site.Connects(robot.Node, delivery.Pickup))
                {
                    return HoldReason.SchedulesFull;
                }

                reason = HoldReason.Unreachable;
            }
            else if (reason == HoldReason.NoRobot)
            {
                reason = HoldReason.TooHeavy;
            }
        }

        return reason;
    }
}
