using System.Text;
using Dispatch.Formats.Maps;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Generation;

namespace Dispatch.Simulation.Tests;

public sealed class ScenarioGeneratorTests
{
    private static readonly ScenarioGenerator Hospital =
        new(MapImporter.ImportFile(TestFiles.InRepository("samples/sites/hospital.json")).Site);

    [Fact]
    public void The_random_stream_is_SplitMix64() =>
        Assert.Equal((0xE220A8397B1DCDAF >> 11) / (double)(1UL << 53), new RandomStream(0, 0).Uniform());

    [Fact]
    public void A_seed_gives_one_valid_scenario()
    {
        var text = ScenarioJson.Write(Hospital.Generate(new(), 1));

        Assert.Equal(text, ScenarioJson.Write(Hospital.Generate(new(), 1)));
        Assert.Equal(text, ScenarioJson.Write(ScenarioJson.Read(Encoding.UTF8.GetBytes(text))));
        Assert.NotEqual(text, ScenarioJson.Write(Hospital.Generate(new(), 2)));
    }

    [Fact]
    public void Fleet_tasks_and_blockages_vary_apart()
    {
        var usual = Hospital.Generate(new(), 1);

        Assert.Equal(usual.Tasks, Hospital.Generate(new() { Robots = 9, MeanBlockedSeconds = 30 }, 1).Tasks);
        Assert.Equal(usual.Blockages, Hospital.Generate(new() { Robots = 9, Tasks = 30, StateMeans = false }, 1).Blockages);
    }

    [Fact]
    public void Demand_follows_the_recipe()
    {
        var tasks = Enumerable.Range(1, 100).SelectMany(seed => Hospital.Generate(new(), seed).Tasks).ToList();

        Assert.InRange(tasks.Count / 100.0, 116, 124);
        Assert.InRange(tasks.Average(task => task.Pickup == "pharmacy" || task.Dropoff == "pharmacy" ? 1 : 0), 0.73, 0.78);
        Assert.DoesNotContain(tasks, task => task.Pickup == task.Dropoff || task.Deadline > 4000);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Zones_are_blocked_for_their_share_of_time_from_the_start(bool mixed)
    {
        var recipe = new ScenarioRecipe { MeanFreeSeconds = 300, MeanBlockedSeconds = 100, MixedDurations = mixed, Tasks = 0 };
        var scenarios = Enumerable.Range(1, 1000).Select(seed => Hospital.Generate(recipe, seed)).ToList();

        Assert.All([0, 100, 3000], seconds => Assert.InRange(
            scenarios.Average(one => one.Blockages.Count(b => b.From <= seconds && seconds < b.Until) / (double)one.Site.Zones.Count),
            0.22,
            0.28));
    }

    [Fact]
    public void Means_can_be_kept_from_the_planner() => Assert.DoesNotContain(
        Hospital.Generate(new() { StateMeans = false }, 1).Site.Zones,
        zone => (zone.MeanFreeSeconds ?? zone.MeanBlockedSeconds) is not null);

    [Fact]
    public void An_untagged_site_with_an_island_a_trap_and_long_trips_gets_tasks_that_can_be_done()
    {
        var site = SiteOf(new Edge("ab", "a", "b", 900), new Edge("bc", "b", "c", 100, OneWay: true));

        var scenario = new ScenarioGenerator(site).Generate(new(), 1);

        var used = scenario.Tasks.SelectMany(task => new[] { task.Pickup, task.Dropoff })
            .Concat(scenario.Robots.Select(robot => robot.Node));
        Assert.Equal(["a", "b"], used.Distinct().Order());
        Assert.InRange(scenario.Tasks[^1].Release, 4500, 5000);
        Assert.All(scenario.Tasks, task => Assert.Equal(task.Release + 5000, task.Deadline));
    }

    [Fact]
    public void What_cannot_be_drawn_is_refused()
    {
        Assert.Throws<InvalidInputException>(() => new ScenarioGenerator(SiteOf(new Edge("ab", "a", "b", 5, OneWay: true))));
        Assert.Throws<InvalidInputException>(() => Hospital.Generate(new() { Tasks = double.NaN }, 1));
    }

    private static Site SiteOf(params Edge[] edges) => new("s", [.. "abcd".Select(id => new Node($"{id}", "1", 0, 0, []))], edges, []);
}
