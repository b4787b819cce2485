using System.Text.Json;
using Dispatch.Planning;
using Dispatch.Simulation.Generation;

namespace Dispatch.Cli.Options;

/// <summary>Reports the faults of a recipe that was made from options, so that the user sees which option to correct.</summary>
internal static class RecipeFaults
{
    /// <summary>Each option is named after its property, so <c>MeanFreeSeconds</c> is reported as <c>--mean-free-seconds</c>.</summary>
    public static List<InputFault> ByOptionName(ScenarioRecipe recipe) =>
        [.. recipe.Faults().Select(fault => fault with { Field = OptionNameOf(fault.Field) })];

    private static string OptionNameOf(string property) => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(property)}";
}
