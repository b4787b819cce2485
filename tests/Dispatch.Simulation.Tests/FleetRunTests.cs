using Dispatch.Fleet.Rows;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Generation;
using Dispatch.Simulation.Studies;

namespace Dispatch.Simulation.Tests;

/// <summary>The default policy's runs are the service's own fleet at work, so they show what the service would do.</summary>
public class FleetRunTests
{
    private static readonly Site Corridor = new(
        "corridor",
        [new("a", "1", 0, 0, [NodeTags.Charger]), new("b", "1", 0, 0, []), new("c", "1", 0, 0, [])],
        [new("ab", "a", "b", 10), new("bc", "b", "c", 10)],
        [new("door", ["bc"], 700, 200)]);

    private static readonly Scenario OneDelivery = new(Corridor, [new("r1", "a", 1)], [new("t1", "a", "c", 0, null)], []);

    public static TheoryData<Policy> EveryPolicy => [.. Enum.GetValues<Policy>()];

    [Fact]
    public void A_long_blockage_raises_the_services_alerts_and_clears_them()
    {
        var events = EventsOf(OneDelivery with { Blockages = [new("door", 0, 1000)] });

        // The robot first sees the door at 10 s, and a blockage is long after ten minutes.
        var alerts = events.Where(row => row.Type.StartsWith("alert.", StringComparison.Ordinal)).ToList();
        Assert.All(["longBlockage", "loadCutOff"], kind => Assert.Equal(
            [("alert.raised", 610), ("alert.cleared", 1000)],
            alerts.Where(row => row.Detail.Contains(kind)).Select(row => (row.Type, row.At.ToSeconds()))));
        Assert.Equal(4, alerts.Count);
        Assert.Single(events, row => row.Type == "task.late");
    }

    [Fact]
    public void A_robot_that_runs_flat_falls_silent_and_its_pickups_go_to_another()
    {
        var dying = new ScenarioRobot("r1", "a", 1) { Battery = new(100, new BatteryRates(36_000, 3, 50)) };
        var scenario = OneDelivery with
        {
            Robots = [dying, new("r2", "c", 1, SpeedFactor: 0.05)],
            Tasks = [new("t1", "a", "c", 0, null), new("t2", "b", "a", 15, null)],
        };

        var events = EventsOf(scenario);

        Assert.Contains(events, row => row is { Type: "robot.offline", Robot: "r1" });
        Assert.Contains(events, row => row is { Type: "alert.raised", Task: "t1" } && row.Detail.Contains("loadStuck"));
        Assert.Contains(events, row => row is { Type: "task.delivered", Task: "t1", Robot: "r1" });
        Assert.Contains(events, row => row is { Type: "task.delivered", Task: "t2", Robot: "r2" });
    }

    [Fact]
    public void Sound_robots_neither_stall_nor_fall_silent()
    {
        var scenario = new ScenarioGenerator(SampleSites.Hospital).Generate(new() { Tasks = 30 }, seed: 1);
        var slow = scenario with
        {
            Robots = [.. scenario.Robots.Select(robot => robot with { SpeedFactor = 0.2 })],
            Tasks = [.. scenario.Tasks.Select(task => task with { LoadSeconds = 200, UnloadSeconds = 120 })],
        };

        Assert.DoesNotContain(EventsOf(slow), row => row.Type is "robot.stalled" or "robot.offline");
    }

    [Theory, MemberData(nameof(EveryPolicy))]
    public void A_scenario_may_hold_what_the_api_would_refuse(Policy policy)
    {
        var scenario = OneDelivery with { Robots = [new("east/1", "a", 1)], Tasks = [new("..", "b", "b", 0.0004, null, ReadyAt: 30.0004)] };

        var run = Simulator.Run(scenario, new() { Planner = new() { Policy = policy }, KeepTrace = true });

        WorldRules.AssertKept(scenario, run.Trace);
        Assert.Equal(30.0004, run.Score.SimulatedSeconds);
    }

    [Fact]
    public void A_task_that_is_ordered_years_ahead_takes_few_rounds()
    {
        var scenario = OneDelivery with { Tasks = [new("t1", "a", "c", 0, null, ReadyAt: 9e8)] };
        var rounds = 0;

        var run = Simulator.Run(scenario, new() { AfterPlan = (_, _, _) => Assert.True(++rounds < 1000) });

        Assert.Equal(9e8 + 20, run.Score.SimulatedSeconds);
    }

    [Fact]
    public void A_slow_robot_on_an_edge_of_weeks_is_not_given_up_on()
    {
        var site = Corridor with { Edges = [new("ab", "a", "b", 80_000), new("bc", "b", "c", 10)] };
        var scenario = OneDelivery with { Site = site, Robots = [new("r1", "a", 1, SpeedFactor: 0.05)] };

        var run = Simulator.Run(scenario, new() { Planner = new() { Policy = Policy.ExpectedWait } });

        Assert.Equal(80_010 / 0.05, run.Score.SimulatedSeconds, tolerance: 1e-6);
    }

    [Fact]
    public void A_plan_is_shown_with_its_robots_in_the_scenarios_order()
    {
        var scenario = OneDelivery with { Robots = [new("z", "c", 1), new("y", "a", 1)] };
        List<Plan> plans = [];

        Simulator.Run(scenario, new() { AfterPlan = (_, plan, _) => plans.Add(plan) });

        Assert.Equal([2, 0], plans[0].Robots.Select(robot => robot.Steps[0].Node));
    }

    private static List<EventRow> EventsOf(Scenario scenario)
    {
        List<EventRow> events = [];
        Simulator.Run(scenario, new() { OnFleetEvent = events.Add });
        return events;
    }
}
