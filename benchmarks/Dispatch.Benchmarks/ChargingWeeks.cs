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

    private static readonly (string Name, double TasksPerHour, bool QuietNights)[] Demands =
        [("light", 54, false), ("day and night", 108, true), ("heavy", 108, false), ("no idle time", 200, false)];

    public static void Run(int weeks)
    {
        Console.WriteLine(
            $"| site | demand | tasks | no batteries | {string.Join(" | ", Rules.Select(rule => rule.Name))} | flat | lowest |");
        Console.WriteLine($"|---|---|---|---|{string.Concat(Rules.Select(_ => "---|"))}---|---|");
        foreach (var site in SampleSites.Both)
        {
            foreach (var (demand, tasksPerHour, quietNights) in Demands)
            {
                var scenarios = Enumerable.Range(FirstSeed, weeks).Select(seed => Week(site, tasksPerHour, quietNights, seed)).ToList();
                Score[] scores =
                    [Total(scenarios.ConvertAll(WithoutBatteries), new()), .. Rules.Select(rule => Total(scenarios, rule.Options))];
                var (own, late) = (scores[1], string.Join(" | ", scores.Select(score => $"{score.LatePercent:F2}")));
                Console.WriteLine($"| {site.Name} | {demand} | {own.Tasks:N0} | {late} | {own.Flats} | {own.LowestBatteryPercent:F0}% |");
            }
        }
    }

    public static Scenario Week(Site site, double tasksPerHour, bool quietNights, int seed, double seconds = WeekSeconds)
    {
        var recipe = new ScenarioRecipe { TaskWindowSeconds = seconds, Tasks = tasksPerHour * seconds / 3600, Batteries = TrueRates };
        var week = new ScenarioGenerator(site).Generate(recipe, seed);
        return week with { Tasks = [.. week.Tasks.Where((task, index) => !quietNights || IsDay(task.Release) || index % 4 == 0)] };
    }

    public static Scenario WithoutBatteries(Scenario scenario) =>
        scenario with { Robots = [.. scenario.Robots.Select(robot => robot with { Battery = null })] };

    private static bool IsDay(double seconds) => seconds % DaySeconds / 3600 is >= 7 and < 19;

    private static Score Total(List<Scenario> scenarios, ChargingOptions rule) => Score.Sum(
        scenarios.AsParallel().AsOrdered()
            .Select(scenario => Simulator.Run(scenario, new() { Planner = new() { Charging = rule } }).Score));
}
