using System.CommandLine;
using Dispatch.Cli.Options;
using Dispatch.Cli.Output;
using Dispatch.Cli.Replay;
using Dispatch.Cli.Simulate;
using Dispatch.Formats.Maps;
using Dispatch.Formats.TaskLists;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Simulation;
using Dispatch.Simulation.Generation;

namespace Dispatch.Cli;

/// <summary><c>dispatch replay</c> simulates a ward's task list with a drawn fleet and drawn blockages, and prints the score.</summary>
internal static class ReplayCommand
{
    private static readonly ScenarioRecipe Defaults = new();

    private static readonly Argument<string> ListFile = new("LIST") { Description = "A CSV or xlsx file of tasks." };

    private static readonly Option<string> SiteFile = new("--site")
    {
        Description = "A site, or a map to import.",
        HelpName = "FILE",
        Required = true,
    };

    private static readonly NumberOption<int> Robots = new("--robots", "The size of the fleet.") { Required = true };

    private static readonly NumberOption<int> Capacity =
        new("--capacity", $"The loads that a robot carries at once. {Defaults.Capacity} by default.");

    private static readonly PolicyOption Policy = new();
    private static readonly NumberOption<int> Seed = new("--seed", "For the blockages, the robots' starts and the planner. 0 by default.");
    private static readonly ListOptions Reading = new();
    private static readonly BatteryOptions Batteries = new();

    public static Command Create()
    {
        var command = new Command("replay", "Simulates a list of tasks with a fleet of your choice, and scores it.")
        {
            ListFile, SiteFile, Robots, Capacity, Policy, Seed,
        };
        Reading.AddTo(command);
        Batteries.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult given, CancellationToken cancellation)
    {
        var recipe = ReadRecipe(given);
        var options = new SimulationOptions
        {
            Planner = new PlannerOptions { Policy = Policy.Read(given) },
            Seed = given.GetValue(Seed) ?? 0,
        };
        var listOptions = Reading.Read(given) with { LargestCapacity = recipe.Capacity };

        var map = MapImporter.ImportFile(given.GetRequiredValue(SiteFile));
        StandardError.WriteWarnings(map.Warnings);
        var listFile = given.GetRequiredValue(ListFile);
        var list = TaskList.ReadFileWithNotes(listFile, new SiteGraph(map.Site), listOptions);
        WriteNotes(list);
        var generator = new ScenarioGenerator(map.Site);
        var scenario = generator.Surround(ReplayTasks.From(list.Tasks, recipe.Capacity), recipe, options.Seed);

        // The run is moved off this thread, so that System.CommandLine can wait for either its end or Ctrl+C.
        var result = await Task.Run(() => Simulator.Run(scenario, options, cancellation), cancellation);
        new ScoreReport([new FileOutcome(listFile, result.Score)], options).PrintTable();
    }

    private static void WriteNotes(TaskListReading list)
    {
        foreach (var interpretation in list.ReadAs)
        {
            Console.Error.WriteLine($"Read '{interpretation.Text}' as {interpretation.Meaning}");
        }

        foreach (var leftOut in list.LeftOut)
        {
            Console.Error.WriteLine($"Left out: {leftOut}");
        }

        StandardError.WriteWarnings(list.Warnings);
    }

    private static ScenarioRecipe ReadRecipe(ParseResult given)
    {
        var recipe = new ScenarioRecipe
        {
            Robots = given.GetValue(Robots) ?? 0,
            Capacity = given.GetValue(Capacity) ?? Defaults.Capacity,
            Batteries = Batteries.Read(given),
        };
        InvalidInputException.ThrowIfAny(RecipeFaults.ByOptionName(recipe));
        return recipe;
    }
}
