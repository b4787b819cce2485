using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Generation;

namespace Dispatch.Benchmarks;

/// <summary>
/// The four kinds of scenario that the planner is judged on. Its prices were tuned on seeds from 1,000 up, which these never use.
/// </summary>
internal static class Families
{
    public static (string Name, Func<int, ScenarioRecipe> Recipe)[] All { get; } =
    [
        ("scarce", seed => new() { MeanFreeSeconds = 700, MeanBlockedSeconds = 150 + (50 * (seed % 3)), Tasks = 60 + (20 * (seed % 4)) }),
        ("frequent", seed => new() { MeanFreeSeconds = 100 * (1 + (seed % 3)),
            MeanBlockedSeconds = 100 * (1 + (seed % 3)), Tasks = 60 + (20 * (seed % 4)) }),
        ("busy", _ => new() { MeanFreeSeconds = 700, MeanBlockedSeconds = 200, Tasks = 300 }),
        ("mixed", _ => new() { MeanFreeSeconds = 700, MeanBlockedSeconds = 200, Tasks = 120, MixedDurations = true }),
    ];

    public static Scenario[] Make(IEnumerable<Site> sites, Func<int, ScenarioRecipe> recipe, int seeds, int firstSeed = 1) =>
        [.. sites.Select(site => new ScenarioGenerator(site))
            .SelectMany(_ => Enumerable.Range(firstSeed, seeds), (maker, seed) => maker.Generate(recipe(seed), seed))];
}
