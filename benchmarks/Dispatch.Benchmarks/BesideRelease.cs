using System.Diagnostics;
using System.Text.Json.Nodes;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Charging;
using Dispatch.Simulation.Generation;
using Dispatch.Simulation.Studies;

namespace Dispatch.Benchmarks;

/// <summary>Runs <c>dispatch simulate</c> of two builds on the same files, and compares their late tasks and their times.</summary>
internal static class BesideRelease
{
    private const int Rounds = 3;
    private const string DefaultPolicy = "adaptive";

    private static readonly ScenarioRecipe Day =
        new() { Tasks = 2000, TaskWindowSeconds = 86_400, Batteries = new BatteryRates(20, 4, 45) };

    public static void Run(string release, string program)
    {
        Console.WriteLine("| scenarios | files | late: release, this build | difference, points | release, s | this build, s | ratio |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var (name, scenarios, policy) in Cases())
        {
            var folder = Directory.CreateTempSubdirectory("dispatch-benchmark-");
            try
            {
                foreach (var (index, scenario) in scenarios.Index())
                {
                    File.WriteAllText(Path.Combine(folder.FullName, $"{index}.json"), ScenarioJson.Write(scenario));
                }

                string[] arguments = ["simulate", folder.FullName, "--policy", policy, "--json"];
                Console.WriteLine($"| {name} | {scenarios.Length} | {Compare(release, program, arguments)} |");
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }
    }

    private static IEnumerable<(string Name, Scenario[] Scenarios, string Policy)> Cases()
    {
        var sites = SampleSites.Both;
        foreach (var (name, recipe) in Families.All)
        {
            yield return (name, Families.Make(sites, recipe, seeds: 100), DefaultPolicy);
        }

        yield return ("means hidden", Families.Make(sites, _ => new() { StateMeans = false }, seeds: 100), DefaultPolicy);
        yield return ("a day with batteries", Families.Make(sites, _ => Day, seeds: 6), DefaultPolicy);
        yield return ("a few", Families.Make(sites, _ => new(), seeds: 5), DefaultPolicy);
        yield return ("`expected-wait`", Families.Make(sites, _ => new(), seeds: 500), "expected-wait");
    }

    private static string Compare(string release, string program, string[] arguments)
    {
        JsonNode? before = null;
        JsonNode? after = null;
        var seconds = Measure.MedianSeconds(
            Rounds,
            () => before = Simulate(release, arguments),
            () => after = Simulate(program, arguments));
        var difference = Interval.OfDifference(LatePercentByFile(after!), LatePercentByFile(before!));
        return $"{LatePercent(before!["total"]):F2}%, {LatePercent(after!["total"]):F2}% "
            + $"| {difference.Mean:+0.00;-0.00} ± {difference.Margin:F2} "
            + $"| {seconds[0]:F1} | {seconds[1]:F1} | {seconds[1] / seconds[0]:F2}";
    }

    private static JsonNode Simulate(string program, string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var report = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} failed on a scenario.");
        }

        return JsonNode.Parse(report)!;
    }

    private static IEnumerable<double> LatePercentByFile(JsonNode report) => report["files"]!.AsArray().Select(LatePercent);

    private static double LatePercent(JsonNode? score) => (double)score!["latePercent"]!;
}
