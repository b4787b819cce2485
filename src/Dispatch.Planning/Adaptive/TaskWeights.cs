using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>How much each task's delay and lateness count in a round.</summary>
/// <remarks>
/// Priority is a rank: one task outweighs all the tasks of a lower priority that a robot can have. Work that can't be done for long ranks
/// below all that can. Ageing lifts one task at a time, the most overdue, and never as high as a stat task.
/// </remarks>
internal sealed class TaskWeights
{
    private const double RoutineWeight = 1;
    private const double UrgentWeight = 1e3;
    private const double StatWeight = 1e8;

    // A task that is cut off for long counts this much for each step of its priority.
    private const double CutOffWeight = 0.02;

    // The most overdue task counts once more for each such time that it is overdue, so that fresh tasks cannot put it off for ever.
    private const double AgeingSeconds = 1800;
    private const double MaxAgeingFactor = 30;

    // After this many deliveries in a row of a higher priority, the most overdue task below them is starved, and goes before urgent ones.
    private const int DeliveriesInARow = 4;
    private const double StarvedWeight = UrgentWeight * MaxAgeingFactor;
    private const int StarvedLimitFactor = 3;

    private readonly double nowSeconds;
    private readonly Delivery? mostOverdue;
    private readonly Delivery? starved;

    public TaskWeights(Snapshot snapshot, List<RoundTask> tasks)
    {
        nowSeconds = snapshot.NowSeconds;
        mostOverdue = MostOverdueBelow(Priority.Stat, snapshot, tasks);
        starved = MostOverdueBelow(LowestServedLately(snapshot), snapshot, tasks);
    }

    public double WeightOf(RoundTask task)
    {
        var delivery = task.Delivery;
        if (task.Prospect.Wait.IsLongFor(delivery))
        {
            return CutOffWeight * (1 + (int)delivery.Priority);
        }

        if (ReferenceEquals(delivery, starved))
        {
            return StarvedWeight;
        }

        if (ReferenceEquals(delivery, mostOverdue))
        {
            var overdueSeconds = nowSeconds - delivery.DeadlineSeconds;
            return WeightOf(delivery.Priority) * Math.Min(MaxAgeingFactor, 1 + (overdueSeconds / AgeingSeconds));
        }

        return WeightOf(delivery.Priority);
    }

    /// <summary>
    /// What the limit on a robot's number of tasks is multiplied by for this task, so that a robot full of routine work still has room for
    /// higher priorities.
    /// </summary>
    public int TaskLimitFactorOf(Delivery delivery)
    {
        if (ReferenceEquals(delivery, starved))
        {
            return StarvedLimitFactor;
        }

        return 1 + (int)delivery.Priority;
    }

    private static double WeightOf(Priority priority) => priority switch
    {
        Priority.Stat => StatWeight,
        Priority.Urgent => UrgentWeight,
        _ => RoutineWeight,
    };

    private static Priority LowestServedLately(Snapshot snapshot)
    {
        var deliveries = snapshot.RecentDeliveries;
        if (deliveries.Count < DeliveriesInARow)
        {
            return Priority.Routine;
        }

        var lowest = Priority.Stat;
        for (var index = deliveries.Count - DeliveriesInARow; index < deliveries.Count; index++)
        {
            if (deliveries[index] < lowest)
            {
                lowest = deliveries[index];
            }
        }

        return lowest;
    }

    /// <summary>Only a task that could be done now counts.</summary>
    private static Delivery? MostOverdueBelow(Priority priority, Snapshot snapshot, List<RoundTask> tasks)
    {
        Delivery? found = null;
        foreach (var task in tasks)
        {
            var delivery = task.Delivery;
            var isMoreOverdue = delivery.DeadlineSeconds < (found?.DeadlineSeconds ?? snapshot.NowSeconds);
            if (isMoreOverdue && delivery.Priority < priority && !task.Prospect.Wait.Exists && HasOrCouldGetARobot(task, snapshot))
            {
                found = delivery;
            }
        }

        return found;
    }

    private static bool HasOrCouldGetARobot(RoundTask task, Snapshot snapshot) =>
        task.HasRobot || snapshot.Robots.Any(robot => robot.Capacity >= task.Delivery.Load && robot.MayFetch(task.Delivery));
}
