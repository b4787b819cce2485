using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Simulation;
using Dispatch.Simulation.Generation;

namespace Dispatch.Benchmarks;

/// <summary>What a run under expected-wait costs at the thesis's size, and at ten times its tasks and duration.</summary>
internal static class SimulationSpeed
{
    private const int Seeds = 20;

    private static readonly SimulationOptions Options = new() { Planner = new() { Policy = Policy.ExpectedWait } };

    public static void Run()
    {
        Console.WriteLine("| site | tasks | ms a run | simulated s per s | MB allocated a run | cost ratio |\n|---|---|---|---|---|---|");
        foreach (var site in SampleSites.Both)
        {
            var generator = new ScenarioGenerator(site);
            var thesis = new ScenarioRecipe();
            Scenario[][] sizes =
                [Make(thesis), Make(thesis with { Tasks = 10 * thesis.Tasks, TaskWindowSeconds = 10 * thesis.TaskWindowSeconds })];
            Measure.Warm(() => Simulate(sizes[0]));
            var seconds = Measure.MedianSeconds(7, () => Simulate(sizes[0]), () => Simulate(sizes[1]));
            foreach (var (size, scenarios) in sizes.Index())
            {
                var (score, bytes) = (Simulate(scenarios), Measure.AllocatedBytes(() => Simulate(scenarios)));
                Console.WriteLine(
                    $"| {site.Name} | {score.Tasks / Seeds} | {1000 * seconds[size] / Seeds:F1} | {score.SimulatedSeconds / seconds[size]:N0} "
                    + $"| {bytes / 1e6 / Seeds:F1} | {seconds[size] / seconds[0]:F1} |");
            }

            Scenario[] Make(ScenarioRecipe recipe) => [.. Enumerable.Range(1, Seeds).Select(seed => generator.Generate(recipe, seed))];
        }
    }

    private static Score Simulate(Scenario[] scenarios) => Score.Sum(scenarios.Select(scenario => Simulator.Run(scenario, Options).Score));
}
