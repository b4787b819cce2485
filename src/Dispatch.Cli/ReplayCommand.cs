using System.CommandLine;
using Dispatch.Cli.Simulate;
using Dispatch.Formats.Maps;
using Dispatch.Formats.Scenarios;
using Dispatch.Formats.TaskLists;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Simulation;
using Dispatch.Simulation.Generation;

namespace Dispatch.Cli;

internal static class ReplayCommand
{
    private static readonly ScenarioRecipe Usual = new();

    public static Command Create()
    {
        var names = OptionNames.CommandLine;
        var list = new Argument<string>("LIST") { Description = "A CSV or xlsx file of tasks." };
        var site = new Option<string>("--site") { Description = "A site, or a map to import.", HelpName = "FILE", Required = true };
        var robots = new NumberOption<int>("--robots", "The size of the fleet.") { Required = true };
        var capacity = new NumberOption<int>("--capacity", $"The loads that a robot carries at once. {Usual.Capacity} by default.");
        var policy = SimulateCommand.PolicyOption();
        var seed = new NumberOption<int>("--seed", "For the blockages, the robots' starts and the planner. 0 by default.");
        var timeZone = new Option<string>(names.TimeZone) { Description = "For local times, such as Europe/Amsterdam.", HelpName = "ZONE" };
        var dateOrder = new Option<string>(names.DateOrder) { Description = "Where the dates do not decide it.", HelpName = "dmy|mdy" };
        var codePage = new Option<string>(names.CodePage) { Description = "If it is not Unicode. 1252 by default.", HelpName = "N" };

        var command = new Command("replay", "Simulates a list of tasks with a fleet of your choice, and scores it.")
        {
            list, site, robots, capacity, policy, seed, timeZone, dateOrder, codePage,
        };
        var batteries = new BatteryOptions();
        batteries.AddTo(command);
        command.SetAction((given, cancellation) =>
        {
            var recipe = Usual with
            {
                Robots = given.GetValue(robots) ?? 0,
                Capacity = given.GetValue(capacity) ?? Usual.Capacity,
                Batteries = batteries.Read(given),
            };
            InvalidInputException.ThrowIfAny(recipe.Faults().Select(fault => fault with { Field = $"--{fault.Field.ToLowerInvariant()}" }));
            var planner = new PlannerOptions { Policy = SimulateCommand.Choose(given.GetValue(policy)) };
            var options = new SimulationOptions { Planner = planner, Seed = given.GetValue(seed) ?? 0 };
            var reading = TaskListOptions.Parse(names, given.GetValue(timeZone), given.GetValue(dateOrder), given.GetValue(codePage));

            var (file, map) = (given.GetRequiredValue(list), MapImporter.ImportFile(given.GetRequiredValue(site)));
            foreach (var warning in map.Warnings)
            {
                given.InvocationConfiguration.Error.WriteLine($"Warning: {warning}");
            }

            var rows = TaskList.ReadFile(file, new SiteGraph(map.Site), reading);
            var scenario = new ScenarioGenerator(map.Site).Surround(Schedule(rows, recipe.Capacity), recipe, options.Seed);
            return Task.Run(() => Run(file, scenario, options, given.InvocationConfiguration.Output, cancellation), cancellation);
        });
        return command;
    }

    private static void Run(string file, Scenario scenario, SimulationOptions options, TextWriter output, CancellationToken cancellation)
    {
        var outcome = new FileOutcome(file, Simulator.Run(scenario, options, cancellation).Score);
        foreach (var line in new ScoreReport([outcome], options).AsLines())
        {
            output.WriteLine(line);
        }
    }

    /// <summary>Counts time from the first request. In a list with no times at all, everything is requested at once.</summary>
    private static List<ScenarioTask> Schedule(IReadOnlyList<ListedTask> rows, int capacity)
    {
        var start = rows.Min(row => row.ReadyAt < row.RequestedAt ? row.ReadyAt : Release(row));
        InvalidInputException.ThrowIfAny(rows.Count == 0 ? [new("LIST", "has no tasks")] : rows.SelectMany(Faults));
        return [.. rows.Select(row => new ScenarioTask(
            row.Id, row.Pickup, row.Dropoff, Seconds(Release(row)) ?? 0, Seconds(row.Deadline), row.Load, row.Priority,
            Seconds(row.ReadyAt), row.LoadSeconds ?? 0, row.UnloadSeconds ?? 0))];

        static DateTimeOffset? Release(ListedTask row) => row.RequestedAt ?? row.ReadyAt;

        double? Seconds(DateTimeOffset? time) => (time - start)?.TotalSeconds;

        IEnumerable<InputFault> Faults(ListedTask row)
        {
            if (Release(row) is null && (start ?? row.Deadline) is not null)
            {
                yield return new($"row {row.Row}, requestedAt", "is needed, or else readyAt, to place the task among the list's times");
            }

            if (row.Load > capacity)
            {
                yield return new($"row {row.Row}, load", $"{row.Load} is more than a robot carries; raise --capacity from {capacity}");
            }
        }
    }
}
