namespace Dispatch.Planning.Search;

/// <summary>
/// Finds the jobs (tasks in the search) whose pickups and dropoffs are nearest to a given job's, and remembers them. Such jobs are the
/// likeliest to gain by trading robots.
/// </summary>
/// <param name="jobs">The jobs to choose from.</param>
/// <param name="jobCount">The number of jobs in the whole round.</param>
internal sealed class SimilarJobs(List<Job> jobs, LegTable legs, int jobCount)
{
    private const int MaxSimilarJobs = 16;

    private readonly Job[]?[] similarToJob = new Job[]?[jobCount];

    /// <summary>The job itself, and then the others, most similar first.</summary>
    public Job[] To(Job job) => similarToJob[job.Index] ??= FindNearest(job);

    /// <summary>An insertion sort that keeps only the nearest few.</summary>
    private Job[] FindNearest(Job centre)
    {
        var nearest = new Job[Math.Min(MaxSimilarJobs, jobs.Count)];
        Span<float> distances = stackalloc float[MaxSimilarJobs];
        var count = 0;
        foreach (var job in jobs)
        {
            var distance = Distance(job, centre);
            if (count < nearest.Length)
            {
                count++;
            }
            else if (distance >= distances[count - 1])
            {
                continue;
            }

            // The job takes the last slot, and moves up past each job that is further away.
            var slot = count - 1;
            while (slot > 0 && distances[slot - 1] > distance)
            {
                nearest[slot] = nearest[slot - 1];
                distances[slot] = distances[slot - 1];
                slot--;
            }

            nearest[slot] = job;
            distances[slot] = distance;
        }

        return nearest;
    }

    private float Distance(Job job, Job centre)
    {
        // The centre must come before any other job that has the same places.
        if (job == centre)
        {
            return -1;
        }

        return legs[job.Pickup, centre.Pickup].Seconds + legs[job.Dropoff, centre.Dropoff].Seconds;
    }
}
