using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Tests.Estimation;

public class RateLearnerTests(ITestOutputHelper output)
{
    private static readonly ZoneRates Truth = new(300, 100);

    [Theory]
    [InlineData("per-zone")]
    [InlineData("pooled-mle")]
    [InlineData("pooled-map")]
    public void Estimates_converge_and_their_intervals_cover_the_truth(string name)
    {
        var options = name switch { "pooled-mle" => EstimationOptions.ThesisMle, "pooled-map" => EstimationOptions.ThesisMap, _ => new() };
        var errors = new List<double>();
        foreach (var seconds in new[] { 4e3, 4e4, 4e5 })
        {
            var fits = Enumerable.Range(0, 100)
                .Select(seed => new RateLearner(Watching.Zones(1), options)
                    .Seeing(0, Watching.Looks(new(seed), Truth, 40).Until(seconds)).EstimateOf(0))
                .ToList();
            var covered = fits.Average(fit => Covers(fit.Free, Truth.MeanFreeSeconds) + Covers(fit.Blocked, Truth.MeanBlockedSeconds)) / 2;
            errors.Add(fits.Average(fit => Error(fit.ToRates(), Truth)));
            output.WriteLine($"{name} {seconds} s: error {errors[^1]:P1}, covered {covered:P1}");
            Assert.InRange(covered, 0.9, 0.995);
        }

        Assert.True(errors[1] < errors[0] / 2 && errors[2] < errors[1] / 2 && errors[2] < 0.05, string.Join(' ', errors));

        static double Covers(MeanEstimate estimate, double truth) => estimate.LowSeconds <= truth && truth <= estimate.HighSeconds ? 1 : 0;
    }

    [Theory]
    [InlineData(1000, 300, 1)]
    [InlineData(3000, 60, 1)]
    [InlineData(300, 100, 1.1)] // Where zones are identical, pooling is the true model, and doubting it has a price.
    public void Thirty_blockages_in_one_zone_and_three_in_another_beat_pooling_if_the_zones_differ(
        double free, double blocked, double allowance)
    {
        ZoneRates[] truths = [Truth, new(free, blocked)];
        double MeanError(EstimationOptions options) => Enumerable.Range(0, 200).Average(seed =>
        {
            var learner = new RateLearner(Watching.Zones(2), options);
            var random = new Random(seed);
            learner.Seeing(0, Watching.Looks(random, truths[0], 20).Until(30 * 400));
            learner.Seeing(1, Watching.Looks(random, truths[1], 20).Until(3 * (free + blocked)));
            return (Error(learner.RatesOf(0), truths[0]) + Error(learner.RatesOf(1), truths[1])) / 2;
        });

        var perZone = MeanError(new());
        var pooled = MeanError(new() { PerZone = false });
        output.WriteLine($"{free}/{blocked}: per zone {perZone:P1}, pooled {pooled:P1}");
        Assert.True(perZone <= pooled * allowance, $"{perZone} against {pooled}");
    }

    [Fact]
    public void Alike_zones_get_alike_means_from_thin_data()
    {
        var spread = Enumerable.Range(0, 100).Average(seed =>
        {
            var learner = SeeingAll(new(), [.. Enumerable.Repeat(Truth, 6)], 2000, seed);
            return Enumerable.Range(1, 5).Max(zone => Error(learner.RatesOf(zone), learner.RatesOf(0)));
        });

        output.WriteLine($"widest gap between alike zones: {spread:P1}");
        Assert.InRange(spread, 0, 0.04);
    }

    [Theory]
    [InlineData(4_000, 0.85)]
    [InlineData(40_000, 0.3)]
    public void Six_unlike_zones_beat_pooling(double seconds, double maxRatio)
    {
        ZoneRates[] truths = [new(300, 100), new(1000, 300), new(2000, 60), new(200, 400), new(700, 200), new(150, 40)];
        double MeanError(EstimationOptions options) => Enumerable.Range(0, 50).Average(seed =>
        {
            var learner = SeeingAll(options, truths, seconds, seed);
            return truths.Select((truth, zone) => Error(learner.RatesOf(zone), truth)).Average();
        });

        var perZone = MeanError(new());
        var pooled = MeanError(new() { PerZone = false });
        output.WriteLine($"six zones, {seconds} s: per zone {perZone:P1}, pooled {pooled:P1}");
        Assert.InRange(perZone / pooled, 0, maxRatio);
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("b", 0)]
    [InlineData("bf", 0)]
    [InlineData("fb", 1)]
    [InlineData("bb", 5)]
    [InlineData("ff", 1e7)]
    public void A_sighting_or_two_leaves_the_means_near_the_assumed_ones(string states, double gapSeconds)
    {
        var looks = states.Select((state, i) => new Sighting(state == 'b', i * gapSeconds));
        var estimate = new RateLearner(Watching.Zones(1), new()).Seeing(0, looks).EstimateOf(0);

        Assert.InRange(estimate.Free.Seconds, 700 / 5.0, 700 * 5);
        Assert.InRange(estimate.Blocked.Seconds, 200 / 5.0, 200 * 5);
        Assert.InRange(200, estimate.Blocked.LowSeconds, estimate.Blocked.HighSeconds);
    }

