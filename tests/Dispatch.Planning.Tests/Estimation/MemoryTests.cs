using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Dispatch.Planning.Tests.Estimation;

public class MemoryTests(ITestOutputHelper output)
{
    private static readonly ZoneRates Rates = new(700, 200);

    [Theory]
    [InlineData("exponential", 4_000, 1.01)]
    [InlineData("exponential", 40_000, 1.003)]
    [InlineData("one in ten lasts", 4_000, 0.97)]
    [InlineData("one in ten lasts", 40_000, 0.9)]
    [InlineData("log-normal", 4_000, 0.99)]
    [InlineData("log-normal", 40_000, 0.95)]
    public void Memory_predicts_better_unless_durations_are_exponential(string durations, double seconds, double maxRatio)
    {
        var remembering = 0.0;
        var forgetting = 0.0;
        for (var seed = 0; seed < 200_000 / seconds; seed++)
        {
            var site = new WatchedSite(6);
            var random = new Random(seed);
            var looks = Enumerable.Range(0, 6).SelectMany(zone => Looks(random, durations, seconds).Select(look => (zone, look)));
            foreach (var (zone, look) in looks.OrderBy(seen => seen.look.AtSeconds))
            {
                var belief = site.Belief(zone);
                remembering += LogLoss(belief, look);
                forgetting += LogLoss(belief with { Memory = null }, look);
                site.See(zone, look);
            }
        }

        output.WriteLine($"{durations}, {seconds} s: log-loss ratio {remembering / forgetting:F3}");
        Assert.InRange(remembering / forgetting, 0, maxRatio);

        static double LogLoss(ZoneBelief belief, Sighting look) =>
            -Math.Log(Math.Abs((look.Blocked ? 0 : 1) - belief.ForecastAt(look.AtSeconds).BlockedProbability));
    }

    [Theory]
    [InlineData("exponential", 0, true)]
    [InlineData("exponential", 0, false)]
    [InlineData("exponential", 100_000, true)]
    [InlineData("one in ten lasts", 100_000, true)]
    public void The_wait_at_a_broken_lift_keeps_growing(string durations, double pastSeconds, bool continuous)
    {
        var site = new WatchedSite(2).Seeing(0, Looks(new(1), durations, pastSeconds));
        var waits = new List<double>();
        var means = 0;
        foreach (var until in new[] { 1, 20, 100, 1000 })
        {
            site.Seeing(
                0, Enumerable.Range(means, until - means).Select(i => new Sighting(true, pastSeconds + (200 * (i + 1)), continuous)));
            means = until;
            waits.Add(site.WaitAt(0) / 200);
        }

        output.WriteLine($"waits, in means: {string.Join(' ', waits)}");
        Assert.All(waits.Zip(waits.Skip(1)), pair => Assert.True(pair.Second > 2 * pair.First, string.Join(' ', waits)));
        Assert.InRange(site.Seeing(1, [new(false, 0), new(true, 10)]).WaitAt(1), 150, 300);
    }

    [Fact]
    public void A_zone_leans_on_the_others_until_its_own_history_says_otherwise()
    {
        var site = new WatchedSite(5);
        var random = new Random(1);
        for (var zone = 0; zone < 3; zone++)
        {
            site.Seeing(zone, Looks(random, "one in ten lasts", 40_000));
        }

        site.Seeing(3, Looks(random, "exponential", 100_000));
        Sighting[] tenMinutesBlocked = [new(false, 2e5), new(true, 2e5 + 1, true), new(true, 2e5 + 601, true)];

        Assert.InRange(site.Seeing(3, tenMinutesBlocked).WaitAt(3), 190, 260);
        Assert.InRange(site.Seeing(4, tenMinutesBlocked).WaitAt(4), 800, 3000);
    }

    [Fact]
    public void A_forecast_equals_the_chain_stepped_through_time()
    {
        // Free, brief, lasting; blockages start at 1/500 and 1/4000 a second and end at 1/50 and 1/1000: shares 1 : 0.1 : 0.25.
        var rates = Matrix<double>.Build.DenseOfArray(new[,] { { -0.00225, 0.002, 0.00025 }, { 0.02, -0.02, 0 }, { 0.001, 0, -0.001 } });
        var millisecond = Matrix<double>.Build.DenseIdentity(3) + (rates / 1000);
        var stepped = Vector<double>.Build.Dense([0.1, 0.6, 0.3]) * millisecond.Power(120_000);

        var forecast = new ZoneMemory(30, new(new(0.6, 50), new(0.3, 1000)), 0.1 / 1.35, 0.25 / 1.35).ForecastAt(150);

        Assert.Equal(stepped[1], forecast.Brief.Probability, 1e-5);
        Assert.Equal(stepped[2], forecast.Lasting.Probability, 1e-5);
    }

    [Theory]
    [InlineData(700, 200)]
    [InlineData(1e12, 0.001)]
    [InlineData(0.001, 1e12)]
    [InlineData(0.001, 0.001)]
    public void Any_means_and_gaps_leave_a_sound_forecast(double free, double blocked)
    {
        var site = new WatchedSite(1, new(free, blocked));
        var random = new Random(1);
        var now = 0.0;
        double[] gaps = [0, 1e-6, 1, 1e3, 1e8];
        for (var look = 0; look < 2000; look++)
        {
            var isBlocked = random.Next(2) == 0;
            now += gaps[random.Next(gaps.Length)];
            site.See(0, new Sighting(isBlocked, now, Continuous: random.Next(2) == 0));
            var forecast = site.Belief(0).ForecastAt(now + gaps[random.Next(gaps.Length)]);
            Assert.InRange(forecast.BlockedProbability, 0, 1 + 1e-9);
            Assert.InRange(forecast.ExpectedWaitSeconds, 0, 3001 * blocked);
        }
    }

    private static IEnumerable<Sighting> Looks(Random random, string durations, double seconds) =>
        Watching.Looks(random, Rates, meanGapSeconds: 60, draw => durations switch
        {
            "one in ten lasts" => draw.Next(10) == 0 ? 8.2 : 0.2,
            "log-normal" => LogNormal.Sample(draw, -1.125, 1.5),
            _ => 1,
        }).Until(seconds);

    private sealed class WatchedSite(int zones, ZoneRates? means = null)
    {
        private readonly ZoneRates rates = means ?? Rates;
        private readonly BlockageHistory[] histories = [.. Enumerable.Repeat(BlockageHistory.None, zones)];
        private readonly Sighting?[] seen = new Sighting?[zones];

        public void See(int zone, Sighting look)
        {
            histories[zone] = histories[zone].With(seen[zone], look, rates);
            seen[zone] = look;
        }

        public WatchedSite Seeing(int zone, IEnumerable<Sighting> looks)
        {
            looks.ToList().ForEach(look => See(zone, look));
            return this;
        }

        public ZoneBelief Belief(int zone) =>
            new(rates, seen[zone]) { Memory = new ShapePool(histories).MemoryOf(histories[zone], rates, seen[zone]) };

        public double WaitAt(int zone) => Belief(zone).ForecastAt(seen[zone].Value.AtSeconds).ExpectedWaitSeconds;
    }
}
