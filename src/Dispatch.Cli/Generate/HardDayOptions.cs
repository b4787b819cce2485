using System.CommandLine;
using Dispatch.Cli.Options;
using Dispatch.Simulation.Generation;

namespace Dispatch.Cli.Generate;

/// <summary>The options that add priorities, closures, hold-ups and sensors to generated scenarios.</summary>
internal sealed class HardDayOptions
{
    private static readonly ScenarioRecipe Defaults = new();

    private readonly NumberOption<double> urgentShare = new("--urgent-share", "The share of tasks that are urgent, from 0 to 1.");
    private readonly NumberOption<double> statShare = new("--stat-share", "The share of tasks that are stat, from 0 to 1.");
    private readonly NumberOption<int> closures = new("--closures", "How many times staff close a zone or an edge.");

    private readonly NumberOption<double> meanClosureSeconds =
        new("--mean-closure-seconds", $"The mean length of a closure. {Defaults.MeanClosureSeconds} by default.");

    private readonly NumberOption<int> holdUps = new("--hold-ups", "How many times a robot is stuck, without the planner being told.");

    private readonly NumberOption<double> meanHoldUpSeconds =
        new("--mean-hold-up-seconds", $"The mean length of a hold-up. {Defaults.MeanHoldUpSeconds} by default.");

    private readonly NumberOption<double> sensorShare = new("--sensor-share", "The share of zones that have a sensor, from 0 to 1.");

    public void AddTo(Command command)
    {
        Option[] inHelpOrder = [urgentShare, statShare, closures, meanClosureSeconds, holdUps, meanHoldUpSeconds, sensorShare];
        foreach (var option in inHelpOrder)
        {
            command.Add(option);
        }
    }

    public ScenarioRecipe ApplyTo(ScenarioRecipe recipe, ParseResult given) => recipe with
    {
        UrgentShare = given.GetValue(urgentShare) ?? recipe.UrgentShare,
        StatShare = given.GetValue(statShare) ?? recipe.StatShare,
        Closures = given.GetValue(closures) ?? recipe.Closures,
        MeanClosureSeconds = given.GetValue(meanClosureSeconds) ?? recipe.MeanClosureSeconds,
        HoldUps = given.GetValue(holdUps) ?? recipe.HoldUps,
        MeanHoldUpSeconds = given.GetValue(meanHoldUpSeconds) ?? recipe.MeanHoldUpSeconds,
        SensorShare = given.GetValue(sensorShare) ?? recipe.SensorShare,
    };
}
