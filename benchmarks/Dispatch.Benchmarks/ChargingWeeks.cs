using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Simulation;
using Dispatch.Simulation.Generation;

namespace Dispatch.Benchmarks;

/// <summary>Weeks of work on the sample sites under the default charging rule, beside threshold rules and endless batteries.</summary>
internal static class ChargingWeeks
{
    private const double DaySeconds = 86_400;
    private const double WeekSeconds = 7 * DaySeconds;
    private const int FirstSeed = 101;

    // Not the rates that the planner starts from.
    private static readonly BatteryRates TrueRates = new(20, 4, 45);

    private static readonly (string Name, ChargingOptions Options)[] Rules =
    [
        ("default", new()),
        ("15% to 95%", ChargingOptions.Threshold),
        ("15% to 50%", ChargingOptions.Threshold with { FullPercent = 50 }),
        ("30% to 80%", ChargingOptions.Threshold with { ReservePercent = 30, FullPercent = 80 }),
    ];

    public static void Run(int weeks)
    {
        Console.WriteLine($"| site | demand | tasks | no batteries | {string.Join(" | ", Rules.Select(rule => rule.Name))} | flat | lowest |");
        Console.WriteLine($"|---|---|---|---|{string.Concat(Rules.Select(_ => "---|"))}---|---|");
        foreach (var site in SampleSites.Both)
        {
            foreach (var (demand, tasksPerHour, quietNights) in new[] { ("light", 54, false), ("day and night", 108, true), ("heavy", 108, false) })
            {
                var scenarios = Enumerable.Range(FirstSeed, weeks).Select(seed => Week(site, tasksPerHour, quietNights, seed)).ToList();
                var scores = Rules.Select(rule => (scenarios, rule.Options))
                    .Prepend((scenarios.ConvertAll(WithoutBatteries), new ChargingOptions()))
                    .SelectMany(rival => rival.Item1, (rival, scenario) => (scenario, Options: rival.Item2))
                    .AsParallel().AsOrdered()
                    .Select(run => Simulator.Run(run.scenario, new() { Planner = new() { Charging = run.Options } }).Score)
                    .AsSequential().Chunk(weeks).Select(Score.Sum).ToList();
                var own = scores[1];
                Console.WriteLine($"| {site.Name} | {demand} | {own.Tasks:N0} | {string.Join(" | ", scores.Select(score => $"{score.LatePercent:F2}%"))} "
                    + $"| {own.Flats} | {own.LowestBatteryPercent:F0}% |");
            }
        }
    }

    public static Scenario Week(Site site, double tasksPerHour, bool quietNights, int seed, double seconds = WeekSeconds)
    {
        var recipe = new ScenarioRecipe { TaskWindowSeconds = seconds, Tasks = tasksPerHour * seconds / 3600, Batteries = TrueRates };
        var week = new ScenarioGenerator(site).Generate(recipe, seed);
        return week with { Tasks = [.. week.Tasks.Where((task, index) => !quietNights || IsDay(task.Release) || index % 4 == 0)] };
    }

    private static bool IsDay(double seconds) => seconds % DaySeconds / 3600 is >= 7 and < 19;

    private static Scenario WithoutBatteries(Scenario scenario) =>
        scenario with { Robots = [.. scenario.Robots.Select(robot => robot with { Battery = null })] };
}
