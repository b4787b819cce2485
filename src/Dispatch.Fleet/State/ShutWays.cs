using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Planning.Tours;

namespace Dispatch.Fleet.State;

/// <summary>A step of a route whose edge is shut.</summary>
/// <param name="Zone">The row of the closure, or of the zone that is blocked.</param>
internal readonly record struct ShutStep(int Index, ZoneRow Zone);

/// <summary>Says where a route is shut for long, and when a blockage that no robot can watch is due for another look.</summary>
/// <remarks>A blockage is long here by the time that it has lasted. The planner goes by the wait that it still expects.</remarks>
internal static class ShutWays
{
    // The time between looks is a share of the time that the blockage has lasted, so robots look less and less often.
    private const double LookIntervalShare = 0.25;
    private static readonly TimeSpan MinLookInterval = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan MaxLookInterval = TimeSpan.FromMinutes(30);

    // A peek, as from a lobby into a lift, takes only seconds. So it is made more often, and a brief opening is less easily missed.
    private const double PeekIntervalShare = 0.05;
    private static readonly TimeSpan MinPeekInterval = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan MaxPeekInterval = TimeSpan.FromMinutes(5);

    public static TimeSpan LongWait { get; } = TimeSpan.FromSeconds(Limits.LongWaitSeconds);

    /// <summary>A zone of the edge that was last seen blocked, if any. Where zones overlap, a lasting blockage comes first.</summary>
    public static ZoneRow? BlockageOn(this FleetState state, string edge, DateTimeOffset now)
    {
        var graph = state.RequireGraph();
        ZoneRow? found = null;
        foreach (var zone in graph.ZonesOf(graph.EdgeIndex[edge]))
        {
            if (state.FindZoneRow(graph.Site.Zones[zone].Id) is { Blocked: true } row && (found is null || row.HasLastingBlockage(now)))
            {
                found = row;
            }
        }

        return found;
    }

    /// <summary>Whether the zone's present blockage has been seen to last long, and is still taken to go on.</summary>
    public static bool HasLastingBlockage(this ZoneRow zone, DateTimeOffset now) =>
        zone.Blocked && SeenBlockedFor(zone, now) >= LongWait && now < NextLookAt(zone, now) + LongWait;

    /// <summary>Whether the zone's blockage had lasted long at its latest sighting, however long ago that was.</summary>
    public static bool WasLastSeenLongBlocked(this ZoneRow zone) => zone.SeenAt - zone.FirstSeenBlocked() >= LongWait;

    /// <summary>Whether a zone that was last seen blocked has been out of sight for long enough to be worth a drive.</summary>
    public static bool IsDueForALook(this ZoneRow zone, DateTimeOffset now)
    {
        // A sensor may be stuck, so even a zone that has one gets a look now and then.
        if (zone.IsWatchedAt(now))
        {
            return now - zone.Sensor!.ConfirmedAt > ZoneQueries.SensorCheckPeriod;
        }

        return now >= NextLookAt(zone, now);
    }

    /// <summary>Whether a robot that waits near a blocked zone, but out of its sight, is to go and look.</summary>
    public static bool IsDueForAPeek(this ZoneRow zone, DateTimeOffset now)
    {
        if (zone.IsWatchedAt(now))
        {
            return zone.IsDueForALook(now);
        }

        return now >= LastKnownAt(zone, now) + Clamp(PeekIntervalShare * SeenBlockedFor(zone, now), MinPeekInterval, MaxPeekInterval);
    }

    /// <summary>The first step whose edge is closed, or has been blocked for long.</summary>
    public static ShutStep? FirstShutStep(this FleetState state, ImmutableArray<Step> steps, DateTimeOffset now)
    {
        for (var index = 1; index < steps.Length; index++)
        {
            if (ZoneShutting(steps[index].Edge!, state, now) is { } zone)
            {
                return new ShutStep(index, zone);
            }
        }

        return null;
    }

    /// <summary>Whether a way leads from one node to another with no edge that is closed, or has been blocked for long.</summary>
    public static bool HasOpenWay(this FleetState state, string from, string to, DateTimeOffset now)
    {
        // The search goes breadth first, since the nodes are mostly near each other.
        var graph = state.RequireGraph();
        var goal = graph.NodeIndex[to];
        HashSet<int> reached = [graph.NodeIndex[from]];
        Queue<int> frontier = new(reached);
        while (!reached.Contains(goal) && frontier.TryDequeue(out var node))
        {
            foreach (var link in graph.Exits[node])
            {
                if (!reached.Contains(link.To) && ZoneShutting(graph.Site.Edges[link.Edge].Id, state, now) is null)
                {
                    reached.Add(link.To);
                    frontier.Enqueue(link.To);
                }
            }
        }

        return reached.Contains(goal);
    }

    /// <summary>Says in words how a zone is shut, for alerts and the API.</summary>
    public static string Describe(ZoneRow zone, DateTimeOffset now)
    {
        var place = zone.IsEdgeClosure() ? zone.ReportedEdge : zone.Id;
        if (zone.IsClosedAt(now))
        {
            return $"'{place}' is closed until {zone.ClosedUntil:u} ({zone.ClosedReason})";
        }

        return zone.Blocked ? $"'{place}' has been blocked since {zone.FirstSeenBlocked():u}" : $"'{place}' has been shut";
    }

    private static ZoneRow? ZoneShutting(string edge, FleetState state, DateTimeOffset now)
    {
        if (state.IsEdgeClosed(edge, now))
        {
            return state.LastClosureOf(edge);
        }

        return state.BlockageOn(edge, now) is { } zone && zone.HasLastingBlockage(now) ? zone : null;
    }

    private static DateTimeOffset LastKnownAt(ZoneRow zone, DateTimeOffset now) => zone.IsWatchedAt(now) ? now : zone.SeenAt ?? now;

    private static TimeSpan SeenBlockedFor(ZoneRow zone, DateTimeOffset now) => LastKnownAt(zone, now) - (zone.FirstSeenBlocked() ?? now);

    private static DateTimeOffset NextLookAt(ZoneRow zone, DateTimeOffset now)
    {
        return LastKnownAt(zone, now) + Clamp(LookIntervalShare * SeenBlockedFor(zone, now), MinLookInterval, MaxLookInterval);
    }

    private static TimeSpan Clamp(TimeSpan span, TimeSpan min, TimeSpan max) =>
        TimeSpan.FromTicks(Math.Clamp(span.Ticks, min.Ticks, max.Ticks));
}
