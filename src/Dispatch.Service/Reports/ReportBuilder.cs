using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Reports;

/// <summary>Works out the figures of a report on the time from <paramref name="since"/> until <paramref name="now"/>.</summary>
internal sealed class ReportBuilder(DateTimeOffset since, DateTimeOffset now)
{
    private const int PeriodCount = 12;

    private readonly TimeSpan periodLength = (now - since) / PeriodCount;

    /// <param name="waitEvents">The events that begin and end robots' waits, oldest first.</param>
    public Report Build(List<Delivery> deliveries, List<EventRow> waitEvents, IEnumerable<string> robots) =>
        new(PeriodsOf(deliveries), RobotUsesOf(deliveries, robots), ZoneCostsOf(waitEvents));

    private static Period Summarize(DateTimeOffset from, IEnumerable<Delivery> deliveries)
    {
        var minutes = deliveries.Select(MinutesTaken).Order().ToList();
        if (minutes.Count == 0)
        {
            return new Period(from, Delivered: 0, OnTime: 0, MedianMinutes: null, LongestMinutes: null);
        }

        var onTime = deliveries.Count(delivery => delivery.DeliveredAt <= delivery.Deadline);
        return new Period(from, minutes.Count, onTime, MedianMinutes: minutes[minutes.Count / 2], LongestMinutes: minutes[^1]);
    }

    private static double MinutesTaken(Delivery delivery) => Math.Max(0, (delivery.DeliveredAt - delivery.ReadyAt).TotalMinutes);

    private List<Period> PeriodsOf(List<Delivery> deliveries)
    {
        var deliveriesByPeriod = deliveries.ToLookup(PeriodIndexOf);
        List<Period> periods = [];
        for (var index = 0; index < PeriodCount; index++)
        {
            var from = since + (index * periodLength);
            periods.Add(Summarize(from, deliveriesByPeriod[index]));
        }

        return periods;
    }

    /// <summary>A delivery at the very end belongs to the last period.</summary>
    private int PeriodIndexOf(Delivery delivery)
    {
        var wholePeriodsBefore = (int)((delivery.DeliveredAt - since) / periodLength);
        return Math.Min(wholePeriodsBefore, PeriodCount - 1);
    }

    private List<RobotUse> RobotUsesOf(List<Delivery> deliveries, IEnumerable<string> robots)
    {
        var deliveriesByRobot = deliveries.ToLookup(delivery => delivery.Robot);
        List<RobotUse> uses = [];
        foreach (var robot in robots.Order(StringComparer.Ordinal))
        {
            var own = deliveriesByRobot[robot];
            var carryingShare = TimeCarrying(own) / (now - since);
            uses.Add(new RobotUse(robot, own.Count(), carryingShare));
        }

        return uses;
    }

    /// <summary>The time in which a robot had any of these loads on board. Time with several loads counts once.</summary>
    private TimeSpan TimeCarrying(IEnumerable<Delivery> deliveries)
    {
        var total = TimeSpan.Zero;
        var countedUntil = since;
        foreach (var delivery in deliveries.OrderBy(delivery => delivery.PickedUpAt))
        {
            if (delivery.PickedUpAt is not { } pickedUpAt || delivery.DeliveredAt <= countedUntil)
            {
                continue;
            }

            var countFrom = pickedUpAt > countedUntil ? pickedUpAt : countedUntil;
            total += delivery.DeliveredAt - countFrom;
            countedUntil = delivery.DeliveredAt;
        }

        return total;
    }

    private List<ZoneCost> ZoneCostsOf(List<EventRow> waitEvents)
    {
        var waits = waitEvents.GroupBy(row => row.Robot).SelectMany(ofRobot => WaitsOf([.. ofRobot]));
        var minutesByZone = waits.GroupBy(wait => wait.Zone, wait => wait.Minutes);
        var costs = minutesByZone.Select(minutes => new ZoneCost(minutes.Key, Waits: minutes.Count(), WaitedMinutes: minutes.Sum()));
        return [.. costs.OrderByDescending(cost => cost.WaitedMinutes)];
    }

    /// <summary>A wait lasts until the robot's next wait event of either kind, or else until now.</summary>
    private IEnumerable<(string Zone, double Minutes)> WaitsOf(List<EventRow> eventsOfRobot)
    {
        for (var index = 0; index < eventsOfRobot.Count; index++)
        {
            var row = eventsOfRobot[index];
            if (row.Type == EventRow.WaitBegan && row.Zone is not null)
            {
                var endedAt = eventsOfRobot.ElementAtOrDefault(index + 1)?.At ?? now;
                yield return (row.Zone, (endedAt - row.At).TotalMinutes);
            }
        }
    }
}
