namespace Dispatch.Planning.Sites;

/// <summary>One hour on the clocks of a site.</summary>
/// <param name="Day">Counted from 1 January of the year 1, which was a Monday.</param>
/// <param name="OfDay">From 0 to 23.</param>
internal readonly record struct LocalHour(int Day, int OfDay)
{
    public const int PerDay = 24;
    public const int DaysPerWeek = 7;
    public const int PerWeek = PerDay * DaysPerWeek;

    /// <summary>From 0, for the hour that starts Monday, to 167.</summary>
    public int OfWeek => (Day % DaysPerWeek * PerDay) + OfDay;
}

/// <summary>Tells the day and the hour at a site, with daylight saving, from the planner's seconds.</summary>
/// <param name="ShiftSeconds">What to add to the planner's seconds to count them from the Unix epoch.</param>
internal readonly record struct SiteCalendar(TimeZoneInfo TimeZone, double ShiftSeconds = 0)
{
    // A day inside the calendar's ends, which leaves room for any time zone's offset.
    private static readonly double MinUnixSeconds = DateTimeOffset.MinValue.AddDays(1).ToUnixTimeSeconds();
    private static readonly double MaxUnixSeconds = DateTimeOffset.MaxValue.AddDays(-1).ToUnixTimeSeconds();

    public LocalHour HourAt(double seconds)
    {
        var local = LocalTimeAt(seconds);
        return new LocalHour(DateOnly.FromDateTime(local).DayNumber, local.Hour);
    }

    /// <summary>When the clocks next show a full hour.</summary>
    public double NextHourSeconds(double seconds)
    {
        var local = LocalTimeAt(seconds);
        var secondsIntoHour = (local.Minute * TimeSpan.SecondsPerMinute) + local.Second;
        return Math.Floor(seconds + ShiftSeconds) - ShiftSeconds + TimeSpan.SecondsPerHour - secondsIntoHour;
    }

    private DateTime LocalTimeAt(double seconds)
    {
        var unixSeconds = Math.Clamp(Math.Floor(seconds + ShiftSeconds), MinUnixSeconds, MaxUnixSeconds);
        var utc = DateTimeOffset.FromUnixTimeSeconds((long)unixSeconds).UtcDateTime;
        return utc + TimeZone.GetUtcOffset(utc);
    }
}
