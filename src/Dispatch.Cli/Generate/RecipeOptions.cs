using System.CommandLine;
using Dispatch.Cli.Options;
using Dispatch.Simulation.Generation;

namespace Dispatch.Cli.Generate;

/// <summary>The options that set the demand, the fleet and the blockages of generated scenarios.</summary>
internal sealed class RecipeOptions
{
    private static readonly ScenarioRecipe Defaults = new();

    private readonly NumberOption<double> tasks = new("--tasks", $"The expected number of tasks. {Defaults.Tasks} by default.");
    private readonly NumberOption<int> robots = new("--robots", $"The size of the fleet. {Defaults.Robots} by default.");

    private readonly NumberOption<int> capacity =
        new("--capacity", $"The loads that a robot carries at once. {Defaults.Capacity} by default.");

    private readonly NumberOption<double> taskWindowSeconds =
        new("--task-window-seconds", $"Holds every deadline. {Defaults.TaskWindowSeconds} by default.");

    private readonly NumberOption<double> meanFreeSeconds =
        new("--mean-free-seconds", "The mean time between blockages. By default, each zone's own.");

    private readonly NumberOption<double> meanBlockedSeconds =
        new("--mean-blocked-seconds", "The mean length of a blockage. By default, each zone's own.");

    private readonly Option<bool> mixedDurations =
        new("--mixed-durations") { Description = "Most blockages are brief and a few last, with the same mean." };

    private readonly Option<bool> hideMeans =
        new("--hide-means") { Description = "Leave the zones' means out, so that the planner has to learn them." };

    private readonly BatteryOptions batteries = new();

    public void AddTo(Command command)
    {
        Option[] inHelpOrder = [tasks, robots, capacity, taskWindowSeconds, meanFreeSeconds, meanBlockedSeconds, mixedDurations, hideMeans];
        foreach (var option in inHelpOrder)
        {
            command.Add(option);
        }

        batteries.AddTo(command);
    }

    /// <returns>A recipe whose values may still be out of range.</returns>
    public ScenarioRecipe Read(ParseResult given) => new()
    {
        Tasks = given.GetValue(tasks) ?? Defaults.Tasks,
        Robots = given.GetValue(robots) ?? Defaults.Robots,
        Capacity = given.GetValue(capacity) ?? Defaults.Capacity,
        TaskWindowSeconds = given.GetValue(taskWindowSeconds) ?? Defaults.TaskWindowSeconds,
        MeanFreeSeconds = given.GetValue(meanFreeSeconds),
        MeanBlockedSeconds = given.GetValue(meanBlockedSeconds),
        MixedDurations = given.GetValue(mixedDurations),
        StateMeans = !given.GetValue(hideMeans),
        Batteries = batteries.Read(given),
    };
}
