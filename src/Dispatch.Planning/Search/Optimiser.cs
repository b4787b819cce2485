namespace Dispatch.Planning.Search;

/// <summary>
/// Improves a fleet's schedules by running <see cref="NeighbourhoodSearch"/>, which moves jobs (tasks) about, for a given number of steps.
/// </summary>
/// <remarks>
/// A small fleet gets one search. A large fleet is split in two several times over, and each time both halves are searched at once. There
/// are always two halves, whatever the machine, so the result depends on the seed and the number of steps alone. A search's temperature is
/// the most that a step may raise the cost and still be kept. It falls to 0 by the end.
/// </remarks>
/// <param name="minGain">What the schedules must gain over the best ones so far to replace them.</param>
/// <param name="pace">If given, a search takes no more steps than are likely to fit in its time.</param>
internal sealed class Optimiser(LegTable legs, Objective objective, double minGain, SearchPace? pace = null)
{
    private const int MinJobsToSplit = 100;
    private const int MinRobotsToSplit = 8;
    private const int MinSplits = 3;
    private const int StepsPerJobAndSplit = 4;

    // Two threads can share the table of legs (travel times) only if all are measured beforehand, and that must cost little beside the
    // search and its time.
    private const long MaxLegsPerStep = 1500;
    private const long MaxLegs = 1_200_000;

    // A search with this many steps for each job starts at the full temperature.
    private const double StepsPerJobForFullTemperature = 100;

    /// <param name="jobCount">The number of jobs in the round, those that are in no schedule included.</param>
    public void Improve(Schedule[] schedules, int jobCount, int iterations, ulong seed, CancellationToken timeIsUp)
    {
        var scheduledJobs = schedules.Sum(schedule => schedule.JobCount);
        if (scheduledJobs == 0 || iterations == 0)
        {
            return;
        }

        var steps = pace?.StepsThatFit(iterations) ?? iterations;
        var stepsTaken = Search(schedules, jobCount, scheduledJobs, steps, new SplitMix(seed), timeIsUp);
        pace?.Record(stepsTaken, wasCutOff: timeIsUp.IsCancellationRequested);
    }

    /// <returns>The number of steps taken.</returns>
    private int Search(Schedule[] schedules, int jobCount, int scheduledJobs, int iterations, SplitMix random, CancellationToken timeIsUp)
    {
        if (IsWorthSplitting(schedules.Length, scheduledJobs, iterations))
        {
            return SearchInHalves(schedules, jobCount, scheduledJobs, iterations, random, timeIsUp);
        }

        var search = new NeighbourhoodSearch(schedules, jobCount, legs, objective, random);
        search.Run(iterations, StartTemperature(schedules, scheduledJobs, iterations), lastTemperature: 0, minGain, timeIsUp);
        return search.StepsTaken;
    }

    /// <summary>
    /// The mean time that a job takes. A short search starts lower, since it has too few steps to recover from large rises in cost.
    /// </summary>
    private static double StartTemperature(Schedule[] schedules, int scheduledJobs, int iterations)
    {
        var busySeconds = schedules.Sum(schedule => schedule.Departures[^1].Seconds - schedule.Departures[0].Seconds);
        var shareOfFullBudget = iterations / (StepsPerJobForFullTemperature * scheduledJobs);
        return busySeconds / scheduledJobs * Math.Min(1, Math.Sqrt(shareOfFullBudget));
    }

    private bool IsWorthSplitting(int robotCount, int scheduledJobs, int iterations)
    {
        var isLarge = scheduledJobs >= MinJobsToSplit && robotCount >= MinRobotsToSplit;
        var legCount = (long)legs.PlaceCount * legs.PlaceCount;
        return isLarge && legCount <= Math.Min(MaxLegs, MaxLegsPerStep * iterations);
    }

    private int SearchInHalves(
        Schedule[] schedules, int jobCount, int scheduledJobs, int iterations, SplitMix random, CancellationToken timeIsUp)
    {
        legs.MeasureAll(timeIsUp);
        var startTemperature = StartTemperature(schedules, scheduledJobs, iterations);
        var splits = Math.Max(MinSplits, iterations / (scheduledJobs * StepsPerJobAndSplit));
        var iterationsPerHalf = iterations / splits / 2;
        var threads = new ParallelOptions { TaskScheduler = TaskScheduler.Current };
        var stepsTaken = 0;
        for (var split = 0; split < splits && !timeIsUp.IsCancellationRequested; split++)
        {
            // The temperature falls evenly over all the splits.
            var firstTemperature = startTemperature * (splits - split) / splits;
            var lastTemperature = startTemperature * (splits - split - 1) / splits;
            var searches = Array.ConvertAll(
                SplitInHalves(schedules, random),
                half => new NeighbourhoodSearch(half, jobCount, legs, objective, new SplitMix(random.Next())));
            Parallel.ForEach(
                searches,
                threads,
                search => search.Run(iterationsPerHalf, firstTemperature, lastTemperature, minGain, timeIsUp));
            stepsTaken += searches.Sum(search => search.StepsTaken);
        }

        return stepsTaken;
    }

    /// <summary>
    /// Splits the fleet by area, since robots that work near one another can trade jobs. One half is the schedules whose middle visits are
    /// nearest to a random visit, give or take some noise.
    /// </summary>
    private Schedule[][] SplitInHalves(Schedule[] schedules, SplitMix random)
    {
        var departures = schedules[random.Below(schedules.Length)].Departures;
        var centre = departures[random.Below(departures.Length)].Place;
        Schedule[] nearestFirst = [.. schedules.OrderBy(NoisySecondsToCentre)];
        var half = nearestFirst.Length / 2;
        return [nearestFirst[..half], nearestFirst[half..]];

        double NoisySecondsToCentre(Schedule schedule)
        {
            var middle = schedule.Departures[(schedule.VisitCount + 1) / 2].Place;
            return legs[middle, centre].Seconds * (1 + random.Fraction());
        }
    }
}
