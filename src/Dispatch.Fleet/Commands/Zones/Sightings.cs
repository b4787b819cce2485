using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Zones;

/// <summary>
/// Writes a sighting, which is one look at whether a zone is blocked, into the zone's row. It comes from an observation, or from a robot
/// that has driven through the zone.
/// </summary>
internal static class Sightings
{
    /// <summary>Does nothing if a newer sighting is known, or if the whole zone was closed at the time.</summary>
    /// <param name="robot">The robot that saw the zone, if a robot did.</param>
    public static void Record(FleetDraft draft, Zone zone, Sighting sighting, string? robot)
    {
        var at = Instants.FromSeconds(sighting.AtSeconds);
        var before = draft.State.ZoneRowOf(zone.Id);
        var isOvertaken = before.SeenAt > at;
        if (isOvertaken || IsWhollyClosed(draft.State, zone, at))
        {
            return;
        }

        var after = WithSighting(draft, zone, before, sighting);
        if (before.Sensor is { } sensor && at >= sensor.HeardAt)
        {
            after = after with { Sensor = sensor.AfterSighting(sighting.Blocked, at) };
        }

        Store(draft, before, after, robot);
    }

    /// <summary>The zone's row with a sighting as its latest, and with what is to be learnt from that.</summary>
    public static ZoneRow WithSighting(FleetDraft draft, Zone zone, ZoneRow before, Sighting sighting)
    {
        var at = Instants.FromSeconds(sighting.AtSeconds);
        var after = before with
        {
            Blocked = sighting.Blocked,
            SeenAt = at,
            BlockedSince = sighting.Blocked ? before.FirstSeenBlocked() ?? at : null,
        };

        // What is learnt is how the zone blocks by chance, so any time that overlaps a closure by staff is left out.
        var closedUntil = draft.State.EndOfLastClosure(zone);
        if (at < closedUntil)
        {
            return after;
        }

        // The sensor would have reported any earlier change.
        if (before.IsWatchedAt(at))
        {
            sighting = sighting with { Continuous = true };
        }

        var previous = before.SeenAt >= closedUntil ? before.LastSighting() : null;
        var calendar = draft.Settings.CalendarOf(draft.State.RequireGraph());
        var pattern = draft.State.PatternOf(before) ?? WeeklyPattern.StartingAt(previous?.AtSeconds ?? sighting.AtSeconds, calendar);
        var rates = pattern.RatesAt(calendar.HourAt(sighting.AtSeconds).OfWeek, ZoneQueries.RatesOf(zone, before));
        return after with
        {
            Pattern = previous is null ? pattern : pattern.With(previous.Value, sighting, rates, calendar),
            History = (before.History ?? BlockageHistory.None).With(previous, sighting, rates),
            Evidence = (before.Evidence ?? Evidence.None).With(previous, sighting),
        };
    }

    /// <summary>Writes the zone's row, and records an event if the zone has blocked or cleared.</summary>
    public static void Store(FleetDraft draft, ZoneRow before, ZoneRow after, string? robot)
    {
        draft.Put(after);
        if (after.Blocked != before.Blocked)
        {
            draft.Record(new EventRow(after.Blocked ? "zone.blocked" : "zone.cleared") { Zone = after.Id, Robot = robot });
        }
    }

    /// <summary>A robot that has come out at the far end of its edge shows that the edge was free.</summary>
    /// <param name="robot">The robot as it was before it arrived.</param>
    public static void RecordCrossing(FleetDraft draft, RobotRow robot, string edge)
    {
        // The edge was free when the robot entered it or, if the robot was stopped on it, just now.
        var at = robot.StoppedOnEdge ? draft.Now : robot.MovedAt;
        foreach (var zone in draft.State.RequireGraph().ZonesOf(edge))
        {
            var wasSeenThen = draft.State.FindZoneRow(zone.Id)?.SeenAt == at;
            if (!wasSeenThen)
            {
                Record(draft, zone, new Sighting(Blocked: false, at.ToSeconds()), robot.Id);
            }
        }
    }

    private static bool IsWhollyClosed(FleetState state, Zone zone, DateTimeOffset at) =>
        zone.Edges.All(edge => state.IsEdgeClosed(edge, at));
}
