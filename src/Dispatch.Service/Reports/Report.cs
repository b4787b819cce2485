using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Reports;

internal sealed record Finished(
    string? Robot, DateTimeOffset ReadyAt, DateTimeOffset? PickedUpAt, DateTimeOffset At, DateTimeOffset Deadline);

/// <param name="MedianMinutes">From being ready to being delivered; null if nothing was.</param>
internal sealed record Period(DateTimeOffset From, int Delivered, int OnTime, double? MedianMinutes, double? LongestMinutes);

/// <param name="CarryingShare">The share of the time in which it carried a load that has been delivered, from 0 to 1.</param>
internal sealed record RobotUse(string Robot, int Delivered, double CarryingShare);

/// <param name="WaitedMinutes">That robots stood waiting for it. Detours are not counted.</param>
internal sealed record ZoneCost(string Zone, int Waits, double WaitedMinutes);

/// <param name="Periods">Twelve equal ones, oldest first.</param>
/// <param name="Zones">The dearest first.</param>
internal sealed record Report(IReadOnlyList<Period> Periods, IReadOnlyList<RobotUse> Robots, IReadOnlyList<ZoneCost> Zones)
{
    private const int PeriodCount = 12;

    public static Report Of(
        DateTimeOffset since, DateTimeOffset now, List<Finished> deliveries, List<EventRow> waits, IEnumerable<string> robots)
    {
        var length = (now - since) / PeriodCount;
        var byPeriod = deliveries.ToLookup(task => Math.Min(PeriodCount - 1, (int)((task.At - since) / length)));
        var byRobot = deliveries.ToLookup(task => task.Robot);
        return new(
            [.. Enumerable.Range(0, PeriodCount).Select(index => PeriodOf(since + (index * length), byPeriod[index]))],
            [
                .. robots.Order(StringComparer.Ordinal)
                    .Select(robot => new RobotUse(robot, byRobot[robot].Count(), TimeCarrying(byRobot[robot], since) / (now - since))),
            ],
            [.. CostsOf(waits, now).OrderByDescending(zone => zone.WaitedMinutes)]);
    }

    private static Period PeriodOf(DateTimeOffset from, IEnumerable<Finished> tasks)
    {
        var minutes = tasks.Select(task => (double?)Math.Max(0, (task.At - task.ReadyAt).TotalMinutes)).Order().ToList();
        var onTime = tasks.Count(task => task.At <= task.Deadline);
        return new(from, minutes.Count, onTime, minutes.ElementAtOrDefault(minutes.Count / 2), minutes.LastOrDefault());
    }

    /// <summary>Loads that share a trip count once.</summary>
    private static TimeSpan TimeCarrying(IEnumerable<Finished> tasks, DateTimeOffset since)
    {
        var (total, countedUntil) = (TimeSpan.Zero, since);
        foreach (var task in tasks.OrderBy(task => task.PickedUpAt).Where(task => task.PickedUpAt is not null && task.At > countedUntil))
        {
            total += task.At - (task.PickedUpAt > countedUntil ? task.PickedUpAt.Value : countedUntil);
            countedUntil = task.At;
        }

        return total;
    }

    private static IEnumerable<ZoneCost> CostsOf(List<EventRow> events, DateTimeOffset now) => events
        .GroupBy(row => row.Robot)
        .SelectMany(robot => robot.Zip(robot.Skip(1).Select(next => next.At).Append(now), (row, until) => (Row: row, Until: until)))
        .Where(wait => wait.Row is { Type: EventRow.WaitBegan, Zone: not null })
        .GroupBy(wait => wait.Row.Zone!, wait => (wait.Until - wait.Row.At).TotalMinutes)
        .Select(zone => new ZoneCost(zone.Key, zone.Count(), zone.Sum()));
}
