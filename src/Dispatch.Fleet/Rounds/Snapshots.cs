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
    private readonly PlannerZones beliefs = new(graph, settings);
    private IReadOnlyList<ZoneBelief>? plannedZones;

    // This is a slow part of a small fleet's snapshot, and is often the same as in the round before.
    private (ImmutableArray<RecentPickup> Pickups, int[] Nodes) lastPickups;

    public Snapshot Take(FleetState state, DateTimeOffset now)
    {
        var zones = beliefs.At(state, now);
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

        // A zone that a sensor watches counts as seen anew in every round.
        var isKeptInSight = present.LastSeen is { Continuous: true };
        if (settings.RepeatedSightingsAreNews && !isKeptInSight)
        {
            return present.LastSeen != planned.LastSeen;
        }

        return present.LastSeen?.Blocked != planned.LastSeen?.Blocked;
    }
}
