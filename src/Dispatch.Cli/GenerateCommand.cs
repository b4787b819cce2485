using System.CommandLine;
using System.Text.Json;
using Dispatch.Cli.Simulate;
using Dispatch.Formats.Maps;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Simulation.Generation;

namespace Dispatch.Cli;

internal static class GenerateCommand
{
    private const int DefaultSeeds = 10;
    private const int MostSeeds = 100_000;

    private static readonly ScenarioRecipe Usual = new();

    public static Command Create()
    {
        var site = new Argument<string>("SITE") { Description = "A site, or any map that can be imported." };
        var output = new Option<string>("--out") { Description = "Write to DIR/<site>-<seed>.json.", HelpName = "DIR", Required = true };
        var seeds = new NumberOption<int>("--seeds", $"One scenario for each seed from 1 to N. {DefaultSeeds} by default.");
        var tasks = new NumberOption<double>("--tasks", $"The expected number of tasks. {Usual.Tasks} by default.");
        var robots = new NumberOption<int>("--robots", $"The size of the fleet. {Usual.Robots} by default.");
        var capacity = new NumberOption<int>("--capacity", $"The loads that a robot carries at once. {Usual.Capacity} by default.");
        var window = new NumberOption<double>("--task-window-seconds", $"Holds every deadline. {Usual.TaskWindowSeconds} by default.");
        var free = new NumberOption<double>("--mean-free-seconds", "The mean time between blockages. By default, each zone's own.");
        var blocked = new NumberOption<double>("--mean-blocked-seconds", "The mean length of a blockage. By default, each zone's own.");
        var mixed = new Option<bool>("--mixed-durations") { Description = "Most blockages are brief and a few last, with the same mean." };
        var hide = new Option<bool>("--hide-means") { Description = "Leave the zones' means out, so that the planner has to learn them." };

        var command = new Command("generate", "Draws random scenarios for a site.")
        {
            site, output, seeds, tasks, robots, capacity, window, free, blocked, mixed, hide,
        };
        var batteries = new BatteryOptions();
        batteries.AddTo(command);
        command.SetAction((given, cancellation) =>
        {
            var recipe = new ScenarioRecipe
            {
                Tasks = given.GetValue(tasks) ?? Usual.Tasks,
                Robots = given.GetValue(robots) ?? Usual.Robots,
                Capacity = given.GetValue(capacity) ?? Usual.Capacity,
                TaskWindowSeconds = given.GetValue(window) ?? Usual.TaskWindowSeconds,
                MeanFreeSeconds = given.GetValue(free),
                MeanBlockedSeconds = given.GetValue(blocked),
                MixedDurations = given.GetValue(mixed),
                StateMeans = !given.GetValue(hide),
                Batteries = batteries.Read(given),
            };
            var count = given.GetValue(seeds) ?? DefaultSeeds;
            InvalidInputException.ThrowIfAny(Faults(recipe, count));
            var (siteFile, folder) = (given.GetRequiredValue(site), given.GetRequiredValue(output));
            return RunAsync(siteFile, folder, recipe, count, given.InvocationConfiguration, cancellation);
        });
        return command;
    }

    private static IEnumerable<InputFault> Faults(ScenarioRecipe recipe, int seeds) => recipe.Faults()
        .Select(fault => fault with { Field = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(fault.Field)}" })
        .Concat(seeds is >= 1 and <= MostSeeds ? [] : [new InputFault("--seeds", $"must be from 1 to {MostSeeds}, not {seeds}")]);

    private static async Task RunAsync(
        string siteFile, string folder, ScenarioRecipe recipe, int seeds, InvocationConfiguration console, CancellationToken cancellation)
    {
        var map = MapImporter.ImportFile(siteFile);
        var generator = new ScenarioGenerator(map.Site);
        List<string> warnings = [.. map.Warnings];
        if (map.Site.Zones.Count == 0)
        {
            warnings.Add("The site has no zones, so nothing blocks in these scenarios.");
        }

        if (generator.TaskWindowSeconds(recipe) is var windowSeconds && windowSeconds > recipe.TaskWindowSeconds)
        {
            warnings.Add($"The task window was lengthened to {windowSeconds:0} seconds, twice the site's default deadline.");
        }

        generator.RequireChargerFor(recipe);
        warnings.ForEach(warning => console.Error.WriteLine($"Warning: {warning}"));
        OutputFolder.Create("--out", folder);
        await Parallel.ForAsync(1, seeds + 1, cancellation, (seed, _) =>
        {
            var file = Path.Combine(folder, $"{Path.GetFileNameWithoutExtension(siteFile)}-{seed}.json");
            OutputFile.Write(file, ScenarioJson.Write(generator.Generate(recipe, seed)));
            return ValueTask.CompletedTask;
        });
        console.Output.WriteLine($"Wrote {seeds} {(seeds == 1 ? "scenario" : "scenarios")} to {Printable.Escape(folder)}.");
    }
}
