using Dispatch.Planning.Search;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// Keeps the order of ranks where weights alone cannot: when jobs (tasks in the search) compete for what is left of a robot's battery.
/// </summary>
internal static class Ranks
{
    // A job is of a lower rank than others if they weigh this many times as much.
    private const double MinWeightRatio = 15;

    // A job's own delay and lateness seldom cost this much, for each unit of its weight. A higher rise comes from a higher rank.
    private const double MaxOwnPrice = 3e5;

    // Lower ranks are taken out only if the job gains more than this.
    private const double MinGainSeconds = 10;

    /// <summary>Whether the job had better wait than take this placement. One that is on board or pinned cannot.</summary>
    public static bool HoldsUpAHigherRank(Job job, Placement placement)
    {
        if (placement.Schedule is not { } schedule || job.IsOnBoard || job.Delivery.PinnedTo is not null)
        {
            return false;
        }

        return GoesBeforeAHigherRank(job, schedule, placement.PickupBefore) && placement.CostRise > job.Weight * MaxOwnPrice;
    }

    /// <summary>Takes out the pickups that have come to hold up a higher rank, so that they can be placed afresh.</summary>
    public static List<Job> EvictThoseInTheWay(Schedule schedule)
    {
        List<Job> evicted = [];
        for (var index = schedule.VisitCount - 1; index >= 0; index--)
        {
            var (job, isPickup) = schedule.Visits[index];
            if (!isPickup || job.Delivery.PinnedTo is not null || !GoesBeforeAHigherRank(job, schedule, index))
            {
                continue;
            }

            Visit[] visits = [.. schedule.Visits];
            var costWith = schedule.Cost;
            schedule.Remove(job);
            schedule.Recompute();
            if (costWith - schedule.Cost > job.Weight * MaxOwnPrice)
            {
                evicted.Add(job);
            }
            else
            {
                schedule.SetVisits(visits);
            }
        }

        return evicted;
    }

    /// <summary>Places the job in the schedule where it costs least once the pickups of lower ranks are taken out.</summary>
    /// <param name="riseToBeat">What the job costs without that; infinite if it fits nowhere.</param>
    /// <returns>The jobs that were taken out. Null if that helps in no schedule, and then nothing has changed.</returns>
    public static List<Job>? TryEvictLower(Job job, Schedule[] schedules, Inserter inserter, double riseToBeat)
    {
        Schedule? best = null;
        var lowestRise = riseToBeat - (job.Weight * MinGainSeconds);
        foreach (var schedule in schedules)
        {
            var evicted = JobsBelow(job, schedule);
            if (evicted.Count == 0)
            {
                continue;
            }

            Visit[] visits = [.. schedule.Visits];
            var rise = PlacementWithout(evicted, job, schedule, inserter).CostRise;
            schedule.SetVisits(visits);
            if (rise < lowestRise)
            {
                best = schedule;
                lowestRise = rise;
            }
        }

        if (best is null)
        {
            return null;
        }

        var jobs = JobsBelow(job, best);
        PlacementWithout(jobs, job, best, inserter).Apply(job);
        return jobs;
    }

    private static bool IsLower(Job job, Job other) => job.Weight * MinWeightRatio <= other.Weight;

    private static bool GoesBeforeAHigherRank(Job job, Schedule schedule, int position) =>
        schedule.DropoffWeightFrom[position] >= job.Weight * MinWeightRatio;

    /// <summary>A job that is kept for its robot stays, since the robot may be loading it already.</summary>
    private static List<Job> JobsBelow(Job job, Schedule schedule)
    {
        List<Job> jobs = [];
        foreach (var (other, isPickup) in schedule.Visits)
        {
            var isLower = IsLower(other, job) && other.Delivery.PinnedTo is null;
            if (isPickup && isLower)
            {
                jobs.Add(other);
            }
        }

        return jobs;
    }

    private static Placement PlacementWithout(List<Job> evicted, Job job, Schedule schedule, Inserter inserter)
    {
        evicted.ForEach(schedule.Remove);
        schedule.Recompute();
        return schedule.IsFeasible ? inserter.Cheapest(job, [schedule]) : Placement.Nowhere;
    }
}
