using Dispatch.Planning.Search;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// Keeps the order of ranks where weights alone cannot. A battery may allow only some orders of a robot's jobs (tasks in the search), and
/// the cheapest of those may put a lower rank first.
/// </summary>
internal static class Ranks
{
    // A job of a higher rank may be delayed by this much for a lower one, as for a stop that is nearly on its way.
    private const double MaxDelaySeconds = 5;

    /// <summary>The cheapest placement, unless that holds up a higher rank. The job then goes after all else, if it fits there.</summary>
    public static Placement CheapestInOrder(Job job, ReadOnlySpan<Schedule> schedules, Inserter inserter)
    {
        var placement = inserter.Cheapest(job, schedules);
        return HoldsUpAHigherRank(job, placement) ? Inserter.CheapestAtTheEnd(job, schedules) : placement;
    }

    /// <summary>Takes out the pickups that have come to hold up a stat job, so that they can be placed afresh.</summary>
    public static List<Job> EvictThoseBeforeStat(Schedule schedule)
    {
        List<Job> evicted = [];
        Visit[] pickups = [.. schedule.Visits.ToArray().Where(visit => visit.IsPickup && IsMovable(visit.Job))];
        foreach (var (job, _) in pickups)
        {
            var secondsWith = SumOfDeliveryTimesAbove(job, schedule, Priority.Stat);
            if (secondsWith == 0)
            {
                continue;
            }

            Visit[] visits = [.. schedule.Visits];
            schedule.Remove(job);
            schedule.Recompute();
            if (schedule.IsFeasible && secondsWith - SumOfDeliveryTimesAbove(job, schedule, Priority.Stat) > MaxDelaySeconds)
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
        var lowestRise = riseToBeat - (job.Weight * MaxDelaySeconds);
        foreach (var schedule in schedules)
        {
            var evicted = PickupsBelow(job, schedule);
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

        var jobs = PickupsBelow(job, best);
        PlacementWithout(jobs, job, best, inserter).Apply(job);
        return jobs;
    }

    /// <summary>Whether a placement delays jobs that outrank its own. A job that is on board or pinned has to be placed anyway.</summary>
    private static bool HoldsUpAHigherRank(Job job, Placement placement)
    {
        if (placement.Schedule is not { } schedule || !IsMovable(job))
        {
            return false;
        }

        var secondsWithout = SumOfDeliveryTimesAbove(job, schedule, Priority.Urgent);
        if (secondsWithout == 0)
        {
            return false;
        }

        placement.Apply(job);
        var secondsWith = SumOfDeliveryTimesAbove(job, schedule, Priority.Urgent);
        schedule.Remove(job);
        schedule.Recompute();
        return secondsWith - secondsWithout > MaxDelaySeconds;
    }

    /// <summary>A job that is kept for its robot stays, since the robot may be loading it already.</summary>
    private static bool IsMovable(Job job) => !job.IsOnBoard && job.Delivery.PinnedTo is null;

    /// <summary>The weight settles it between priorities, since ageing lifts a job and being cut off lowers it.</summary>
    private static bool Outranks(Job job, Job other)
    {
        var goesBeforeWaitingWork = !job.WaitsForAZone && other.WaitsForAZone;
        var mayOutrank = goesBeforeWaitingWork || job.Delivery.Priority > other.Delivery.Priority;
        return mayOutrank && job.Weight > other.Weight;
    }

    /// <summary>Adds up when the jobs are delivered that outrank a job, and have at least a given priority.</summary>
    private static double SumOfDeliveryTimesAbove(Job job, Schedule schedule, Priority minPriority)
    {
        var seconds = 0.0;
        for (var index = 0; index < schedule.VisitCount; index++)
        {
            var (other, isPickup) = schedule.Visits[index];
            if (!isPickup && other.Delivery.Priority >= minPriority && Outranks(other, job))
            {
                // Departures[0] is the robot's start, so the departure from this visit is at index + 1.
                seconds += schedule.Departures[index + 1].Seconds;
            }
        }

        return seconds;
    }

    private static List<Job> PickupsBelow(Job job, Schedule schedule)
    {
        List<Job> jobs = [];
        foreach (var (other, isPickup) in schedule.Visits)
        {
            if (isPickup && IsMovable(other) && Outranks(job, other))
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
        return schedule.IsFeasible ? CheapestInOrder(job, [schedule], inserter) : Placement.Nowhere;
    }
}
