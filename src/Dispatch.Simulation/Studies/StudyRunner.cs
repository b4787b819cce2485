using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Generation;

namespace Dispatch.Simulation.Studies;

/// <summary>Runs studies on every core. The results do not depend on the number of cores.</summary>
/// <remarks>
/// A study has a simulated run for each cell (a site with its blockages, demand and fleet), variant (a way to plan) and seed.
/// </remarks>
/// <param name="report">Is told, one call at a time, how many runs are done and how many are expected in all.</param>
public sealed class StudyRunner(Action<long, long>? report = null)
{
    private readonly Lock progressLock = new();
    private long runsDone;
    private long runsExpected;

    public Task<StudyResult> RunAsync(StudyDesign design, CancellationToken cancellation)
    {
        if (design.MaxLatePercent is { } maxLatePercent && design.Robots.Count == 0)
        {
            return FleetSizing.SearchAsync(design, maxLatePercent, this, cancellation);
        }

        return RunAsync(design.ToStudy(), runsToFollow: 0, cancellation);
    }

    /// <param name="runsToFollow">How many runs the caller expects to ask for later, which the reports of progress include.</param>
    internal async Task<StudyResult> RunAsync(Study study, long runsToFollow, CancellationToken cancellation)
    {
        runsExpected = runsDone + study.RunCount + runsToFollow;
        var generatorOfSite = CreateGenerators(study);
        var jobs = ListJobs(study);
        var runs = new StudyRun[jobs.Count];
        await Parallel.ForAsync(0, jobs.Count, cancellation, (index, stopping) =>
        {
            var job = jobs[index];
            runs[index] = Run(job, generatorOfSite[job.Cell.Site], stopping);
            ReportRunDone();
            return ValueTask.CompletedTask;
        });
        return new StudyResult(study, runs);
    }

    /// <exception cref="InvalidInputException">A site cannot serve its cells. That is found out before the first run.</exception>
    private static Dictionary<Site, ScenarioGenerator> CreateGenerators(Study study)
    {
        var sites = study.Cells.Select(cell => cell.Site).Distinct();
        var generatorOfSite = sites.ToDictionary(site => site, site => new ScenarioGenerator(site));
        foreach (var cell in study.Cells)
        {
            generatorOfSite[cell.Site].RequireChargerFor(cell.Recipe);
        }

        return generatorOfSite;
    }

    /// <summary>The jobs go seed by seed, so that slow cells are spread evenly and the time left can be foreseen.</summary>
    private static List<Job> ListJobs(Study study)
    {
        var jobs =
            from seed in Enumerable.Range(1, study.Seeds)
            from cell in study.Cells
            from variant in study.Variants
            select new Job(cell, variant, seed);
        return [.. jobs];
    }

    private static StudyRun Run(Job job, ScenarioGenerator generator, CancellationToken cancellation)
    {
        var (cell, variant, seed) = job;
        var recipe = cell.Recipe with { StateMeans = variant.Learning is null };
        var scenario = generator.Generate(recipe, cell.ScenarioSeed(seed));
        var curve = new LearningCurve(generator.TaskWindowSeconds(recipe));
        var options = new SimulationOptions
        {
            Planner = new PlannerOptions { Policy = variant.Policy },
            Seed = seed,
            ToldRates = variant.Tell?.Invoke(cell.Rates ?? ZoneRates.Assumed),
        };
        if (variant.Learning is { } learning)
        {
            options = options with { Estimation = learning, AfterPlan = (now, _, zones) => curve.Record(now, zones) };
        }

        try
        {
            var result = Simulator.Run(scenario, options, cancellation);
            return new StudyRun(cell, variant, seed, result.Score, curve.Finish());
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw new InvalidOperationException($"{cell}, {variant.Name}, seed {seed}: {error.Message}", error);
        }
    }

    private void ReportRunDone()
    {
        lock (progressLock)
        {
            runsDone++;
            report?.Invoke(runsDone, runsExpected);
        }
    }

    /// <summary>A run that is still to be made.</summary>
    private readonly record struct Job(Cell Cell, Variant Variant, int Seed);
}
