using System.Collections.Immutable;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rounds;

/// <summary>Turns the fleet's state into the planner's snapshot, for one site.</summary>
internal sealed class Snapshots(SiteGraph graph, FleetSettings settings)
{
    private readonly PlannerTasks tasks = new(graph);
    private readonly PlannerRobots robots = new(graph, settings.Planner.Charging.Rates);
    private IReadOnlyList<ZoneBelief>? plannedZones;

    // These two are the slowest parts of a small fleet's snapshot, and are often the same as in the round before.
    private (ImmutableDictionary<string, ZoneRow>? Rows, ZoneBelief[] Beliefs) lastZones;
    private (ImmutableArray<RecentPickup> Pickups, int[] Nodes) lastPickups;

    public Snapshot Take(FleetState state, DateTimeOffset now)
    {
        var zones = BeliefsOf(state);
        return new Snapshot(now.ToSeconds(), robots.OnDuty(state, tasks, now), tasks.Queue(state, now), zones, HasNews(zones))
        {
            RecentPickups = RecentPickupNodes(state),
            RecentDeliveries = state.RecentTasks.Deliveries,
            ObstructedNodes = robots.ObstructedNodes(state),
        };
    }

    /// <summary>
    /// Is called once a plan from the snapshot has been stored. Later snapshots are compared with this one, to find what is new.
    /// </summary>
    public void MarkPlanned(Snapshot snapshot) => plannedZones = snapshot.Zones;

    private ZoneBelief[] BeliefsOf(FleetState state)
    {
        if (lastZones.Rows != state.Zones)
        {
            // With this option, the planner expects a blockage that has lasted long to last longer, going by the lengths of earlier ones.
            var remembers = settings.Planner is { Policy: Policy.Adaptive, Adaptive.Remembers: true };
            var shapes = remembers ? state.SiteShapes() : null;
            lastZones = (state.Zones, [.. graph.Site.Zones.Select(zone => state.BeliefAbout(zone, shapes))]);
        }

        return lastZones.Beliefs;
    }

    /// <summary>The pickups of the latest tasks, without the nodes that the site no longer has.</summary>
    private int[] RecentPickupNodes(FleetState state)
    {
        var pickups = state.RecentTasks.Pickups;
        if (lastPickups.Pickups != pickups)
        {
            lastPickups = (pickups, NodesOf(pickups));
        }

        return lastPickups.Nodes;
    }

    private int[] NodesOf(ImmutableArray<RecentPickup> pickups)
    {
        var nodes = new List<int>(pickups.Length);
        foreach (var pickup in pickups)
        {
            if (graph.NodeIndex.TryGetValue(pickup.Node, out var node))
            {
                nodes.Add(node);
            }
        }

        return [.. nodes];
    }

    /// <summary>Whether a zone has been seen, closed or reopened since the last plan. The planner then searches in full.</summary>
    private bool HasNews(ZoneBelief[] zones)
    {
        for (var zone = 0; zone < zones.Length; zone++)
        {
            var planned = plannedZones?[zone] ?? default;
            if (IsNews(planned, zones[zone]))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsNews(in ZoneBelief planned, in ZoneBelief present)
    {
        if (present.ClosedUntilSeconds != planned.ClosedUntilSeconds)
        {
            return true;
        }

        if (settings.RepeatedSightingsAreNews)
        {
            return present.LastSeen != planned.LastSeen;
        }

        return present.LastSeen?.Blocked != planned.LastSeen?.Blocked;
    }
}
