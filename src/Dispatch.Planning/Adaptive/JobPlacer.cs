using Dispatch.Planning.Rounds;
using Dispatch.Planning.Search;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>Puts each job (a task in the search) where it costs least and keeps to its rank, or else holds it in the backlog.</summary>
internal sealed class JobPlacer(Schedule[] schedules, Inserter inserter, Backlog backlog, bool hasBatteries)
{
    // The jobs that have lost their place in a schedule, and have to be placed again.
    private readonly Queue<Job> displacedJobs = [];

    /// <summary>Whether any job has been given a new place, so that the schedules differ from those that the last round searched.</summary>
    public bool HasPlacedAny { get; private set; }

    /// <summary>Loads on board are placed again first, since they take up room. Then the jobs follow by rank.</summary>
    public void Displace(List<Job> jobs)
    {
        foreach (var job in jobs.OrderByDescending(job => job.IsOnBoard).ThenByDescending(job => job.Weight))
        {
            displacedJobs.Enqueue(job);
        }
    }

    public void PlaceDisplacedJobs()
    {
        while (displacedJobs.TryDequeue(out var job))
        {
            PlaceOrHold(job, maxJobsPerSchedule: int.MaxValue);
        }
    }

    /// <returns>Whether the job was placed.</returns>
    public bool PlaceOrHold(Job job, int maxJobsPerSchedule)
    {
        foreach (var schedule in schedules)
        {
            schedule.MaxJobs = maxJobsPerSchedule;
        }

        if (TryPlace(job))
        {
            HasPlacedAny = true;
            return true;
        }

        Hold(job);
        return false;
    }

    private bool TryPlace(Job job)
    {
        var placement = hasBatteries ? Ranks.CheapestInOrder(job, schedules, inserter) : inserter.Cheapest(job, schedules);
        var mayNeedRoom = placement.Schedule is null || (hasBatteries && job.Delivery.Priority > Priority.Routine);
        if (mayNeedRoom && Ranks.TryEvictLower(job, schedules, inserter, placement.CostRise) is { } evicted)
        {
            Displace(evicted);
            return true;
        }

        if (placement.Schedule is null)
        {
            return false;
        }

        placement.Apply(job);
        return true;
    }

    private void Hold(Job job)
    {
        if (job.IsOnBoard)
        {
            backlog.HoldAsStranded(job.Delivery);
        }
        else if (job.CutOffZone is { } zone)
        {
            backlog.HoldAsCutOff(job.Delivery, zone);
        }
        else
        {
            backlog.HoldOver(job.Delivery);
        }
    }
}
