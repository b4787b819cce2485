using Dispatch.Formats.Maps;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;
using Dispatch.Simulation.Generation;

namespace Dispatch.Simulation.Tests;

public class SimulatorTests
{
    private static readonly ScenarioGenerator Hospital = new(
        MapImporter.ImportFile(TestFiles.InRepository("samples/sites/hospital.json")).Site);

    private static readonly Scenario Corridor = new(
        new Site(
            "corridor",
            [new("a", "1", 0, 0, []), new("b", "1", 0, 0, []), new("c", "1", 0, 0, []), new("island", "1", 0, 0, [])],
            [new("ab", "a", "b", 10), new("bc", "b", "c", 2.5)],
            [new("door", ["bc"], 700, 200)]),
        [new("r", "a", 1)],
        [new("t", "a", "c", Release: 3, Deadline: 40)],
        [new("door", 0, 30), new("door", 20, 50)]);

    public static TheoryData<Policy> EveryPolicy => [.. Enum.GetValues<Policy>()];

    [Fact]
    public void A_run_by_hand()
    {
        // Assigned at the period's end, 5; at the door at 15; the overlapping blockages end at 50; delivered at 52.5.
        var (score, trace) = Run(Corridor, Policy.ExpectedWait);

        Assert.Equal(["5 pickup t", "5 move ab", "50 move bc", "52.5 dropoff t"], trace.Select(
            e => FormattableString.Invariant($"{e.Seconds} {e.Event} {e.Edge}{e.Task}")));
        Assert.Equal((1, 12.5, 52.5 - 15.5, 10_000 + (12.5 * 12.5), 12.5),
            (score.Late, score.LatenessSeconds, score.DelaySeconds, score.Cost, score.DrivenSeconds));
    }

    [Theory, MemberData(nameof(EveryPolicy))]
    public void Every_policy_keeps_the_rules_and_repeats_itself(Policy policy)
    {
        var scenario = Hospital.Generate(new() { Tasks = 60, MeanFreeSeconds = 200, MeanBlockedSeconds = 200 }, seed: 1);

        var trace = Run(scenario, policy).Trace;

        WorldRules.AssertKept(policy == Policy.NoBlockages ? scenario with { Blockages = [] } : scenario, trace);
        Assert.Equal(trace, Run(scenario, policy).Trace);
    }

    [Theory, MemberData(nameof(EveryPolicy))]
    public void Nothing_that_is_yet_to_happen_changes_what_robots_do(Policy policy)
    {
        const double Now = 1500;
        var scenario = Hospital.Generate(new() { Tasks = 60 }, seed: 2);
        var otherFuture = scenario with
        {
            Tasks = [.. scenario.Tasks.Select(
                task => task.Release < Now ? task : task with { Pickup = task.Dropoff, Dropoff = task.Pickup })],
            Blockages = [.. scenario.Blockages.Where(span => span.From < Now)],
        };

        Assert.Equal(Run(scenario, policy).Trace.Where(e => e.Seconds < Now), Run(otherFuture, policy).Trace.Where(e => e.Seconds < Now));
    }

    [Fact]
    public void The_thesis_policies_rank_as_the_thesis_found()
    {
        var scenarios = Enumerable.Range(1, 30).Select(seed => Hospital.Generate(new(), seed)).ToList();
        Policy[] bestFirst = [Policy.NoBlockages, Policy.Revealed, Policy.ExpectedWait, Policy.Static, Policy.Optimistic];

        Assert.Equal(bestFirst, bestFirst.Reverse().OrderBy(policy => scenarios.Sum(scenario => Run(scenario, policy).Score.Late)));
    }

    [Fact]
    public void Unstated_means_converge_on_the_true_ones()
    {
        var recipe = new ScenarioRecipe
        {
            MeanFreeSeconds = 300,
            MeanBlockedSeconds = 100,
            StateMeans = false,
            Tasks = 3000,
            TaskWindowSeconds = 100_000
        };
        ZoneRates learnt = default;

        Simulator.Run(Hospital.Generate(recipe, seed: 3), new()
        {
            Planner = new() { Policy = Policy.ExpectedWait },
            Estimation = EstimationOptions.ThesisMle,
            AfterPlan = (_, _, zones) => learnt = zones[0].Rates,
        });

        Assert.InRange(learnt.MeanFreeSeconds, 255, 345);
        Assert.InRange(learnt.MeanBlockedSeconds, 85, 115);
    }

    [Theory, MemberData(nameof(EveryPolicy))]
    public void A_run_that_can_never_finish_says_why(Policy policy)
    {
        string Refusal(Scenario scenario) => Assert.Throws<InvalidInputException>(() => Run(scenario, policy)).Message;

        Assert.Contains("there are no robots", Refusal(Corridor with { Robots = [] }));
        Assert.Contains("tasks[0]: task 't' can never be delivered: no robot has the capacity",
            Refusal(Corridor with { Tasks = [Corridor.Tasks[0] with { Load = 2 }] }));
        Assert.Contains("'island'", Refusal(Corridor with { Tasks = [Corridor.Tasks[0] with { Dropoff = "island" }] }));
    }

    [Fact]
    public void A_blockage_without_end_stops_the_run() => Assert.Contains(
        "zone 'door' is blocked until",
        Assert.Throws<InvalidInputException>(() => Run(Corridor with { Blockages = [new("door", 0, 1e12)] }, Policy.ExpectedWait)).Message);

    [Fact]
    public void A_stat_task_passes_an_overdue_backlog()
    {
        var backlog = Enumerable.Range(0, 40).Select(task => new ScenarioTask($"t{task}", "a", "b", 0, 50));
        var scenario = Corridor with { Tasks = [.. backlog, new("stat", "a", "b", 500, 505, Priority: Priority.Stat)] };

        Assert.InRange(Run(scenario, Policy.Adaptive).Trace.Last(e => e.Task == "stat").Seconds, 510, 530);
    }

    [Fact]
    public void A_stream_of_stat_tasks_does_not_starve_a_routine_one()
    {
        var stream = Enumerable.Range(0, 60)
            .Select(task => new ScenarioTask($"t{task}", "a", "b", 18 * task, null, Priority: Priority.Stat));
        var scenario = Corridor with { Tasks = [.. stream, new("routine", "c", "b", 0, 100)], Blockages = [] };

        Assert.InRange(Run(scenario, Policy.Adaptive).Trace.Last(e => e.Task == "routine").Seconds, 0, 150);
    }

    private static RunResult Run(Scenario scenario, Policy policy) =>
        Simulator.Run(scenario, new() { Planner = new() { Policy = policy }, KeepTrace = true });
}
