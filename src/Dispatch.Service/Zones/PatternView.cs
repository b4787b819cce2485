using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;
using static System.FormattableString;

namespace Dispatch.Service.Zones;

/// <summary>How a zone's blockages vary with the time of day and week.</summary>
/// <param name="TimeZone">The site's time zone, which the days and hours go by.</param>
/// <param name="Summary">The pattern in a sentence, for people.</param>
/// <param name="Confidence">From 0, where every hour has the overall means, to 1, where a pattern has shown itself day after day.</param>
/// <param name="Days">Monday to Sunday.</param>
internal sealed record PatternView(string TimeZone, string Summary, double Confidence, IReadOnlyList<PatternDayView> Days)
{
    private const int ConfidenceDecimals = 2;

    // A zone's worst hours are those in the upper half of its range.
    private const double WorstShareOfRange = 0.5;

    /// <param name="pattern">Null if nothing has been learnt.</param>
    public static PatternView Of(WeeklyPattern? pattern, ZoneRates overall, TimeZoneInfo timeZone)
    {
        var hours = Enumerable.Range(0, LocalHour.PerWeek).Select(hour => pattern?.RatesAt(hour, overall) ?? overall);
        var days = hours.Chunk(LocalHour.PerDay).Select(PatternDayView.Of).ToList();
        var confidence = pattern is null ? 0 : Math.Max(pattern.Blocking.Trust(), pattern.Clearing.Trust());
        return new PatternView(timeZone.Id, Summarise(days), Math.Round(confidence, ConfidenceDecimals), days);
    }

    private static string Summarise(List<PatternDayView> days)
    {
        var lowest = days.Min(day => day.BlockedPercent.Min());
        var highest = days.Max(day => day.BlockedPercent.Max());
        if (lowest == highest)
        {
            return Invariant($"No pattern has shown itself: blocked {lowest}% of the time at any hour.");
        }

        var threshold = double.Lerp(lowest, highest, WorstShareOfRange);
        var daysByHours = days.GroupBy(day => HoursAbove(threshold, day.BlockedPercent), day => day.Day);
        var worstTimes = daysByHours.Where(alike => alike.Key != "").Select(alike => $"{string.Join(", ", alike)} {alike.Key}");
        return Invariant($"Blocked {lowest}% to {highest}% of the time, and most on {string.Join("; ", worstTimes)}.");
    }

    /// <returns>Text such as "08:00–12:00 and 14:00–15:00", which is empty if there are no such hours.</returns>
    private static string HoursAbove(double threshold, IReadOnlyList<int> percents)
    {
        List<string> spans = [];
        var start = 0;
        while (start < percents.Count)
        {
            var length = percents.Skip(start).TakeWhile(percent => percent > threshold).Count();
            if (length > 0)
            {
                spans.Add(Invariant($"{start:00}:00–{start + length:00}:00"));
            }

            start += length + 1;
        }

        return string.Join(" and ", spans);
    }
}
