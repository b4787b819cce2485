namespace Dispatch.Planning.Search;

/// <summary>Spends a budget on a fleet's schedules: in one search or, where that is large, in two at once on halves of the fleet.</summary>
/// <remarks>There are always two halves, whatever the machine, so the result depends on the seed and the budget alone.</remarks>
internal sealed class Optimiser(LegTable legs, Objective objective)
{
    private const int LeastJobsToSplit = 100;
    private const int LeastRobotsToSplit = 8;
    private const int LeastSplits = 3;
    private const int StepsPerJobAndSplit = 4;

    // Filling the table, as threads need, must cost little beside the search.
    private const int MostLegsPerStep = 1500;

    public void Improve(Schedule[] schedules, int jobCount, int iterations, double leastGain, ulong seed, CancellationToken timeIsUp)
    {
        var jobs = schedules.Sum(schedule => schedule.JobCount);
        if (jobs == 0 || iterations == 0)
        {
            return;
        }

        var random = new SplitMix(seed);
        var heat = HeatFor(schedules, jobs, iterations);
        if (jobs < LeastJobsToSplit || schedules.Length < LeastRobotsToSplit
            || (long)legs.PlaceCount * legs.PlaceCount > (long)MostLegsPerStep * iterations)
        {
            new NeighbourhoodSearch(schedules, jobCount, legs, objective, random).Run(iterations, (heat, 0), leastGain, timeIsUp);
            return;
        }

        legs.Fill(timeIsUp);
        var splits = Math.Max(LeastSplits, iterations / (jobs * StepsPerJobAndSplit));
        for (var split = 0; split < splits && !timeIsUp.IsCancellationRequested; split++)
        {
            var cooling = (heat * (splits - split) / splits, heat * (splits - split - 1) / splits);
            var searches = Array.ConvertAll(
                Halves(schedules, random), half => new NeighbourhoodSearch(half, jobCount, legs, objective, new SplitMix(random.Next())));
            Parallel.ForEach(searches, new ParallelOptions { TaskScheduler = TaskScheduler.Current }, search =>
                search.Run(iterations / splits / 2, cooling, leastGain, timeIsUp));
        }
    }

    /// <summary>A share of the time between visits, and less where the budget is too short to win back what heat gives away.</summary>
    private static double HeatFor(Schedule[] schedules, int jobs, int iterations)
    {
        var secondsPerJob = schedules.Sum(schedule => schedule.Departures[^1].Seconds - schedule.Departures[0].Seconds) / jobs;
        return secondsPerJob * Math.Min(1, Math.Sqrt(iterations / (100.0 * jobs)));
    }

    /// <summary>The schedules that pass nearest to a random visit, and the rest.</summary>
    private Schedule[][] Halves(Schedule[] schedules, SplitMix random)
    {
        var chosen = schedules[random.Below(schedules.Length)].Departures;
        var centre = chosen[random.Below(chosen.Length)].Place;
        Schedule[] sorted = [.. schedules.OrderBy(
            schedule => legs[schedule.Departures[(schedule.Count + 1) / 2].Place, centre].Seconds * (1 + random.Fraction()))];
        return [sorted[..(sorted.Length / 2)], sorted[(sorted.Length / 2)..]];
    }
}
