using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Simulation.Studies;

namespace Dispatch.Simulation.Tests.Studies;

public sealed class StudyTests
{
    [Theory]
    [InlineData("scarce", 2 * 3 * 4 * 6 * 40)]
    [InlineData("frequent", 2 * 3 * 4 * 6 * 40)]
    [InlineData("noisy", 2 * 4 * 9 * 40)]
    [InlineData("estimation", 16 * 4 * 5 * 10)]
    public void The_defaults_are_the_grids_of_the_thesis(string name, int runs) =>
        Assert.Equal(runs, StudyCatalogue.Find(name).ToStudy().RunCount);

    [Fact]
    public void An_interval_follows_students_t()
    {
        var interval = Interval.Of([1, 2, 3, 4, 5]);

        Assert.Equal(3, interval.Mean);
        Assert.Equal(2.776445 * Math.Sqrt(2.5 / 5), interval.Margin.Value, 1e-5);
        Assert.Null(Interval.Of([1]).Margin);
    }

    [Fact]
    public void Pairing_finds_a_small_steady_gap_under_a_large_spread()
    {
        Assert.True(Interval.OfDifference([11, 52, 91, 32], [10, 50, 90, 30]).ExcludesZero);
        Assert.False(Interval.OfDifference([11, 48, 91, 30], [10, 50, 90, 30]).ExcludesZero);
    }

    [Fact]
    public async Task Variants_meet_the_same_scenarios()
    {
        var result = await Small.RunAsync(Small.Design("noisy") with
        {
            Rates = [new(200, 200)],
            Treatments = [new("as stated"), new("told the truth") { Tell = truth => truth }, new("misled") { Tell = _ => new(1e4, 1) }],
        });

        var outcomes = result.Summary.ToList();
        Assert.Equal(outcomes[0].Total, outcomes[1].Total);
        Assert.Equal(new Interval(0, 0), outcomes[1].Difference);
        Assert.Equal(outcomes[0].Total.Tasks, outcomes[2].Total.Tasks);
        Assert.NotEqual(outcomes[0].Total.DelaySeconds, outcomes[2].Total.DelaySeconds);
    }

    [Fact]
    public async Task Progress_counts_every_run()
    {
        var reports = new List<(long, long)>();

        await new StudyRunner((done, all) => reports.Add((done, all)))
            .RunAsync(Small.Design("prediction"), TestContext.Current.CancellationToken);

        Assert.Equal(Enumerable.Range(1, 9).Select(done => ((long)done, 9L)), reports);
    }

    [Fact]
    public async Task Learners_are_not_told_the_means_and_close_in_on_them()
    {
        var design = Small.Design("estimation") with { Rates = [new(300, 60)], Loads = [300], TaskWindowSeconds = 16_000 };

        var result = await Small.RunAsync(design with { Treatments = [.. design.Treatments.Where(variant => variant.Name == "mle")] });

        var steps = result.MedianEstimates(result.Study.Cells, result.Study.Variants[0]);
        Assert.NotEqual(new ZoneRates(300, 60), steps[0].Rates);
        Assert.InRange(steps[^1].Rates.MeanFreeSeconds, 240, 360);
        Assert.InRange(steps[^1].Rates.MeanBlockedSeconds, 48, 72);
    }

    [Fact]
    public void A_curve_holds_each_estimate_until_the_next()
    {
        var curve = new LearningCurve(4000);

        curve.Record(30, [new ZoneBelief(new(1, 1))]);
        curve.Record(150, [new ZoneBelief(new(2, 2))]);

        Assert.Equal([1, 1, .. Enumerable.Repeat(2.0, 39)], curve.Finish().Select(sample => sample.Rates.MeanFreeSeconds));
    }

    [Fact]
    public async Task The_search_finds_every_threshold_and_gives_up_past_the_limit()
    {
        foreach (var needed in Enumerable.Range(1, 51))
        {
            Assert.Equal(needed <= 50 ? needed : null, await FleetSizing.FewestAsync(50, robots => Task.FromResult(robots >= needed)));
        }
    }

    [Fact]
    public async Task The_fleet_found_is_enough_and_one_robot_fewer_is_not()
    {
        var design = Small.Design("fleet-size") with { Policies = [Policy.ExpectedWait], Loads = [240], Seeds = 5, MaxLatePercent = 20 };

        var fleets = (await Small.RunAsync(design)).ByCell.ToDictionary(outcome => outcome.Cells[0].Recipe.Robots);

        var fewest = fleets.Where(fleet => fleet.Value.LatePercent.High <= 20).Min(fleet => fleet.Key);
        Assert.True(fleets[fewest - 1].LatePercent.High > 20);
    }
}

internal static class Small
{
    public static StudyDesign Design(string name) =>
        StudyCatalogue.Find(name) with { Sites = [SampleSites.Artificial], Rates = [new(700, 200)], Loads = [20], Seeds = 3 };

    public static Task<StudyResult> RunAsync(StudyDesign design) =>
        new StudyRunner().RunAsync(design, TestContext.Current.CancellationToken);
}
