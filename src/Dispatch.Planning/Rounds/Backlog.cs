using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Rounds;

/// <summary>The tasks that a round has still to place, and those that it holds over, each with its reason.</summary>
internal sealed class Backlog
{
    private readonly SiteGraph site;
    private readonly Snapshot snapshot;
    private readonly List<Delivery> waiting = [];

    public Backlog(SiteGraph site, Snapshot snapshot)
    {
        (this.site, this.snapshot) = (site, snapshot);
        foreach (var delivery in snapshot.Queue)
        {
            // No robot need set out before the longest trip would bring it there early.
            var secondsToReady = delivery.ReadySeconds - snapshot.NowSeconds;
            if (secondsToReady > 0 && secondsToReady > site.LongestTripSeconds)
            {
                Held.Add(new HeldTask(delivery, HoldReason.NotReady));
            }
            else
            {
                Add(delivery);
            }
        }
    }

    public List<HeldTask> Held { get; } = [];

    public List<Choice> Choices { get; } = [];

    public void Add(Delivery delivery) => waiting.Add(delivery);

    public Delivery[] TakeByDeadline()
    {
        Delivery[] taken = [.. waiting.OrderBy(delivery => delivery.DeadlineSeconds)];
        waiting.Clear();
        return taken;
    }

    public void Strand(Delivery delivery) => Held.Add(new HeldTask(delivery, HoldReason.Stranded));

    public void HoldOver(Delivery delivery) => Held.Add(new HeldTask(delivery, WhyNoRobotTakes(delivery)));

    private HoldReason WhyNoRobotTakes(Delivery delivery)
    {
        var allowed = snapshot.Robots.Where(robot => robot.MayFetch(delivery));
        var strongEnough = allowed.Where(robot => robot.Capacity >= delivery.Load);
        return !site.Connects(delivery.Pickup, delivery.Dropoff) ? HoldReason.Unreachable
            : !allowed.Any() ? HoldReason.NoRobot
            : !strongEnough.Any() ? HoldReason.TooHeavy
            : !strongEnough.Any(robot => site.Connects(robot.Node, delivery.Pickup)) ? HoldReason.Unreachable
            : HoldReason.SchedulesFull;
    }
}
