using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Estimation;

/// <summary>How a zone's blockages vary with the time of day and week, as factors on its overall rates. It takes bounded space.</summary>
/// <param name="TimeZone">The id of the time zone whose hours it goes by.</param>
/// <param name="Day">The day of the latest sighting, as in <see cref="LocalHour"/>.</param>
internal sealed record WeeklyPattern(string TimeZone, int Day, RatePattern Blocking, RatePattern Clearing)
{
    // Of a longer time between two sightings, only the end is learnt from. That bounds the work for one sighting.
    private const double MaxIntervalSeconds = 28 * TimeSpan.SecondsPerDay;

    /// <summary>A pattern that nothing has been learnt for yet.</summary>
    public static WeeklyPattern StartingAt(double seconds, SiteCalendar calendar) =>
        new(calendar.TimeZone.Id, calendar.HourAt(seconds).Day, RatePattern.None, RatePattern.None);

    /// <summary>The zone's means in an hour of the week.</summary>
    public ZoneRates RatesAt(int hourOfWeek, ZoneRates overall) =>
        new(overall.MeanFreeSeconds / Blocking.FactorAt(hourOfWeek), overall.MeanBlockedSeconds / Clearing.FactorAt(hourOfWeek));

    /// <summary>This pattern with the time between two successive sightings.</summary>
    /// <param name="rates">The zone's means at the time of the second.</param>
    public WeeklyPattern With(Sighting previous, Sighting next, ZoneRates rates, SiteCalendar calendar)
    {
        var pattern = this;
        var fromSeconds = next.AtSeconds - Math.Min(SecondsWatched(previous, next, rates), MaxIntervalSeconds);
        var nextHourSeconds = calendar.NextHourSeconds(fromSeconds);
        while (nextHourSeconds <= next.AtSeconds)
        {
            // The middle of a stretch is safely within its hour, whatever the rounding at its ends.
            var hour = calendar.HourAt((fromSeconds + nextHourSeconds) / 2);
            pattern = pattern.With(hour, previous.Blocked, changes: 0, nextHourSeconds - fromSeconds);
            fromSeconds = nextHourSeconds;
            nextHourSeconds += TimeSpan.SecondsPerHour;
        }

        var changes = next.Blocked == previous.Blocked ? 0 : 1;
        return pattern.With(calendar.HourAt(next.AtSeconds), previous.Blocked, changes, next.AtSeconds - fromSeconds);
    }

    /// <summary>
    /// How long a continuous watch would have had the same chance of a change as the two sightings. By the thesis's equations 3.1 to 3.4,
    /// that chance is the rate of the change times (1 − e^(−(λ+μ)t)) / (λ+μ). So a long gap counts only for its last minutes.
    /// </summary>
    private static double SecondsWatched(Sighting previous, Sighting next, ZoneRates rates)
    {
        var seconds = next.AtSeconds - previous.AtSeconds;
        if (next.Continuous)
        {
            return seconds;
        }

        var forgettingRate = (1 / rates.MeanFreeSeconds) + (1 / rates.MeanBlockedSeconds);
        return (1 - Math.Exp(-forgettingRate * seconds)) / forgettingRate;
    }

    private WeeklyPattern With(LocalHour hour, bool wasBlocked, int changes, double seconds)
    {
        var pattern = this;
        if (hour.Day > Day)
        {
            pattern = new WeeklyPattern(TimeZone, hour.Day, Blocking.MovedOn(Day, hour.Day), Clearing.MovedOn(Day, hour.Day));
        }

        if (wasBlocked)
        {
            return pattern with { Clearing = pattern.Clearing.With(hour, changes, seconds) };
        }

        return pattern with { Blocking = pattern.Blocking.With(hour, changes, seconds) };
    }
}
