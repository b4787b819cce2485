using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// How much each task's delay counts in a round: once if routine, 10 times if urgent, and 100 times if stat, the highest priority.
/// </summary>
/// <remarks>
/// When higher priorities have had several deliveries in a row, the most overdue task below them counts as starved, and comes before
/// everything. So a stream of urgent work cannot put a task off for ever, and a backlog of overdue work takes only one turn in five
/// from stat tasks.
/// </remarks>
internal sealed class TaskWeights(Snapshot snapshot)
{
    private const int DeliveriesInARow = 4;
    private const double StarvedWeight = 100_000;
    private const int StarvedLimitFactor = 4;

    private readonly Delivery? starved = FindStarved(snapshot);

    public double WeightOf(Delivery delivery) => delivery.Priority switch
    {
        _ when IsStarved(delivery) => StarvedWeight,
        Priority.Stat => 100,
        Priority.Urgent => 10,
        _ => 1,
    };

    /// <summary>
    /// What the limit on a robot's number of tasks is multiplied by for this task, so that a robot full of routine work still has room for
    /// higher priorities.
    /// </summary>
    public int TaskLimitFactorOf(Delivery delivery)
    {
        if (IsStarved(delivery))
        {
            return StarvedLimitFactor;
        }

        return 1 + (int)delivery.Priority;
    }

    private static Delivery? FindStarved(Snapshot snapshot)
    {
        if (snapshot.RecentDeliveries.Count < DeliveriesInARow)
        {
            return null;
        }

        var lowestServed = snapshot.RecentDeliveries.TakeLast(DeliveriesInARow).Min();
        if (lowestServed == Priority.Routine)
        {
            return null;
        }

        return MostOverdueBelow(lowestServed, snapshot);
    }

    private static Delivery? MostOverdueBelow(Priority priority, Snapshot snapshot)
    {
        var queued = snapshot.Queue.Where(SomeRobotCouldTake);
        var assigned = snapshot.Robots.SelectMany(robot => robot.Stops).Select(stop => stop.Delivery);
        var overdue = queued.Concat(assigned).Where(delivery => delivery.DeadlineSeconds < snapshot.NowSeconds);
        return overdue.Where(delivery => delivery.Priority < priority).MinBy(delivery => delivery.DeadlineSeconds);

        bool SomeRobotCouldTake(Delivery delivery) =>
            snapshot.Robots.Any(robot => robot.Capacity >= delivery.Load && robot.MayFetch(delivery));
    }

    private bool IsStarved(Delivery delivery) => ReferenceEquals(delivery, starved);
}
