using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Simulation.Generation;

namespace Dispatch.Simulation.Studies;

/// <summary>Runs studies on every core. The results do not depend on how many there are.</summary>
/// <param name="report">Is told, one call at a time, how many runs are done and how many are expected in all.</param>
public sealed class StudyRunner(Action<long, long>? report = null)
{
    private readonly Lock counting = new();
    private long done;
    private long expected;

    public Task<StudyResult> RunAsync(StudyDesign design, CancellationToken cancellation) =>
        design is { MaxLatePercent: not null, Robots: [] }
            ? FleetSizing.SearchAsync(design, this, cancellation)
            : RunAsync(design.ToStudy(), runsToFollow: 0, cancellation);

    internal async Task<StudyResult> RunAsync(Study study, long runsToFollow, CancellationToken cancellation)
    {
        expected = done + study.RunCount + runsToFollow;
        var generators = study.Cells.Select(cell => cell.Site).Distinct().ToDictionary(site => site, site => new ScenarioGenerator(site));
        foreach (var cell in study.Cells)
        {
            generators[cell.Site].RequireChargerFor(cell.Recipe);
        }

        // Seed by seed, so that slow cells are spread evenly and the time left can be foreseen.
        var jobs = (
            from seed in Enumerable.Range(1, study.Seeds)
            from cell in study.Cells
            from variant in study.Variants
            select (Cell: cell, Variant: variant, Seed: seed)).ToArray();
        var runs = new StudyRun[jobs.Length];
        await Parallel.ForAsync(0, jobs.Length, cancellation, (index, stopping) =>
        {
            var (cell, variant, seed) = jobs[index];
            runs[index] = Run(generators[cell.Site], cell, variant, seed, stopping);
            lock (counting)
            {
                report?.Invoke(++done, expected);
            }

            return ValueTask.CompletedTask;
        });
        return new StudyResult(study, runs);
    }

    private static StudyRun Run(ScenarioGenerator generator, Cell cell, Variant variant, int seed, CancellationToken cancellation)
    {
        var scenario = generator.Generate(cell.Recipe with { StateMeans = variant.Learning is null }, cell.ScenarioSeed(seed));
        var curve = new LearningCurve(generator.TaskWindowSeconds(cell.Recipe));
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
            return new StudyRun(cell, variant, seed, Simulator.Run(scenario, options, cancellation).Score, curve.Samples);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            throw new InvalidOperationException($"{cell}, {variant.Name}, seed {seed}: {error.Message}", error);
        }
    }
}
