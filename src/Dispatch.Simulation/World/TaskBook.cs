using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Simulation.World;

/// <summary>Releases a scenario's tasks at their times, takes them through the service's own life cycle, and keeps the score.</summary>
internal sealed class TaskBook(SiteGraph site, IReadOnlyList<ScenarioTask> tasks)
{
    private const int TasksRemembered = 200;

    private readonly Queue<ScenarioTask> unreleased = new(tasks.OrderBy(task => task.Release));
    private readonly Dictionary<string, TaskProgress> open = [];
    private readonly ClearTrips trips = new(site);

    /// <summary>The released tasks that have no robot.</summary>
    public List<Delivery> Queue { get; } = [];

    public List<int> RecentPickups { get; } = [];

    public List<Priority> RecentDeliveries { get; } = [];

    public Score Score { get; private set; }

    public double NextReleaseSeconds => unreleased.TryPeek(out var next) ? next.Release : double.PositiveInfinity;

    public bool AnyOpen => open.Count > 0;

    public bool AllDelivered => !AnyOpen && unreleased.Count == 0;

    /// <returns>Whether any task was released.</returns>
    public bool ReleaseUpTo(double now)
    {
        var before = open.Count;
        while (NextReleaseSeconds <= now)
        {
            var task = unreleased.Dequeue();
            var (pickup, dropoff) = (site.NodeIndex[task.Pickup], site.NodeIndex[task.Dropoff]);
            var ready = Math.Max(task.Release, task.ReadyAt ?? 0);
            var earliest = ready + task.LoadSeconds + trips.Seconds(pickup, dropoff) + task.UnloadSeconds;
            var deadline = task.Deadline ?? (ready + site.DefaultDeadlineSeconds);
            Queue.Add(new Delivery(task.Id, pickup, dropoff, task.Load, ready, earliest, deadline,
                task.Priority, task.LoadSeconds, task.UnloadSeconds));
            Remember(RecentPickups, pickup);
            open.Add(task.Id, TaskProgress.Queued);
        }

        return open.Count > before;
    }

    public void Take(Plan plan)
    {
        Queue.AddRange(plan.Held.Select(held => held.Delivery));
        Score += new Score
        {
            Fallbacks = plan.Fallback is null ? 0 : 1,
            Reassignments = plan.Choices.Count(choice => choice.Previous is not null)
        };
    }

    public void PickUp(Delivery delivery, string robot) => open[delivery.Id] = open[delivery.Id].PickUp(robot);

    public void DropOff(Delivery delivery, string robot, double now)
    {
        if (open[delivery.Id].DropOff(robot, atDestination: true).IsFinished)
        {
            open.Remove(delivery.Id);
        }

        Remember(RecentDeliveries, delivery.Priority);
        var lateness = Math.Max(0, now - delivery.DeadlineSeconds);
        var delay = now - delivery.EarliestSeconds;
        Score += new Score
        {
            Tasks = 1,
            Late = lateness > 0 ? 1 : 0,
            LatenessSeconds = lateness,
            DelaySeconds = delay,
            Cost = lateness > 0 ? Delivery.LatePenalty + (lateness * lateness) : delay,
        };
    }

    private static void Remember<T>(List<T> recent, T latest)
    {
        recent.Add(latest);
        recent.RemoveRange(0, Math.Max(0, recent.Count - TasksRemembered));
    }
}
