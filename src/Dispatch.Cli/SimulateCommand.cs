using System.CommandLine;
using Dispatch.Cli.Simulate;
using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Simulation;

namespace Dispatch.Cli;

internal static class SimulateCommand
{
    private static readonly string PolicyNames = string.Join(", ", Policies.ByName.Keys);

    public static Command Create()
    {
        var scenarios = new Argument<string[]>("SCENARIO")
        {
            Description = "Scenario files, or folders of them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var policy = PolicyOption();
        var seed = new NumberOption<int>("--seed", "For the planner's random choices. 0 by default.");
        var traces = new Option<string>("--traces") { Description = "Write each run's events to DIR/<scenario>.jsonl.", HelpName = "DIR" };
        var json = new Option<bool>("--json") { Description = "Print every file's figures and the total as JSON." };
        var threshold = new Option<bool>("--threshold-charging")
        {
            Description = "For comparison: robots work down to their reserve, and then charge until full.",
        };

        // A list of paths would otherwise take a misspelt option for one of them, and the run would go ahead without it.
        scenarios.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => token.Value.StartsWith('-') && !Path.Exists(token.Value)))
            {
                result.AddError($"{Printable.Quote(token.Value)} is neither an option nor a file");
            }
        });

        var command = new Command("simulate", "Runs scenarios in virtual time, and scores them.")
        {
            scenarios, policy, seed, traces, json, threshold,
        };
        command.SetAction(async (given, cancellation) =>
        {
            var planner = new PlannerOptions
            {
                Policy = Choose(given.GetValue(policy)),
                Charging = given.GetValue(threshold) ? ChargingOptions.Threshold : new(),
            };
            var options = new SimulationOptions { Planner = planner, Seed = given.GetValue(seed) ?? 0 };
            var files = ScenarioFiles.Find(given.GetRequiredValue(scenarios));
            var outcomes = await ScenarioFiles.RunAsync(files, options, given.GetValue(traces), cancellation);

            var report = new ScoreReport(outcomes, options);
            foreach (var line in given.GetValue(json) ? [report.AsJson()] : report.AsLines())
            {
                given.InvocationConfiguration.Output.WriteLine(line);
            }

            return ReportFailures(outcomes, given.InvocationConfiguration.Error);
        });
        return command;
    }

    public static Option<string> PolicyOption() =>
        new("--policy") { Description = $"{PolicyNames}. By default, {Policies.Default.Name()}.", HelpName = "NAME" };

    public static Policy Choose(string? name) =>
        name is null ? Policies.Default
        : Policies.ByName.TryGetValue(name, out var policy) ? policy
        : throw new InvalidInputException("--policy", $"there is no policy {Printable.Quote(name)}; choose one of {PolicyNames}");

    /// <returns>The exit code.</returns>
    private static int ReportFailures(FileOutcome[] outcomes, TextWriter errors)
    {
        var messages = outcomes.Select(outcome => outcome.Error).OfType<string>().ToList();
        foreach (var line in messages.SelectMany(message => message.Split('\n')))
        {
            errors.WriteLine($"dispatch: {Printable.Escape(line)}");
        }

        if (messages.Count > 0 && messages.Count < outcomes.Length)
        {
            errors.WriteLine($"dispatch: {messages.Count} of {outcomes.Length} scenarios failed; the total is of the others");
        }

        return messages.Count == 0 ? 0 : 1;
    }
}
