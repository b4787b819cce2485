using Dispatch.Planning;

namespace Dispatch.Simulation.Studies.Sensors;

/// <summary>
/// Finds which zones are worth a sensor. Each scenario is run as it is, with a sensor on each zone in turn, and with one on every zone.
/// </summary>
internal sealed class SensorStudy
{
    private readonly IReadOnlyList<SensorTrial> trials;

    /// <exception cref="InvalidInputException">A site has no zone to put a sensor on, or the study is too large.</exception>
    public SensorStudy(StudyDesign design, IReadOnlyList<SensorTrial> trials)
    {
        Design = design;
        this.trials = trials;
        if (trials.FirstOrDefault(trial => trial.Zones.Count == 0) is { } bare)
        {
            throw new InvalidInputException(
                Printable.Escape(bare.Title), "has no zone without a sensor; add the doors and lifts to compare to the site's zones");
        }

        RunCount = trials.Sum(trial => (long)PlacementsOf(trial).Count * trial.Scenarios.Count);
        if (RunCount > StudyDesign.MaxRuns)
        {
            throw new InvalidInputException(design.Name, $"would take more than {StudyDesign.MaxRuns} runs; ask for fewer seeds");
        }
    }

    public StudyDesign Design { get; }

    public Policy Policy => Design.Policies[0];

    public long RunCount { get; }

    /// <summary>Runs on every core. The results do not depend on the number of cores.</summary>
    /// <param name="report">Is told, one call at a time, how many runs are done and how many there are in all.</param>
    public async Task<IReadOnlyList<SensorRanking>> RunAsync(Action<long, long>? report, CancellationToken cancellation)
    {
        var jobs = (
            from trial in trials
            from scenario in trial.Scenarios
            from placement in PlacementsOf(trial)
            select new Job(trial, scenario, placement)).ToList();
        var runs = new SensorRun[jobs.Count];
        var progressLock = new Lock();
        var runsDone = 0;
        await Parallel.ForAsync(0, jobs.Count, cancellation, (index, stopping) =>
        {
            runs[index] = Run(jobs[index], stopping);
            lock (progressLock)
            {
                runsDone++;
                report?.Invoke(runsDone, RunCount);
            }

            return ValueTask.CompletedTask;
        });

        var runsByTrial = jobs.Zip(runs).GroupBy(pair => pair.First.Trial, pair => pair.Second);
        return [.. runsByTrial.Select(trialRuns => new SensorRanking(trialRuns.Key, [.. trialRuns]))];
    }

    private static List<SensorPlacement> PlacementsOf(SensorTrial trial)
    {
        List<SensorPlacement> placements = [SensorPlacement.None, .. trial.Zones.Select(SensorPlacement.On)];
        if (trial.Zones.Count > 1)
        {
            placements.Add(SensorPlacement.All);
        }

        return placements;
    }

    private SensorRun Run(Job job, CancellationToken cancellation)
    {
        var scenario = job.Scenario.Make();
        var equipped = scenario with { Sensors = [.. scenario.Sensors, .. job.Trial.Zones.Where(job.Placement.Covers)] };
        var options = new SimulationOptions { Planner = new PlannerOptions { Policy = Policy }, Seed = job.Scenario.Seed };
        try
        {
            return new SensorRun(job.Scenario.Sample, job.Placement, Simulator.Run(equipped, options, cancellation).Score);
        }
        catch (InvalidInputException error)
        {
            throw error.InFile(Printable.Escape($"{job.Trial.Title}, {job.Scenario.Sample}"));
        }
    }

    /// <summary>A run that is still to be made.</summary>
    private sealed record Job(SensorTrial Trial, TrialScenario Scenario, SensorPlacement Placement);
}
