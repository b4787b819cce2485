using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.State;

/// <summary>Builds afresh the parts of a <see cref="FleetState"/> that follow from its site, for <see cref="StateUpdates"/>.</summary>
internal static class SiteIndexes
{
    /// <summary>Rebuilds the graph, and every index that goes by the graph's zones.</summary>
    public static FleetState WithGraphRebuilt(FleetState state)
    {
        if (state.StoredSite is null)
        {
            return state;
        }

        var graph = GraphOf(state.StoredSite, state);
        var byNextEdge = ImmutableLookup<string, string>.Empty;
        foreach (var (id, robot) in state.Robots)
        {
            if (NextEdgeInAZone(robot, graph) is { } edge)
            {
                byNextEdge = byNextEdge.Add(edge, id);
            }
        }

        return WithClosuresRebuilt(state with { Graph = graph, RobotsByNextEdge = byNextEdge });
    }

    public static FleetState WithClosuresRebuilt(FleetState state)
    {
        var byEdge = ImmutableDictionary.CreateBuilder<string, ZoneRow>();
        var everClosed = state.Zones.Values.Where(row => row.ClosedUntil is not null).ToList();

        // An edge takes the closure that ends last. Of those that end together, it takes that of the site's first zone.
        foreach (var row in everClosed.OrderByDescending(row => row.ClosedUntil).ThenBy(row => PositionInSite(state, row)))
        {
            var edges = row.IsEdgeClosure() ? [row.ReportedEdge!] : state.EdgesOfZone(row.Id);
            foreach (var edge in edges)
            {
                byEdge.TryAdd(edge, row);
            }
        }

        var closedIds = everClosed.Where(row => row.ClosedReason is not null).Select(row => row.Id);
        var rebuilt = state with
        {
            ClosuresByEdge = byEdge.ToImmutable(),
            ClosedZoneIds = closedIds.ToImmutableSortedSet(StringComparer.Ordinal),
        };
        return WithDeadEndsRebuilt(rebuilt);
    }

    public static FleetState WithDeadEndsRebuilt(FleetState state)
    {
        if (state.Graph is not { } graph)
        {
            return state;
        }

        return state with { DeadEnds = DeadEnds.Of(graph, edge => IsShut(graph.Site.Edges[edge].Id)) };

        bool IsShut(string edge) =>
            state.LastClosureOf(edge)?.ClosedReason is not null
            || graph.ZonesOf(edge).Any(zone => state.ZoneRowOf(zone.Id).WasLastSeenLongBlocked());
    }

    /// <summary>The edge under which the robot belongs in <see cref="FleetState.RobotsByNextEdge"/>, if any.</summary>
    public static string? NextEdgeInAZone(RobotRow? robot, SiteGraph? graph)
    {
        if (graph is null || robot is null || robot.Retired || robot.Route.DecidingEdge() is not { } edge)
        {
            return null;
        }

        // The route may still be for the site before this one.
        var isInAZone = graph.EdgeIndex.TryGetValue(edge, out var index) && !graph.ZonesOf(index).IsEmpty;
        return isInAZone ? edge : null;
    }

    private static SiteGraph GraphOf(SiteRow stored, FleetState state)
    {
        var site = SingleEdgeZones.AddTo(stored.Site, state.Zones.Values);
        var zoneIds = site.Zones.Select(zone => zone.Id);
        if (stored.PreparedGraph is { } prepared && zoneIds.SequenceEqual(prepared.Site.Zones.Select(zone => zone.Id)))
        {
            return prepared;
        }

        return new SiteGraph(site);
    }

    private static int PositionInSite(FleetState state, ZoneRow row) =>
        state.Graph?.ZoneIndex.GetValueOrDefault(row.Id, int.MaxValue) ?? int.MaxValue;
}
