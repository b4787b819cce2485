using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Charging;

/// <summary>The chargers that can be used in a round, and how long it takes to reach them, with the waits now expected at zones.</summary>
internal sealed class ChargerMap(SiteGraph site, OnlineGraph graph)
{
    private readonly int[] allChargers = site.NodesTagged(NodeTags.Charger);

    // Each entry carries the number of the round that measured it, so that starting a round clears nothing.
    private readonly (int Round, Leg Leg)[] legFromNode = new (int, Leg)[site.NodeCount];
    private int round;

    public OnlineGraph Graph => graph;

    /// <summary>The nodes of the chargers, except those where a robot stands that takes no orders.</summary>
    public int[] Usable { get; private set; } = [];

    public void StartRound(IReadOnlyList<int> obstructedNodes)
    {
        round++;
        Usable = obstructedNodes.Count == 0 ? allChargers : [.. allChargers.Except(obstructedNodes)];
    }

    /// <summary>The trip to the nearest charger, preferring those with a way back. It is infinite if none can be reached.</summary>
    public Leg LegToNearest(int node)
    {
        if (legFromNode[node].Round != round)
        {
            legFromNode[node] = (round, MeasureToNearest(node));
        }

        return legFromNode[node].Leg;
    }

    private Leg MeasureToNearest(int node)
    {
        // Tuples compare by their first member, and then by the next.
        var best = (HasNoWayBack: true, Seconds: double.PositiveInfinity, Charger: node);
        foreach (var charger in Usable)
        {
            var trip = (HasNoWayBack: !site.Connects(charger, node), Seconds: graph.Seconds(node, charger), Charger: charger);
            if (double.IsFinite(trip.Seconds) && trip.CompareTo(best) < 0)
            {
                best = trip;
            }
        }

        return double.IsFinite(best.Seconds) ? graph.LegBetween(node, best.Charger) : Leg.Impassable;
    }
}
