using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Generation;
using Dispatch.Simulation.Studies;

namespace Dispatch.Simulation.Tests;

/// <summary>The planner learns of a blockage only through what robots see, so one that none of them sees must change nothing.</summary>
public class UnseenBlockageTests
{
    // An added blockage keeps this far from any moment at which a robot can see its zone.
    private const double MarginSeconds = 0.01;

    /// <summary>All but <c>revealed</c>, which is told of every blockage.</summary>
    public static TheoryData<Policy> Policies => [.. Enum.GetValues<Policy>().Where(policy => policy != Policy.Revealed)];

    [Theory, MemberData(nameof(Policies))]
    public void A_blockage_that_no_robot_sees_changes_nothing_in_a_trace(Policy policy)
    {
        var seeds = policy == Policy.Adaptive ? 24 : 6;
        for (var seed = 1; seed <= seeds; seed++)
        {
            var scenario = RandomScenario(seed);
            var options = new SimulationOptions { Planner = new() { Policy = policy }, KeepTrace = true };
            var run = Simulator.Run(scenario, options);
            var unseen = UnseenBlockages(scenario, run, new Random(seed)).ToList();

            var runWithUnseen = Simulator.Run(scenario with { Blockages = [.. scenario.Blockages, .. unseen] }, options);

            Assert.True(unseen.Count > 10, $"Seed {seed} has only {unseen.Count} unseen blockages.");
            Assert.Equal(run.Trace, runWithUnseen.Trace);
            Assert.Equal(run.Score, runWithUnseen.Score);
        }
    }

    private static Scenario RandomScenario(int seed)
    {
        var site = seed % 2 == 0 ? SampleSites.Hospital : SampleSites.Artificial;
        var recipe = new ScenarioRecipe
        {
            Tasks = 25,
            TaskWindowSeconds = 1500,
            MeanFreeSeconds = 300,
            MeanBlockedSeconds = 100,
            StateMeans = seed % 3 != 0,
            Batteries = seed % 5 == 0 ? new BatteryRates(120, 12, 240) : null,
        };
        var scenario = new ScenarioGenerator(site).Generate(recipe, seed);
        var handlingSeconds = seed % 4 == 0 ? 7.5 : 0;
        return scenario with
        {
            Tasks = [.. scenario.Tasks.Select(task => task with { LoadSeconds = handlingSeconds, UnloadSeconds = handlingSeconds })],
        };
    }

    /// <summary>A blockage at random times in each gap during which no robot is at an end of any of the zone's edges.</summary>
    private static IEnumerable<Blockage> UnseenBlockages(Scenario scenario, RunResult run, Random random)
    {
        var stays = scenario.Robots.SelectMany(robot => StaysOf(robot, scenario.Site, run.Trace)).OrderBy(stay => stay.From).ToList();
        foreach (var zone in scenario.Site.Zones)
        {
            var edges = scenario.Site.Edges.Where(edge => zone.Edges.Contains(edge.Id));
            var viewpoints = edges.SelectMany(edge => new[] { edge.From, edge.To }).ToHashSet();
            var watchedUntil = 0.0;
            foreach (var stay in stays.Where(stay => viewpoints.Contains(stay.Node)))
            {
                var gapSeconds = stay.From - watchedUntil - (2 * MarginSeconds);
                if (gapSeconds > 0)
                {
                    var from = watchedUntil + MarginSeconds + (random.NextDouble() * gapSeconds);
                    yield return new Blockage(zone.Id, from, double.Lerp(from, stay.From - MarginSeconds, random.NextDouble()));
                }

                watchedUntil = Math.Max(watchedUntil, stay.Until);
            }
        }
    }

    private static IEnumerable<Stay> StaysOf(ScenarioRobot robot, Site site, IEnumerable<TraceEvent> trace)
    {
        var stay = new Stay(robot.Node, From: 0, Until: double.PositiveInfinity);
        foreach (var move in trace.Where(entry => entry.Robot == robot.Id && entry.Event == "move"))
        {
            yield return stay with { Until = move.Seconds };
            var edge = site.Edges.Single(edge => edge.Id == move.Edge);
            stay = stay with { Node = edge.From == stay.Node ? edge.To : edge.From, From = move.Seconds + edge.TravelSeconds };
        }

        yield return stay;
    }

    private sealed record Stay(string Node, double From, double Until);
}
