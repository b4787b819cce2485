using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Charging;

/// <summary>The chargers that can be used in a round, and the trips to them at the waits now expected.</summary>
internal sealed class ChargerMap(SiteGraph site, OnlineGraph graph)
{
    private readonly int[] all = site.NodesTagged(NodeTags.Charger);
    private readonly (int Round, Leg Leg)[] homeFrom = new (int, Leg)[site.NodeCount];
    private int round;

    public OnlineGraph Graph => graph;

    public int[] Chargers { get; private set; } = [];

    public void StartRound(IReadOnlyList<int> obstructedNodes)
    {
        round++;
        Chargers = obstructedNodes.Count == 0 ? all : [.. all.Except(obstructedNodes)];
    }

    /// <summary>The trip to the nearest charger, and if it can to one with a way back; infinite if there is none.</summary>
    public Leg HomeFrom(int node)
    {
        if (homeFrom[node].Round != round)
        {
            var nearest = (IsTrap: true, Seconds: double.PositiveInfinity, Charger: node);
            foreach (var charger in Chargers)
            {
                var trip = (IsTrap: !site.Connects(charger, node), Seconds: graph.Seconds(node, charger, 0), Charger: charger);
                nearest = double.IsFinite(trip.Seconds) && trip.CompareTo(nearest) < 0 ? trip : nearest;
            }

            homeFrom[node] = (round, graph.LegOf(node, nearest.Charger, nearest.Seconds));
        }

        return homeFrom[node].Leg;
    }
}
