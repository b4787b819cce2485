using Dispatch.Cli.Output;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Generation;

namespace Dispatch.Cli.Generate;

/// <summary>Draws the scenarios of one site and recipe, and writes each to a file of its own.</summary>
internal sealed class ScenarioWriter
{
    private readonly Site site;
    private readonly ScenarioRecipe recipe;
    private readonly ScenarioGenerator generator;

    /// <exception cref="InvalidInputException">The site cannot serve the recipe.</exception>
    public ScenarioWriter(Site site, ScenarioRecipe recipe)
    {
        this.site = site;
        this.recipe = recipe;
        generator = new ScenarioGenerator(site);
        generator.RequireChargerFor(recipe);
    }

    /// <summary>The ways in which the scenarios may differ from what the user expects.</summary>
    public IEnumerable<string> Warnings()
    {
        if (site.Zones.Count == 0)
        {
            yield return "The site has no zones, so nothing blocks in these scenarios.";
        }

        var windowSeconds = generator.TaskWindowSeconds(recipe);
        if (windowSeconds > recipe.TaskWindowSeconds)
        {
            yield return $"The task window was lengthened to {windowSeconds:0} seconds, twice the site's default deadline.";
        }
    }

    /// <summary>Writes a file for each seed from 1 up, on every core.</summary>
    public Task WriteAsync(string folder, string filePrefix, int seedCount, CancellationToken cancellation) =>
        Parallel.ForAsync(1, seedCount + 1, cancellation, (seed, _) =>
        {
            var scenario = generator.Generate(recipe, seed);
            OutputFile.Write(Path.Combine(folder, $"{filePrefix}-{seed}.json"), ScenarioJson.Write(scenario));
            return ValueTask.CompletedTask;
        });
}
