using System.CommandLine;
using System.CommandLine.Parsing;
using Dispatch.Cli.Options;
using Dispatch.Cli.Output;
using Dispatch.Cli.Simulate;
using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Simulation;

namespace Dispatch.Cli;

/// <summary><c>dispatch simulate</c> runs scenario files in virtual time, and prints their scores.</summary>
internal static class SimulateCommand
{
    private static readonly Argument<string[]> Scenarios = new("SCENARIO")
    {
        Description = "Scenario files, or folders of them.",
        Arity = ArgumentArity.OneOrMore,
        Validators = { RefuseUnknownOptions },
    };

    private static readonly PolicyOption Policy = new();
    private static readonly NumberOption<int> Seed = new("--seed", "For the planner's random choices. 0 by default.");

    private static readonly Option<string> TraceFolder = new("--traces")
    {
        Description = "Write each run's events to DIR/<scenario>.jsonl.",
        HelpName = "DIR",
    };

    private static readonly Option<bool> Json = new("--json") { Description = "Print every file's figures and the total as JSON." };

    private static readonly Option<bool> ThresholdCharging = new("--threshold-charging")
    {
        Description = "For comparison: robots work down to their reserve, and then charge until full.",
    };

    public static Command Create()
    {
        var command = new Command("simulate", "Runs scenarios in virtual time, and scores them.")
        {
            Scenarios, Policy, Seed, TraceFolder, Json, ThresholdCharging,
        };
        command.SetAction(RunAsync);
        return command;
    }

    /// <returns>The exit code.</returns>
    private static async Task<int> RunAsync(ParseResult given, CancellationToken cancellation)
    {
        var planner = new PlannerOptions
        {
            Policy = Policy.Read(given),
            Charging = given.GetValue(ThresholdCharging) ? ChargingOptions.Threshold : new ChargingOptions(),
        };
        var options = new SimulationOptions { Planner = planner, Seed = given.GetValue(Seed) ?? 0 };
        var files = ScenarioFiles.Find(given.GetRequiredValue(Scenarios));
        var outcomes = await ScenarioFiles.RunAsync(files, options, given.GetValue(TraceFolder), cancellation);

        var report = new ScoreReport(outcomes, options);
        if (given.GetValue(Json))
        {
            report.PrintJson();
        }
        else
        {
            report.PrintTable();
        }

        report.PrintFailures();
        return report.HasFailures ? ExitCodes.Failed : ExitCodes.Succeeded;
    }

    /// <summary>The list of paths would otherwise take a misspelt option for a path, and the run would go ahead without it.</summary>
    private static void RefuseUnknownOptions(ArgumentResult result)
    {
        foreach (var token in result.Tokens)
        {
            if (token.Value.StartsWith('-') && !Path.Exists(token.Value))
            {
                result.AddError($"{Printable.Quote(token.Value)} is neither an option nor a file");
            }
        }
    }
}
