using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Rounds;

/// <summary>
/// Keeps track of a round's tasks: those that still wait for a robot, those held over to a later round, and the reason for each outcome.
/// </summary>
internal sealed class Backlog
{
    private readonly SiteGraph site;
    private readonly Snapshot snapshot;
    private readonly List<Delivery> waiting = [];

    public Backlog(SiteGraph site, Snapshot snapshot)
    {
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

    /// <summary>Holds a task that no robot took, and works out why none did.</summary>
    public void HoldOver(Delivery delivery) => Held.Add(new HeldTask(delivery, WhyNoRobotTakes(delivery)));

    /// <summary>No robot need set out for a load while even the site's longest trip would bring the robot there early.</summary>
    private bool IsTooEarlyFor(Delivery delivery)
    {
        // The longest trip is slow to find the first time, so it is not asked for when the load is ready.
        var secondsToReady = delivery.ReadySeconds - snapshot.NowSeconds;
        return secondsToReady > 0 && secondsToReady > site.LongestTripSeconds;
    }

    private HoldReason WhyNoRobotTakes(Delivery delivery)
    {
        if (!site.Connects(delivery.Pickup, delivery.Dropoff))
        {
            return HoldReason.Unreachable;
        }

        var allowed = snapshot.Robots.Where(robot => robot.MayFetch(delivery));
        if (!allowed.Any())
        {
            return HoldReason.NoRobot;
        }

        var strongEnough = allowed.Where(robot => robot.Capacity >= delivery.Load);
        if (!strongEnough.Any())
        {
            return HoldReason.TooHeavy;
        }

        if (!strongEnough.Any(robot => site.Connects(robot.Node, delivery.Pickup)))
        {
            return HoldReason.Unreachable;
        }

        return HoldReason.SchedulesFull;
    }
}
