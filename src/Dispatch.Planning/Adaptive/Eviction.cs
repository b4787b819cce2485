using Dispatch.Planning.Search;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// Makes room for a job (a task in the search) that fits in no schedule, by taking out jobs of a lower rank that have not been picked up.
/// Those may have used up a robot's battery, or its limit on tasks.
/// </summary>
internal static class Eviction
{
    // Weights that differ by less than this are of one rank.
    private const double MinWeightRatio = 10;

    /// <summary>Places the job in the schedule where it costs least once the lower ranks are out.</summary>
    /// <returns>The jobs that were taken out. Null if that helps in no schedule, and then nothing has changed.</returns>
    public static List<Job>? TryMakeRoom(Job job, Schedule[] schedules, Inserter inserter)
    {
        Schedule? best = null;
        var lowestRise = double.PositiveInfinity;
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

    /// <summary>A job that is kept for its robot stays, since the robot may be loading it already.</summary>
    private static List<Job> JobsBelow(Job job, Schedule schedule)
    {
        List<Job> jobs = [];
        foreach (var (other, isPickup) in schedule.Visits)
        {
            var isLower = other.Weight * MinWeightRatio <= job.Weight && other.Delivery.PinnedTo is null;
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
