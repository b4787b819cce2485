namespace Dispatch.Simulation.Studies.Sensors;

/// <summary>One simulated run of a <see cref="SensorStudy"/>.</summary>
/// <param name="Sample">The seed or the file.</param>
internal sealed record SensorRun(string Sample, SensorPlacement Placement, Score Score);

/// <summary>How the runs with one placement of sensors did.</summary>
/// <param name="Saved">The late tasks saved in each 1,000 tasks, against the same scenarios with no new sensor.</param>
internal sealed record SensorOutcome(SensorPlacement Placement, Score Total, Interval Saved)
{
    public bool SurelySaves => Saved.Low > 0;
}

/// <summary>The zones of one trial, ranked by the late tasks that a sensor on each saves.</summary>
internal sealed class SensorRanking
{
    private const double ChanceOfAnyMiss = 0.05;
    private const double TasksPerFigure = 1000;

    private readonly ILookup<SensorPlacement, SensorRun> runsOfPlacement;

    public SensorRanking(SensorTrial trial, IReadOnlyList<SensorRun> runs)
    {
        Title = trial.Title;
        Runs = runs;
        runsOfPlacement = runs.ToLookup(run => run.Placement);
        Baseline = Score.Sum(ScoresBySample(SensorPlacement.None));
        SampleCount = ScoresBySample(SensorPlacement.None).Count;

        // The best of many zones would often look good by luck alone. So the zones share the chance of a miss (Bonferroni's correction).
        var zones = trial.Zones.Select(zone => OutcomeOf(SensorPlacement.On(zone), ChanceOfAnyMiss / trial.Zones.Count));
        Zones = [.. zones.OrderByDescending(outcome => outcome.Saved.Mean)];
        if (runsOfPlacement.Contains(SensorPlacement.All))
        {
            EveryZone = OutcomeOf(SensorPlacement.All, ChanceOfAnyMiss);
        }
    }

    public string Title { get; }

    public IReadOnlyList<SensorRun> Runs { get; }

    public int SampleCount { get; }

    /// <summary>The total with no new sensor.</summary>
    public Score Baseline { get; }

    /// <summary>The greatest saving comes first.</summary>
    public IReadOnlyList<SensorOutcome> Zones { get; }

    /// <summary>Null if there is only one zone.</summary>
    public SensorOutcome? EveryZone { get; }

    /// <summary>The zones in order, and then all of them together.</summary>
    public IReadOnlyList<SensorOutcome> Outcomes => EveryZone is null ? Zones : [.. Zones, EveryZone];

    private SensorOutcome OutcomeOf(SensorPlacement placement, double chanceOfMiss)
    {
        // Each sample's saving is divided by the mean number of tasks, so that every task counts alike in samples of any size.
        var scores = ScoresBySample(placement);
        var lateSaved = ScoresBySample(SensorPlacement.None).Zip(scores, (without, with) => without.Late - with.Late);
        var savings = lateSaved.Select(saved => Baseline.PerTask(TasksPerFigure * SampleCount * saved));
        return new SensorOutcome(placement, Score.Sum(scores), Interval.Of([.. savings], chanceOfMiss));
    }

    private List<Score> ScoresBySample(SensorPlacement placement) =>
        [.. runsOfPlacement[placement].GroupBy(run => run.Sample, run => run.Score).Select(Score.Sum)];
}
