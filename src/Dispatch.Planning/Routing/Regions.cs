using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>
/// The parts that a site falls into without its zones' edges. Times within a region never change, so they are worked out once.
/// </summary>
/// <remarks>The ends of zones' edges are portals. They are numbered region by region, so a region's portals are one slice.</remarks>
internal sealed class Regions
{
    private readonly SiteGraph site;
    private readonly int[] regionOf;
    private readonly int[] indexInRegion;
    private readonly List<(Adjacency Entrances, Range Portals)> regions = [];
    private readonly double[]?[] secondsToPortals;
    private readonly TreeCache trees;

    public Regions(SiteGraph site)
    {
        this.site = site;
        (regionOf, indexInRegion) = (new int[site.NodeCount], new int[site.NodeCount]);
        Array.Fill(regionOf, -1);
        List<int> portals = [];
        foreach (var seed in Enumerable.Range(0, site.NodeCount).Where(node => regionOf[node] < 0))
        {
            var (nodes, firstPortal) = (Flood(seed), portals.Count);
            portals.AddRange(nodes.Where(node => !site.ZonesSeenFrom(node).IsEmpty));
            var entrances = nodes.SelectMany(node => Unzoned(site.Entrances, node))
                .Select(link => new Link(indexInRegion[link.From], indexInRegion[link.To], link.Edge));
            regions.Add((new Adjacency(nodes.Count, entrances), firstPortal..portals.Count));
            PortalTreeEntries += (long)nodes.Count * (portals.Count - firstPortal);
        }

        Portals = [.. portals];
        secondsToPortals = new double[]?[site.NodeCount];
        trees = new TreeCache(site.NodeCount, GrowToward);
    }

    /// <summary>The node of each portal.</summary>
    public int[] Portals { get; }

    /// <summary>The size of the table from every node to the portals of its region.</summary>
    public long PortalTreeEntries { get; }

    public Range PortalsAround(int node) => regions[regionOf[node]].Portals;

    /// <summary>The seconds without entering a zone; infinite if that cannot be done.</summary>
    public double Seconds(int from, int to) =>
        regionOf[from] == regionOf[to] ? trees[to].Seconds[indexInRegion[from]] : double.PositiveInfinity;

    /// <summary>The seconds to each of <see cref="PortalsAround"/>.</summary>
    public double[] SecondsToPortals(int from) => secondsToPortals[from] ?? MeasureToPortals(from);

    public void AppendPath(int from, int to, List<int> edges)
    {
        var tree = trees[to];
        for (var node = from; node != to; node = site.OtherEnd(edges[^1], node))
        {
            edges.Add(tree.EdgeToRoot[indexInRegion[node]]);
        }
    }

    private double[] MeasureToPortals(int from) =>
        secondsToPortals[from] = Array.ConvertAll(Portals[PortalsAround(from)], portal => Seconds(from, portal));

    private PathTree GrowToward(int node)
    {
        var entrances = regions[regionOf[node]].Entrances;
        return new PathTree(entrances.NodeCount).Grow(entrances, site.TravelSeconds, indexInRegion[node]);
    }

    private List<int> Flood(int seed)
    {
        List<int> nodes = [];
        Join(seed);
        for (var next = 0; next < nodes.Count; next++)
        {
            foreach (var link in Unzoned(site.Exits, nodes[next]).Concat(Unzoned(site.Entrances, nodes[next]))
                .Where(link => regionOf[link.To] < 0))
            {
                Join(link.To);
            }
        }

        return nodes;

        void Join(int node)
        {
            (regionOf[node], indexInRegion[node]) = (regions.Count, nodes.Count);
            nodes.Add(node);
        }
    }

    private IEnumerable<Link> Unzoned(Adjacency graph, int node) => graph[node].ToArray().Where(link => site.ZonesOf(link.Edge).IsEmpty);
}
