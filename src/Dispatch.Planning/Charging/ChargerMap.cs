using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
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

    /// <summary>The trip to the nearest charger; infinite if there is none.</summary>
    public Leg HomeFrom(int node)
    {
        if (homeFrom[node].Round != round)
        {
            var (nearest, least) = (node, double.PositiveInfinity);
            foreach (var charger in Chargers)
            {
                if (graph.Seconds(node, charger, 0) is var seconds && seconds < least)
                {
                    (nearest, least) = (charger, seconds);
                }
            }

            homeFrom[node] = (round, graph.LegOf(node, nearest, least));
        }

        return homeFrom[node].Leg;
    }
}
