using System.Text;
using System.Text.RegularExpressions;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Generation;
using Dispatch.Simulation.Reports;
using Dispatch.Simulation.Studies;

namespace Dispatch.Simulation.Tests;

public class BatteryTests
{
    // Eight times the drain that the planner starts from, so that a few hours hold many charges.
    private static readonly BatteryRates Thirsty = new(120, 12, 240);

    private static readonly Site Corridor = new(
        "corridor", [new("home", "1", 0, 0, [NodeTags.Charger]), new("ward", "1", 1, 0, [])], [new("e", "home", "ward", 600)], []);

    public static TheoryData<Policy> EveryPolicy => [.. Enum.GetValues<Policy>().Where(policy => !policy.IsBound())];

    [Theory, MemberData(nameof(EveryPolicy))]
    public void No_robot_runs_flat_and_each_charger_serves_one_at_a_time(Policy policy)
    {
        var scenario = Hours(policy == Policy.Static ? SampleSites.Artificial : SampleSites.Hospital, 3, seed: (int)policy);

        var run = Simulator.Run(scenario, new() { Planner = new() { Policy = policy }, KeepTrace = true });

        WorldRules.AssertKept(scenario, run.Trace);
        Assert.Equal(0, run.Score.Flats);
        Assert.Contains(run.Trace, entry => entry.Event == "charge");
        Dictionary<string, string> users = [];
        foreach (var entry in run.Trace.Where(entry => entry.Node is not null).OrderBy(entry => (entry.Seconds, entry.Event == "charge")))
        {
            Assert.Contains(NodeTags.Charger, scenario.Site.Nodes.Single(node => node.Id == entry.Node).Tags);
            Assert.True(entry.Event == "charge" ? users.TryAdd(entry.Node, entry.Robot) : users.Remove(entry.Node), $"{entry}");
        }
    }

    [Fact]
    public void Fewer_tasks_are_late_than_under_a_threshold_rule()
    {
        Scenario[] scenarios = [Hours(SampleSites.Artificial, 6, seed: 1), Hours(SampleSites.Hospital, 6, seed: 2)];

        var (own, plain) = (Total(new()), Total(ChargingOptions.Threshold));

        Assert.True(own.Late < plain.Late, $"{own.Late} against {plain.Late}");
        Assert.Equal(0, own.Flats);

        Score Total(ChargingOptions rule) =>
            Score.Sum(scenarios.Select(scenario => Simulator.Run(scenario, new() { Planner = new() { Charging = rule } }).Score));
    }

    [Fact]
    public void Endless_short_tasks_keep_moving_on_a_battery_that_drains_faster_than_expected()
    {
        var tasks = Enumerable.Range(0, 150).Select(task => new ScenarioTask($"t{task}", "pharmacy", "ward-1s3", 0, null));
        var scenario = new Scenario(SampleSites.Hospital, [new("r1", "pharmacy", 1) { Battery = new(40, Thirsty) }], [.. tasks], []);

        var run = Simulator.Run(scenario, new() { Planner = new() { MaxTasksPerRobot = 4 }, KeepTrace = true });

        Assert.InRange(run.Score.LowestBatteryPercent.Value, 14, 20);
        Assert.InRange(run.Trace.Count(entry => entry.Event == "charge"), 5, 12);

        // 150 round trips of 26 s, and half as long again to put back what they use.
        Assert.InRange(run.Score.SimulatedSeconds, 5000, 6500);
    }

    [Fact]
    public void A_load_behind_a_blockage_that_outlasts_the_battery_arrives_soon_after_it_clears()
    {
        var site = Corridor with
        {
            Nodes = [.. Corridor.Nodes, new("beyond", "1", 2, 0, [])],
            Edges = [new("e", "home", "ward", 20), new("door", "ward", "beyond", 10)],
            Zones = [new("door", ["door"])],
        };
        var robot = new ScenarioRobot("r1", "home", 1) { Battery = new(40, BatteryRates.Assumed) };
        var scenario = new Scenario(site, [robot], [new("t1", "home", "beyond", 0, null)], [new("door", 0, 86_400)]);

        var run = Simulator.Run(scenario, new() { KeepTrace = true });

        Assert.InRange(run.Score.SimulatedSeconds, 86_400, 86_400 + 1800);
        Assert.InRange(run.Trace.Count(entry => entry.Event == "charge"), 1, 8);
        Assert.Equal(0, run.Score.Flats);
    }

    [Fact]
    public void A_battery_that_runs_flat_is_counted_and_its_load_still_arrives()
    {
        var robot = new ScenarioRobot("r1", "home", 1) { Battery = new(100, Thirsty with { DrivingPercentPerHour = 900 }) };

        var run = Simulator.Run(new Scenario(Corridor, [robot], [new("t1", "home", "ward", 0, null)], []), new() { KeepTrace = true });

        Assert.Equal((1, 0, 2400), (run.Score.Flats, run.Score.LowestBatteryPercent, run.Score.SimulatedSeconds));
        Assert.Contains("""{"t":600,"robot":"r1","event":"flat","batteryPercent":0}""", TraceJson.Write(run.Trace));
    }

    [Fact]
    public void A_task_beyond_every_battery_ends_the_run_by_name()
    {
        var site = Corridor with { Edges = [new("e", "home", "ward", 20_000)] };
        var scenario = new Scenario(
            site, [new("r1", "home", 1) { Battery = new(100, new(15, 0, 5)) }], [new("t1", "home", "ward", 0, null)], []);

        Assert.Contains("task 't1' can never be delivered: no robot gets the charge",
            Assert.Throws<InvalidInputException>(() => Simulator.Run(scenario, new())).Message);
    }

    [Fact]
    public void A_scenario_file_keeps_batteries_and_names_their_faults()
    {
        var scenario = Hours(SampleSites.Hospital, 1, seed: 1);
        var json = ScenarioJson.Write(scenario);

        Assert.Equal(scenario.Robots, Read(json).Robots);
        Assert.Equal("robots[0].chargingPercentPerHour", FirstFault(Regex.Replace(json, "PerHour\": ?240", "PerHour\": 0")));
        Assert.Equal("robots[0].batteryPercent", FirstFault(json.Replace("batteryPercent", "note")));

        static Scenario Read(string json) => ScenarioJson.Read(Encoding.UTF8.GetBytes(json));

        static string FirstFault(string json) => Assert.Throws<InvalidInputException>(() => Read(json)).Faults[0].Field;
    }

    [Fact]
    public async Task Fleet_sizing_runs_long_enough_to_drain_batteries_and_needs_a_charger()
    {
        var design = StudyCatalogue.Find("fleet-size") with
        {
            Sites = [SampleSites.Hospital],
            Batteries = Thirsty,
            Robots = [3],
            Loads = [20],
            Seeds = 2,
        };

        var result = await new StudyRunner().RunAsync(design, CancellationToken.None);

        Assert.All(result.Runs, run => Assert.True(run.Score is { ChargingSeconds: > 0, SimulatedSeconds: > 6000 }));
        Assert.Contains("each run is 2 times the window, with 2 times the tasks. No battery ran flat.", Findings.Of(result).First());
        var bare = design with { Sites = [Corridor with { Nodes = [.. Corridor.Nodes.Select(node => node with { Tags = [] })] }] };
        await Assert.ThrowsAsync<InvalidInputException>(() => new StudyRunner().RunAsync(bare, CancellationToken.None));
    }

    private static Scenario Hours(Site site, int hours, int seed) =>
        new ScenarioGenerator(site).Generate(new() { TaskWindowSeconds = 3600 * hours, Tasks = 90 * hours, Batteries = Thirsty }, seed);
}
