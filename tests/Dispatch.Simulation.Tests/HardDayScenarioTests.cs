using System.Text;
using Dispatch.Fleet.Rows;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;
using Dispatch.Simulation.Generation;
using Dispatch.Simulation.Studies;

namespace Dispatch.Simulation.Tests;

/// <summary>Closures, hold-ups, sensors and priorities in scenarios.</summary>
public class HardDayScenarioTests
{
    // The way by b takes 20 s, and the way round by d takes 100 s.
    private static readonly Site Square = new(
        "square",
        [new("a", "1", 0, 0, []), new("b", "1", 0, 0, []), new("c", "1", 0, 0, []), new("d", "1", 0, 0, [])],
        [new("ab", "a", "b", 10), new("bc", "b", "c", 10), new("ad", "a", "d", 50), new("dc", "d", "c", 50)],
        [new("door", ["bc"], 70_000, 2000)]);

    private static readonly Scenario OneDelivery = new(Square, [new("r1", "a", 1)], [new("t1", "a", "c", 0, null)], []);

    private static readonly ScenarioRecipe HardDay =
        new() { Tasks = 20, UrgentShare = 0.3, StatShare = 0.2, Closures = 4, MeanClosureSeconds = 600, HoldUps = 4, SensorShare = 0.5 };

    public static TheoryData<Policy> EveryPolicy => [.. Enum.GetValues<Policy>()];

    [Theory]
    [InlineData(Policy.Adaptive), InlineData(Policy.ExpectedWait), InlineData(Policy.Revealed)]
    public void The_planner_is_told_of_a_closure_and_goes_round(Policy policy)
    {
        ScenarioClosure[] closures = [new("door", null, 0, 5000), new(null, "ab", 0, 5000), new(null, "bc", 0, 5000)];

        Assert.All(closures, closure => Assert.Equal(100, EndOf(OneDelivery with { Closures = [closure] }, policy)));
    }

    [Theory, MemberData(nameof(EveryPolicy))]
    public void A_closure_within_another_does_not_end_it(Policy policy)
    {
        var corridor = Square with { Edges = [.. Square.Edges.Take(2)] };
        var scenario = OneDelivery with { Site = corridor, Closures = [new(null, "ab", 0, 300), new(null, "ab", 20, 30)] };

        Assert.Equal(320, EndOf(scenario, policy));
    }

    [Theory, MemberData(nameof(EveryPolicy))]
    public void A_robot_that_is_held_up_finishes_its_edge_and_starts_no_other(Policy policy) =>
        Assert.Equal(65, EndOf(OneDelivery with { HoldUps = [new("r1", 5, 40), new("r1", 30, 55)] }, policy));

    [Fact]
    public void A_long_hold_up_is_a_stall_and_not_a_silence()
    {
        List<EventRow> events = [];

        var run = Simulator.Run(OneDelivery with { HoldUps = [new("r1", 5, 1000)] }, new() { OnFleetEvent = events.Add });

        Assert.Contains(events, row => row.Type == "robot.stalled");
        Assert.DoesNotContain(events, row => row.Type == "robot.offline");
        Assert.Equal(1010, run.Score.SimulatedSeconds);
    }

    [Theory, InlineData(Policy.Adaptive), InlineData(Policy.ExpectedWait), InlineData(Policy.Static)]
    public void A_sensor_saves_the_drive_to_a_door_that_blocked_long_ago(Policy policy)
    {
        var scenario = OneDelivery with { Tasks = [new("t1", "a", "c", 20_000, null)], Blockages = [new("door", 100, 30_000)] };

        Assert.Equal(20_120, EndOf(scenario, policy));
        Assert.Equal(20_100, EndOf(scenario with { Sensors = ["door"] }, policy));
    }

    [Fact]
    public void The_start_date_moves_no_time_that_a_run_shows()
    {
        List<double> etas = [];
        var scenario = OneDelivery with { StartsAt = new(2031, 6, 4, 13, 0, 0, TimeSpan.Zero) };

        var run = Simulator.Run(scenario, new() { AfterPlan = (_, plan, _) => etas.Add(plan.Robots[0].Steps[0].EtaSeconds) });

        Assert.Equal(0, etas[0]);
        Assert.Equal(20, run.Score.SimulatedSeconds);
    }

