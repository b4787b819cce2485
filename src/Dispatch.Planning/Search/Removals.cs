namespace Dispatch.Planning.Search;

/// <summary>The ways in which a step of the search picks the jobs to take out.</summary>
internal sealed class Removals(Draft draft, LegTable legs, SplitMix random, int jobCount)
{
    public const int Kinds = 4;

    private const int MostNeighbours = 16;

    private readonly Job[]?[] neighboursOfJob = new Job[]?[jobCount];
    private readonly float[] distances = new float[MostNeighbours];

    public void Apply(int kind, int count)
    {
        var seed = AnyJob();
        switch (kind)
        {
            case 0:
                RemoveAtRandom(count);
                break;
            case 1:
                RemoveAlike(seed, count);
                break;
            case 2:
                RemoveRunsAround(seed, count);
                break;
            default:
                RemoveTailsAround(seed, count);
                break;
        }

        draft.Settle();
    }

    private Job AnyJob() => draft.Jobs[random.Below(draft.Jobs.Count)];

    private void RemoveAtRandom(int count)
    {
        for (var draw = 0; draw < count; draw++)
        {
            draft.Remove(AnyJob());
        }
    }

    /// <summary>Jobs that go from and to much the same places, and so could trade robots.</summary>
    private void RemoveAlike(Job seed, int count)
    {
        foreach (var job in NeighboursOf(seed))
        {
            if (draft.Removed.Count < count && (job == seed || random.Below(4) > 0))
            {
                draft.Remove(job);
            }
        }
    }

    /// <summary>
    /// A few successive visits from each of some schedules that pass near one another, which leaves room for a real change.
    /// </summary>
    private void RemoveRunsAround(Job seed, int count)
    {
        foreach (var job in NeighboursOf(seed))
        {
            if (draft.Removed.Count < count && draft.ScheduleOf(job) is { } schedule)
            {
                var position = FirstVisitOf(job, schedule);
                for (var left = 1 + random.Below(3); left > 0 && schedule.Count > 0; left--)
                {
                    draft.Remove(schedule.Visits[Math.Clamp(position, 0, schedule.Count - 1)].Job);
                    position -= random.Below(2);
                }
            }
        }
    }

    /// <summary>All that a schedule does from some point on, so that its robot can head another way.</summary>
    private void RemoveTailsAround(Job seed, int count)
    {
        foreach (var job in NeighboursOf(seed))
        {
            if (draft.Removed.Count < count && draft.ScheduleOf(job) is { } schedule)
            {
                for (var kept = random.Below(FirstVisitOf(job, schedule) + 1); schedule.Count > kept && draft.Removed.Count < 2 * count;)
                {
                    draft.Remove(schedule.Visits[^1].Job);
                }
            }
        }
    }

    private static int FirstVisitOf(Job job, Schedule schedule)
    {
        var index = 0;
        while (schedule.Visits[index].Job != job)
        {
            index++;
        }

        return index;
    }

    /// <summary>The job itself, then the most alike first.</summary>
    private Job[] NeighboursOf(Job seed)
    {
        if (neighboursOfJob[seed.Index] is { } known)
        {
            return known;
        }

        var (nearest, found) = (new Job[Math.Min(MostNeighbours, draft.Jobs.Count)], 0);
        foreach (var job in draft.Jobs)
        {
            var distance = job == seed ? -1 : legs[job.Pickup, seed.Pickup].Seconds + legs[job.Dropoff, seed.Dropoff].Seconds;
            if (found < nearest.Length || distance < distances[found - 1])
            {
                var index = found < nearest.Length ? found++ : found - 1;
                for (; index > 0 && distances[index - 1] > distance; index--)
                {
                    (nearest[index], distances[index]) = (nearest[index - 1], distances[index - 1]);
                }

                (nearest[index], distances[index]) = (job, distance);
            }
        }

        return neighboursOfJob[seed.Index] = nearest;
    }
}
