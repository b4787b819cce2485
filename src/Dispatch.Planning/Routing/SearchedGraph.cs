using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>
/// Finds quickest paths, with the waits at zones included, by searching the whole site once for each destination. It serves sites with too
/// many zones for the faster <see cref="OverlayGraph"/>.
/// </summary>
/// <remarks>
/// The search takes steps of two kinds: edges outside zones, and crossings, which are ways through a zone. A step's number is the edge's
/// index, or the number of edges plus the crossing's index.
/// </remarks>
internal sealed class SearchedGraph : OnlineGraph
{
    private readonly int edgeCount;
    private readonly double[] stepSeconds;
    private readonly TreeCache treesToNode;
    private int treesVersion;

    public SearchedGraph(SiteGraph site, ZoneCrossing[] crossings)
        : base(site, crossings)
    {
        edgeCount = site.TravelSeconds.Length;
        stepSeconds = [.. site.TravelSeconds, .. CrossingSeconds];

        var edgeLinks = site.Links.Where(link => !site.IsInAnyZone(link.Edge));
        var crossingLinks = crossings.Select((crossing, index) => new Link(crossing.From, crossing.To, edgeCount + index));
        var entrances = new Adjacency(site.NodeCount, edgeLinks.Concat(crossingLinks)).Reversed();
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
            if (IsCrossing(step))
            {
                edges.AddRange(Crossings[step - edgeCount].Edges);
            }
            else
            {
                edges.Add(step);
            }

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
                waitSeconds += WaitSecondsOf(step - edgeCount);
            }

            node = NodeAfter(step, node);
        }

        return LegOf(tree.Seconds[from], waitSeconds);
    }

    private bool IsCrossing(int step) => step >= edgeCount;

    private int NodeAfter(int step, int node)
    {
        if (IsCrossing(step))
        {
            return Crossings[step - edgeCount].To;
        }

        return Site.OtherEnd(step, node);
    }

    private PathTree TreeTo(int destination)
    {
        if (treesVersion != WaitsVersion)
        {
            treesVersion = WaitsVersion;
            CrossingSeconds.CopyTo(stepSeconds, edgeCount);
            treesToNode.Clear();
        }

        return treesToNode[destination];
    }
}
