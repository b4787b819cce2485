using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>
/// The parts that a site falls into without its zones' edges. Times within a region never change, so they are worked out once.
/// </summary>
/// <remarks>
/// A portal is a node at an end of a zone's edge, where a path can leave its region. Portals are numbered region by region, so each
/// region's portals are one range of numbers.
/// </remarks>
internal sealed class Regions
{
    private const int NoRegion = -1;

    private readonly SiteGraph site;
    private readonly List<Region> regions = [];
    private readonly int[] regionOfNode;
    private readonly int[] indexInRegion;
    private readonly double[]?[] secondsToPortals;
    private readonly TreeCache treesToNode;

    public Regions(SiteGraph site)
    {
        this.site = site;
        regionOfNode = new int[site.NodeCount];
        indexInRegion = new int[site.NodeCount];
        secondsToPortals = new double[]?[site.NodeCount];
        treesToNode = new TreeCache(site.NodeCount, GrowTreeTo);

        Array.Fill(regionOfNode, NoRegion);
        List<int> portalNodes = [];
        for (var node = 0; node < site.NodeCount; node++)
        {
            if (regionOfNode[node] == NoRegion)
            {
                AddRegionAround(node, portalNodes);
            }
        }

        PortalNodes = [.. portalNodes];
    }

    /// <summary>The node of each portal.</summary>
    public int[] PortalNodes { get; }

    /// <summary>The number of pairs of a node and a portal of its region. The time of each such pair may come to be stored.</summary>
    public long NodePortalPairs { get; private set; }

    public bool AreInOneRegion(int node, int other) => regionOfNode[node] == regionOfNode[other];

    /// <summary>The portals of a node's region.</summary>
    public Range PortalsAround(int node) => regions[regionOfNode[node]].Portals;

    /// <summary>The time of the quickest path that enters no zone, or infinity if there is no such path.</summary>
    public double Seconds(int from, int to)
    {
        if (!AreInOneRegion(from, to))
        {
            return double.PositiveInfinity;
        }

        return treesToNode[to].Seconds[indexInRegion[from]];
    }

    /// <summary>The seconds from a node to each of the <see cref="PortalsAround"/> it.</summary>
    public double[] SecondsToPortals(int from) => secondsToPortals[from] ??= MeasureToPortals(from);

    /// <summary>Appends the edges of the quickest path that enters no zone. There must be such a path.</summary>
    public void AppendPath(int from, int to, List<int> edges)
    {
        var tree = treesToNode[to];
        var node = from;
        while (node != to)
        {
            var edge = tree.EdgeToRoot[indexInRegion[node]];
            edges.Add(edge);
            node = site.OtherEnd(edge, node);
        }
    }

    private double[] MeasureToPortals(int from) => Array.ConvertAll(PortalNodes[PortalsAround(from)], portal => Seconds(from, portal));

    private PathTree GrowTreeTo(int node)
    {
        var entrances = regions[regionOfNode[node]].Entrances;
        return new PathTree(entrances.NodeCount).Grow(entrances, site.TravelSeconds, indexInRegion[node]);
    }

    private void AddRegionAround(int firstNode, List<int> portalNodes)
    {
        var nodes = NumberNodesAround(firstNode, region: regions.Count);

        var firstPortal = portalNodes.Count;
        portalNodes.AddRange(nodes.Where(node => !site.ZonesSeenFrom(node).IsEmpty));
        NodePortalPairs += (long)nodes.Count * (portalNodes.Count - firstPortal);

        var entrances = nodes
            .SelectMany(node => LinksOutsideZones(site.Entrances, node))
            .Select(link => new Link(indexInRegion[link.From], indexInRegion[link.To], link.Edge));
        regions.Add(new Region(new Adjacency(nodes.Count, entrances), firstPortal..portalNodes.Count));
    }

    /// <summary>Puts into a region every node that edges outside zones join to a first node, whichever way those edges run.</summary>
    /// <returns>The region's nodes, in the order of their indexes in it.</returns>
    private List<int> NumberNodesAround(int firstNode, int region)
    {
        List<int> nodes = [];
        Add(firstNode);
        for (var index = 0; index < nodes.Count; index++)
        {
            var exits = LinksOutsideZones(site.Exits, nodes[index]);
            var entrances = LinksOutsideZones(site.Entrances, nodes[index]);
            foreach (var link in exits.Concat(entrances))
            {
                if (regionOfNode[link.To] == NoRegion)
                {
                    Add(link.To);
                }
            }
        }

        return nodes;

        void Add(int node)
        {
            regionOfNode[node] = region;
            indexInRegion[node] = nodes.Count;
            nodes.Add(node);
        }
    }

    private IEnumerable<Link> LinksOutsideZones(Adjacency graph, int node) =>
        graph[node].ToArray().Where(link => !site.IsInAnyZone(link.Edge));

    /// <summary>One region's own graph and portals.</summary>
    /// <param name="Entrances">
    /// The region's links, turned round for searching back from a destination. Nodes go by their index in the region, so that a path tree
    /// is only as large as the region.
    /// </param>
    private readonly record struct Region(Adjacency Entrances, Range Portals);
}
