namespace Dispatch.Planning.Search;

/// <summary>
/// Takes jobs (tasks) out of robots' schedules, for a step of the search to place again. Most of the ways to pick them start from a random
/// job, and go on to the jobs whose pickups and dropoffs are nearest to its own.
/// </summary>
/// <param name="jobCount">The number of jobs in the whole round.</param>
internal sealed class RemovalOperators(SearchState state, LegTable legs, SplitMix random, int jobCount)
{
    private const int MaxRunLength = 3;

    // One similar job in this many is spared, so that the same group is not removed every time.
    private const int SparedOneIn = 4;

    private readonly SimilarJobs similarJobs = new(state.Jobs, legs, jobCount);

    /// <param name="count">About how many jobs to remove.</param>
    public void Apply(RemovalOperator removal, int count)
    {
        var firstJob = RandomJob();
        switch (removal)
        {
            case RemovalOperator.Random:
                RemoveAtRandom(count);
                break;
            case RemovalOperator.Similar:
                RemoveSimilar(firstJob, count);
                break;
            case RemovalOperator.Runs:
                RemoveRuns(firstJob, count);
                break;
            case RemovalOperator.Tails:
                RemoveTails(firstJob, count);
                break;
        }

        state.FinishRemovals();
    }

    private Job RandomJob() => state.Jobs[random.Below(state.Jobs.Count)];

    private void RemoveAtRandom(int count)
    {
        for (var draw = 0; draw < count; draw++)
        {
            state.Remove(RandomJob());
        }
    }

    private void RemoveSimilar(Job firstJob, int count)
    {
        foreach (var job in similarJobs.To(firstJob))
        {
            if (state.Removed.Count >= count)
            {
                return;
            }

            var isSpared = job != firstJob && random.Below(SparedOneIn) == 0;
            if (!isSpared)
            {
                state.Remove(job);
            }
        }
    }

    /// <summary>For each similar job, removes a run: the jobs of a few successive visits (pickups or dropoffs) around it.</summary>
    private void RemoveRuns(Job firstJob, int count)
    {
        foreach (var job in similarJobs.To(firstJob))
        {
            if (state.Removed.Count >= count)
            {
                return;
            }

            if (state.ScheduleOf(job) is { } schedule)
            {
                RemoveRunAt(schedule.IndexOfFirstVisit(job), schedule);
            }
        }
    }

    private void RemoveRunAt(int index, Schedule schedule)
    {
        var length = 1 + random.Below(MaxRunLength);
        for (var removed = 0; removed < length && schedule.VisitCount > 0; removed++)
        {
            var visit = schedule.Visits[Math.Clamp(index, 0, schedule.VisitCount - 1)];
            state.Remove(visit.Job);

            // The later visits have moved up. So the run grows forward if the index stays, and backward if it steps back.
            index -= random.Below(2);
        }
    }

    /// <summary>For each similar job, removes a tail: all of its schedule from a random point at or before that job.</summary>
    private void RemoveTails(Job firstJob, int count)
    {
        // A tail that has been begun may run past the count, up to this limit.
        var maxRemoved = 2 * count;
        foreach (var job in similarJobs.To(firstJob))
        {
            if (state.Removed.Count >= count)
            {
                return;
            }

            if (state.ScheduleOf(job) is { } schedule)
            {
                var keptVisits = random.Below(schedule.IndexOfFirstVisit(job) + 1);
                while (schedule.VisitCount > keptVisits && state.Removed.Count < maxRemoved)
                {
                    state.Remove(schedule.Visits[^1].Job);
                }
            }
        }
    }
}
