using Dispatch.Formats.Maps;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Adaptive;
using Dispatch.Simulation;

namespace Dispatch.Benchmarks;

/// <summary>The adaptive policy's results as a share of expected-wait's on the same scenarios.</summary>
internal static class PlanQuality
{
    private static readonly PlannerOptions Baseline = new() { Policy = Policy.ExpectedWait };

    /// <summary>With the means known and unknown, on each map given or else on the sample sites.</summary>
    public static void Compare(string[] maps)
    {
        Console.WriteLine(
            "| site | family | means | expected-wait late | late | lateness | driving | reassignments a task |\n|---|---|---|---|---|---|---|---|");
        foreach (var sites in maps.Length == 0 ? [SampleSites.Both] : maps.Select(map => new[] { MapImporter.ImportFile(map).Site }))
        {
            foreach (var (family, recipe) in Families.All.Take(2))
            {
                foreach (var known in new[] { true, false })
                {
                    var scenarios = Families.Make(sites, seed => recipe(seed) with { StateMeans = known }, seeds: 24);
                    var (thesis, own) = (Run(scenarios, Baseline), Run(scenarios, new()));
                    Console.WriteLine(
                        $"| {string.Join(", ", sites.Select(site => site.Name))} | {family} | {(known ? "stated" : "learnt")} | {thesis.LatePercent:F1}% "
                        + $"| {(double)own.Late / thesis.Late:F2} | {own.LatenessSeconds / thesis.LatenessSeconds:F2} "
                        + $"| {own.DrivenSeconds / thesis.DrivenSeconds:F2} | {own.PerTask(own.Reassignments):F2} |");
                }
            }
        }
    }

    /// <summary>What is lost when each part is turned off by itself.</summary>
    public static void Ablate()
    {
        (string Name, AdaptiveOptions Options)[] variants =
        [
            ("nothing", new()),
            ("the search", new() { IterationsPerTask = 0 }),
            ("risk", new() { PricesRisk = false }),
            ("memory", new() { Remembers = false }),
            ("repositioning", new() { Repositions = false }),
            ("scouting", new() { Scouts = false }),
        ];
        var families = Families.All.Select(
            family => Families.Make(SampleSites.Both, family.Recipe, family.Name == "busy" ? 24 : 72)).ToList();
        var thesis = families.ConvertAll(scenarios => Run(scenarios, Baseline));
        Console.WriteLine($"| turned off | {string.Join(" | ", Families.All.Select(family => family.Name))} |\n|---|---|---|---|---|");
        foreach (var (name, options) in variants)
        {
            var cells = families.Select(scenarios => Run(scenarios, new() { Adaptive = options })).Zip(thesis, (own, rival) =>
                $"{(double)own.Late / rival.Late:F2} / {own.LatenessSeconds / rival.LatenessSeconds:F2} / {own.DrivenSeconds / rival.DrivenSeconds:F2}");
            Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        }
    }

    private static Score Run(Scenario[] scenarios, PlannerOptions planner) =>
        Score.Sum(scenarios.AsParallel().AsOrdered().Select(scenario => Simulator.Run(scenario, new() { Planner = planner }).Score));
}