    [Fact]
    public void Each_moment_is_shown_up_to_the_last_delivery()
    {
        List<(double Seconds, int OpenTasks)> moments = [];

        Simulator.Run(OneDelivery, new() { AfterMoment = (state, _, world) => moments.Add((world.NowSeconds, state.OpenTasks.Count)) });

        Assert.Equal([(0, 1), (10, 1), (20, 0)], moments);
    }

    [Theory, MemberData(nameof(EveryPolicy))]
    public void A_generated_hard_day_keeps_the_worlds_rules(Policy policy)
    {
        var scenario = new ScenarioGenerator(SampleSites.Hospital).Generate(HardDay, seed: (int)policy);

        var run = Simulator.Run(scenario, new() { Planner = new() { Policy = policy }, KeepTrace = true });

        WorldRules.AssertKept(policy == Policy.NoBlockages ? scenario with { Blockages = [] } : scenario, run.Trace);
    }

    [Fact]
    public void A_hard_day_is_the_same_seeds_plain_day_with_more_in_it()
    {
        var generator = new ScenarioGenerator(SampleSites.Hospital);
        var plain = generator.Generate(new() { Tasks = HardDay.Tasks }, seed: 3);

        var hard = generator.Generate(HardDay, seed: 3);

        Assert.Equal(plain.Blockages, hard.Blockages);
        Assert.Equal(plain.Tasks, hard.Tasks.Select(task => task with { Priority = Priority.Routine }));
        Assert.Equal(3, hard.Tasks.DistinctBy(task => task.Priority).Count());
        Assert.Equal((4, 4, (hard.Site.Zones.Count + 1) / 2), (hard.Closures.Count, hard.HoldUps.Count, hard.Sensors.Count));
        Assert.DoesNotContain("closures", ScenarioJson.Write(plain));
    }

    [Fact]
    public void A_hard_day_reads_back_as_it_was_written()
    {
        var drawn = new ScenarioGenerator(SampleSites.Hospital).Generate(HardDay, seed: 1);
        var scenario = drawn with { StartsAt = new(2031, 6, 4, 13, 0, 0, TimeSpan.FromHours(2)) };

        var read = Read(ScenarioJson.Write(scenario));

        Assert.Equal(scenario.StartsAt, read.StartsAt);
        Assert.Equal(scenario.Sensors, read.Sensors);
        Assert.Equal(scenario.Closures, read.Closures);
        Assert.Equal(scenario.HoldUps, read.HoldUps);
    }

    [Theory]
    [InlineData(""" "startsAt": "2030-01-07T00:00" """, "startsAt", "no offset")]
    [InlineData(""" "sensors": ["door", "gate"] """, "sensors[1]", "no zone 'gate'")]
    [InlineData(""" "closures": [{ "from": 0, "until": 1 }] """, "closures[0].zone", "either this or 'edge'")]
    [InlineData(""" "closures": [{ "zone": "door", "edge": "bc", "from": 0, "until": 1 }] """, "closures[0].zone", "either this or 'edge'")]
    [InlineData(""" "closures": [{ "edge": "door", "from": 0, "until": 1 }] """, "closures[0].edge", "no edge 'door'")]
    [InlineData(""" "closures": [{ "edge": "ab", "from": 0, "until": 1e8 }] """, "closures[0].until", "90 days")]
    [InlineData(""" "holdUps": [{ "robot": "r9", "from": 0, "until": 1 }] """, "holdUps[0].robot", "no robot 'r9'")]
    [InlineData(""" "holdUps": [{ "robot": "r1", "from": 5, "until": 1 }] """, "holdUps[0].until", "before 'from'")]
    public void A_fault_is_named_by_its_field(string member, string field, string cause)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => ReadWith(member));

        var fault = Assert.Single(refusal.Faults);
        Assert.Equal(field, fault.Field);
        Assert.Contains(cause, fault.Cause);
    }

    [Fact]
    public void Fields_that_are_only_spelt_like_these_are_ignored() =>
        Assert.Empty(ReadWith(""" "sensor": 1, "closure": 2, "holdUp": 3, "startAt": 4 """).Sensors);

    private static Scenario Read(string json) => ScenarioJson.Read(Encoding.UTF8.GetBytes(json));

    private static Scenario ReadWith(string member) => Read($"{{ {member}, {ScenarioJson.Write(OneDelivery)[1..]}");

    private static double EndOf(Scenario scenario, Policy policy) =>
        Simulator.Run(scenario, new() { Planner = new() { Policy = policy } }).Score.SimulatedSeconds;
}
