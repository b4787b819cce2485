using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Tests.Estimation;

public class WeeklyPatternTests(ITestOutputHelper output)
{
    private const int Hour = 3600;
    private const int Day = 24 * Hour;

    // Time 0 is Monday 4 March 2030, 00:00 UTC. Amsterdam's clocks go forward on the 31st.
    private static readonly double Start = new DateTimeOffset(2030, 3, 4, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds();
    private static readonly SiteCalendar Utc = new(TimeZoneInfo.Utc, Start);
    private static readonly ZoneRates Overall = new(700, 200);

    [Theory]
    [InlineData("none", 60, 1.002)]
    [InlineData("none", 900, 1.002)]
    [InlineData("none, and one in ten lasts", 60, 1.005)]
    [InlineData("none, and one in ten lasts", 900, 1.005)]
    [InlineData("working hours", 60, 0.9)]
    [InlineData("working hours", 900, 0.75)]
    public void A_pattern_predicts_better_and_does_no_harm_where_there_is_none(string kind, double gapSeconds, double maxRatio)
    {
        var patternLoss = 0.0;
        var flatLoss = 0.0;
        for (var seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            var zone = new LearningZone(Utc);
            foreach (var look in Looks(random, Changes(random, kind), gapSeconds, days: 14))
            {
                patternLoss += zone.LogLoss(zone.RatesAt(look.AtSeconds), look);
                flatLoss += zone.LogLoss(Overall, look);
                zone.See(look);
            }
        }

        output.WriteLine($"log-loss ratio {patternLoss / flatLoss:F4}");
        Assert.InRange(patternLoss / flatLoss, 0, maxRatio);
    }

    [Fact]
    public void One_bad_morning_makes_no_pattern()
    {
        var zone = new LearningZone(Utc);

        zone.Watch(days: 1, hour => hour.OfDay is >= 8 and < 12);

        Assert.Equal(Overall, zone.RatesAt(9 * Hour));
        Assert.Equal(Overall, zone.RatesAt(20 * Hour));
    }

    [Fact]
    public void One_hour_of_the_week_is_told_from_the_same_hour_on_other_days()
    {
        var zone = new LearningZone(Utc);

        zone.Watch(days: 35, hour => hour.OfWeek == 24 + 10);

        Assert.True(zone.RatesAt(Day + (10 * Hour)).MeanFreeSeconds < zone.RatesAt((2 * Day) + (10 * Hour)).MeanFreeSeconds / 3);
    }

    [Theory, InlineData("Europe/Amsterdam"), InlineData("Asia/Kathmandu"), InlineData("America/Havana"), InlineData("Australia/Lord_Howe")]
    public void Hours_go_by_the_sites_clocks_through_daylight_saving(string timeZone)
    {
        var zone = new LearningZone(new SiteCalendar(TimeZoneInfo.FindSystemTimeZoneById(timeZone), Start));

        zone.Watch(days: 42, hour => hour.OfDay == 9);

        var busyHours = Enumerable.Range(0, LocalHour.PerWeek).Where(hour => zone.Pattern.Blocking.Past.Changes[hour] > 0);
        Assert.Equal([9], busyHours.Select(hour => hour % 24).Distinct());
        Assert.True(zone.Pattern.RatesAt(9, Overall).MeanFreeSeconds < Overall.MeanFreeSeconds / 10);
    }

    [Fact]
    public void A_pattern_that_has_moved_is_followed()
    {
        var zone = new LearningZone(Utc);
        zone.Watch(days: 28, hour => hour.OfDay == 9);

        zone.Watch(days: 84, hour => hour.OfDay == 15);

        Assert.True(zone.RatesAt(15 * Hour).MeanFreeSeconds < zone.RatesAt(9 * Hour).MeanFreeSeconds / 5);
    }

    [Fact]
    public void A_gap_of_centuries_leaves_finite_means()
    {
        var zone = new LearningZone(Utc);
        zone.Watch(days: 3, hour => hour.OfDay == 9);

        zone.See(new Sighting(Blocked: true, AtSeconds: 1e12, Continuous: true));

        Assert.InRange(zone.RatesAt(1e12).MeanFreeSeconds, 1, 1e6);
    }

    /// <summary>The times at which a zone blocks and clears in turn. Every kind blocks about once in 900 s, over a whole week.</summary>
    private static IEnumerable<double> Changes(Random random, string kind)
    {
        var seconds = 0.0;
        while (true)
        {
            seconds += Exponential(random, kind == "working hours" ? 100 : 700);
            var isWorkingHour = seconds % Day is >= 8 * Hour and < 18 * Hour && seconds / Day % 7 < 5;
            if (kind == "working hours" && !isWorkingHour)
            {
                continue;
            }

            yield return seconds;
            var scale = 1.0;
            if (kind.EndsWith("lasts", StringComparison.Ordinal))
            {
                scale = random.Next(10) == 0 ? 8.2 : 0.2;
            }

            seconds += Exponential(random, 200 * scale);
            yield return seconds;
        }
    }

    private static IEnumerable<Sighting> Looks(Random random, IEnumerable<double> changes, double gapSeconds, int days)
    {
        var isBlocked = false;
        var lookSeconds = 0.0;
        foreach (var changeSeconds in changes.TakeWhile(seconds => seconds < days * Day))
        {
            for (; lookSeconds < changeSeconds; lookSeconds += Exponential(random, gapSeconds))
            {
                yield return new Sighting(isBlocked, lookSeconds);
            }

            isBlocked = !isBlocked;
        }
    }

    private static double Exponential(Random random, double mean) => -mean * Math.Log(1 - random.NextDouble());

    private sealed class LearningZone(SiteCalendar calendar)
    {
        private Sighting? lastSeen;

        public WeeklyPattern Pattern { get; private set; } = WeeklyPattern.StartingAt(0, calendar);

        public ZoneRates RatesAt(double seconds) => Pattern.RatesAt(calendar.HourAt(seconds).OfWeek, Overall);

        public double LogLoss(ZoneRates rates, Sighting look) =>
            -Math.Log(Math.Abs((look.Blocked ? 0 : 1) - new ZoneBelief(rates, lastSeen).BlockedProbability(look.AtSeconds)));

        public void See(Sighting look)
        {
            if (lastSeen is { } previous)
            {
                Pattern = Pattern.With(previous, look, RatesAt(look.AtSeconds), calendar);
            }

            lastSeen = look;
        }

        /// <summary>A sensor watches for some more days. In a busy hour, the zone is blocked for five minutes of every ten.</summary>
        public void Watch(int days, Func<LocalHour, bool> isBusy)
        {
            var first = lastSeen?.AtSeconds ?? 0;
            for (var seconds = first; seconds < first + (days * Day); seconds += 300)
            {
                See(new Sighting(isBusy(calendar.HourAt(seconds)) && seconds % 600 == 0, seconds, Continuous: true));
            }
        }
    }
}