    [Fact]
    public void A_zone_that_stays_blocked_is_expected_to_and_does_not_speak_for_the_rest()
    {
        var learner = new RateLearner(Watching.Zones(3), new()).Seeing(1, Watching.Looks(new(1), Truth, 20).Until(12_000));
        static IEnumerable<Sighting> Stuck(int minutes) =>
            Enumerable.Range(0, minutes + 1).Select(minute => new Sighting(true, minute * 60));

        var afterAnHour = learner.Seeing(0, Stuck(60)).RatesOf(0).MeanBlockedSeconds;
        Assert.InRange(afterAnHour, 1000, 7200);
        Assert.InRange(learner.Seeing(0, Stuck(7 * 24 * 60)).RatesOf(0).MeanBlockedSeconds, 3 * afterAnHour, 86_400);
        Assert.InRange(learner.RatesOf(2).MeanBlockedSeconds, 50, 400);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_stated_mean_wins_by_itself(bool perZone)
    {
        var site = Watching.Zones(0) with { Zones = [new Zone("half", [], MeanFreeSeconds: 333), new Zone("both", [], 1e12, 0.001)] };
        var learner = new RateLearner(site, new() { PerZone = perZone }).Seeing(0, Watching.Looks(new(1), Truth, 20).Until(1e5));

        Assert.Equal(333, learner.RatesOf(0).MeanFreeSeconds);
        Assert.InRange(learner.RatesOf(0).MeanBlockedSeconds, 80, 120);
        Assert.Equal(new(1e12, 0.001), learner.RatesOf(1));
    }

    [Fact]
    public void A_year_stays_small_and_its_last_month_counts_most()
    {
        const double Month = 30 * 86_400;
        var later = new ZoneRates(300, 400);
        var evidence = Watching.Looks(new(1), Truth, 30).Until(11 * Month)
            .Concat(Watching.Looks(new(2), later, 30).Until(Month).Select(look => look with { AtSeconds = look.AtSeconds + (11 * Month) }))
            .ToEvidence();
        var estimator = new RateEstimator(new());

        Assert.InRange(evidence.Bins.Length, 1, EvidenceTally.BinCount);
        Assert.InRange(Error(estimator.FitZone(new("z", []), evidence, estimator.FitPool([evidence])).ToRates(), later), 0, 0.1);
    }

    [Fact]
    public void Observing_allocates_nothing_and_asking_seldom_refits()
    {
        var learner = new RateLearner(Watching.Zones(1), new());
        var fits = new HashSet<RateEstimate>(ReferenceEqualityComparer.Instance);
        var allocated = 0L;
        foreach (var look in Watching.Looks(new(1), Truth, 1).Until(10_000))
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            learner.Observe(0, look.Blocked, look.AtSeconds);
            allocated += GC.GetAllocatedBytesForCurrentThread() - before;
            fits.Add(learner.EstimateOf(0));
        }

        Assert.Equal(0, allocated);
        Assert.InRange(fits.Count, 10, 150);
    }

    private static RateLearner SeeingAll(EstimationOptions options, ZoneRates[] truths, double seconds, int seed)
    {
        var learner = new RateLearner(Watching.Zones(truths.Length), options);
        var random = new Random(seed);
        foreach (var (zone, truth) in truths.Index())
        {
            learner.Seeing(zone, Watching.Looks(random, truth, 20).Until(seconds));
        }

        return learner;
    }

    private static double Error(ZoneRates estimate, ZoneRates truth) =>
        (Math.Abs(Math.Log(estimate.MeanFreeSeconds / truth.MeanFreeSeconds))
            + Math.Abs(Math.Log(estimate.MeanBlockedSeconds / truth.MeanBlockedSeconds))) / 2;

    [Fact]
    public void A_flickering_sensor_teaches_nothing_about_other_zones()
    {
        var learner = new RateLearner(TestSite.Of("a-b@flickering b-c@other").Site, new());
        for (var report = 0; report < 40; report++)
        {
            learner.Observe(0, blocked: report % 8 >= 6, report * 0.06);
        }

        Assert.InRange(learner.RatesOf(1).MeanBlockedSeconds, 190, 210);
    }
}
