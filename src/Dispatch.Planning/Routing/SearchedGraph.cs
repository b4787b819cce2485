using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>
/// Finds quickest paths, with the waits at zones included, by searching the whole site once for each destination. It serves sites with too
/// many zones for the faster <see cref="OverlayGraph"/>.
/// </summary>
internal sealed class SearchedGraph : OnlineGraph
{
    private readonly double[] stepSeconds;
    private readonly TreeCache treesToNode;
    private int treesVersion;

    public SearchedGraph(SiteGraph site, ZoneCrossing[] crossings)
        : base(site, crossings)
    {
        stepSeconds = [.. site.TravelSeconds, .. CrossingSeconds];

        var entrances = new Adjacency(site.NodeCount, StepLinks(site, crossings)).Reversed();
        treesToNode = new TreeCache(site.NodeCount, node => new PathTree(site.NodeCount).Grow(entrances, stepSeconds, node));
    }

    public override double Seconds(int from, int to, double departureSeconds) => TreeTo(to).Seconds[from];

    public override void AppendPath(int from, int to, double departureSeconds, List<int> edges)
    {
        var tree = TreeTo(to);
        var node = from;
        while (node != to)
        {
            var step = tree.EdgeToRoot[node];
            AppendEdgesOfStep(step, edges);
            node = NodeAfter(step, node);
        }
    }

    public override Leg LegBetween(int from, int to)
    {
        var tree = TreeTo(to);
        if (double.IsInfinity(tree.Seconds[from]))
        {
            return Leg.Impassable;
        }

        var waitSeconds = 0.0;
        var node = from;
        while (node != to)
        {
            var step = tree.EdgeToRoot[node];
            if (IsCrossing(step))
            {
                waitSeconds += WaitSecondsOf(step - EdgeCount);
            }

            node = NodeAfter(step, node);
        }

        return LegOf(tree.Seconds[from], waitSeconds);
    }

    private int NodeAfter(int step, int node)
    {
        if (IsCrossing(step))
        {
            return Crossings[step - EdgeCount].To;
        }

        return Site.OtherEnd(step, node);
    }

    private PathTree TreeTo(int destination)
    {
        if (treesVersion != WaitsVersion)
        {
            treesVersion = WaitsVersion;
            CrossingSeconds.CopyTo(stepSeconds, EdgeCount);
            treesToNode.Clear();
        }

        return treesToNode[destination];
    }
}
