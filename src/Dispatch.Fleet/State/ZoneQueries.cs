using Dispatch.Fleet.Rows;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.State;

/// <summary>
/// Says what is known of zones: how long they stay free and blocked on average (their means), how they were last seen, and whether staff
/// have closed them.
/// </summary>
internal static class ZoneQueries
{
    // Even where blockages are brief, a report of one keeps robots out for this long.
    private const double MinTrustSeconds = 30;

    // A sensor may be stuck. So a blockage that nobody else has seen for this long is worth a robot's look, though it is still believed.
    public static readonly TimeSpan SensorCheckPeriod = TimeSpan.FromHours(1);

    public static ZoneRow? FindZoneRow(this FleetState state, string id) => state.Zones.TryGetValue(id, out var row) ? row : null;

    /// <summary>The zone's row, or a blank one if nothing is known of the zone yet.</summary>
    public static ZoneRow ZoneRowOf(this FleetState state, string id) => state.FindZoneRow(id) ?? new ZoneRow(id);

    /// <summary>The means to plan with: each as the site states it, or else as it has been learnt, or else as it is assumed.</summary>
    public static ZoneRates RatesOf(Zone zone, ZoneRow row)
    {
        var unstated = row.Estimate?.ToRates() ?? ZoneRates.Assumed;
        return new ZoneRates(zone.MeanFreeSeconds ?? unstated.MeanFreeSeconds, zone.MeanBlockedSeconds ?? unstated.MeanBlockedSeconds);
    }

    /// <summary>What the zone has learnt of its week. A pattern that was learnt in another time zone than the site's is void.</summary>
    public static WeeklyPattern? PatternOf(this FleetState state, ZoneRow row) =>
        row.Pattern?.TimeZone == state.RequireGraph().TimeZone.Id ? row.Pattern : null;

    /// <summary>What the planner is told of a zone.</summary>
    /// <param name="shapes">
    /// From <see cref="SiteShapes"/>. If given, the planner can expect a blockage that has lasted long to last longer.
    /// </param>
    /// <param name="hourOfWeek">If given, the belief has the zone's means for that hour, and not its overall ones.</param>
    public static ZoneBelief BeliefAbout(
        this FleetState state, Zone zone, DateTimeOffset now, ShapePool? shapes = null, int? hourOfWeek = null)
    {
        var row = state.ZoneRowOf(zone.Id);
        var rates = RatesOf(zone, row);
        if (hourOfWeek is { } hour && state.PatternOf(row) is { } pattern)
        {
            rates = pattern.RatesAt(hour, rates);
        }

        var lastSeen = row.LastSighting();
        var history = row.History ?? BlockageHistory.None;
        var isWatched = row.IsWatchedAt(now);
        if (isWatched && lastSeen is { } seen)
        {
            // The sensor's silence is a sighting of its own: the zone is still as it was, and a blockage is that much older.
            lastSeen = new Sighting(row.Blocked, Math.Max(now.ToSeconds(), seen.AtSeconds), Continuous: true);
            if (row.Blocked && row.SeenAt >= state.EndOfLastClosure(zone))
            {
                history = history.With(seen, lastSeen.Value, rates);
            }
        }

        var isDueForACheck = row.Blocked && now - row.Sensor?.ConfirmedAt > SensorCheckPeriod;
        return new ZoneBelief(rates, lastSeen, row.ClosedUntil?.ToSeconds())
        {
            Memory = shapes?.MemoryOf(history, rates, lastSeen),
            IsWatched = isWatched && !isDueForACheck,
        };
    }

    /// <summary>What all zones together say of how much blockages differ in length. It reads every zone, so keep the result.</summary>
    public static ShapePool SiteShapes(this FleetState state)
    {
        var histories = state.SiteZones().Select(zone => state.FindZoneRow(zone.Id)?.History);
        return new ShapePool(histories.OfType<BlockageHistory>());
    }

    /// <summary>How much has been seen of all zones together.</summary>
    public static EvidenceSize SiteEvidenceSize(this FleetState state)
    {
        var total = default(EvidenceSize);
        foreach (var zone in state.SiteZones())
        {
            if (state.FindZoneRow(zone.Id)?.Evidence is { } evidence)
            {
                total = total.Plus(evidence.Size);
            }
        }

        return total;
    }

    /// <summary>The zone that keeps a robot from entering an edge, if any.</summary>
    /// <remarks>
    /// A zone that was last seen blocked longer ago than its mean blockage does not count unless a sensor watches it: the robot is to go
    /// and look.
    /// </remarks>
    public static Zone? BlockingZone(this FleetState state, string edge, DateTimeOffset now)
    {
        var graph = state.RequireGraph();
        foreach (var index in graph.ZonesOf(graph.EdgeIndex[edge]))
        {
            var zone = graph.Site.Zones[index];
            if (state.FindZoneRow(zone.Id) is not { Blocked: true, SeenAt: { } seenAt } row)
            {
                continue;
            }

            var trustSeconds = Math.Max(MinTrustSeconds, RatesOf(zone, row).MeanBlockedSeconds);
            if (now.ToSeconds() - seenAt.ToSeconds() < trustSeconds || row.IsWatchedAt(now))
            {
                return zone;
            }
        }

        return null;
    }

    /// <summary>Of the closures of an edge and of its zones, the one that ends last, even if that is in the past.</summary>
    public static ZoneRow? LastClosureOf(this FleetState state, string edge) =>
        state.ClosuresByEdge.TryGetValue(edge, out var closure) ? closure : null;

    /// <returns>The beginning of time, if none of the zone's edges has ever been closed.</returns>
    public static DateTimeOffset EndOfLastClosure(this FleetState state, Zone zone)
    {
        var end = DateTimeOffset.MinValue;
        foreach (var edge in zone.Edges)
        {
            end = Instants.Later(end, state.LastClosureOf(edge)?.ClosedUntil ?? end);
        }

        return end;
    }

    public static bool IsEdgeClosed(this FleetState state, string edge, DateTimeOffset at) =>
        !state.ClosuresByEdge.IsEmpty && state.LastClosureOf(edge)?.IsClosedAt(at) == true;
}
