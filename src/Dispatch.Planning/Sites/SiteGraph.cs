using System.Collections.Frozen;
using Dispatch.Planning.Graphs;

namespace Dispatch.Planning.Sites;

/// <summary>A valid site indexed for planning, where nodes, edges and zones go by their position in the site's lists.</summary>
/// <remarks>Immutable, and safe to share between threads.</remarks>
public sealed class SiteGraph
{
    // Section 2.4 of the thesis: the deadline constant.
    private const double LongestTripsPerDeadline = 5;

    private readonly (int From, int To)[] ends;
    private readonly int[][] zonesOfEdge;
    private readonly int[][] edgesOfZone;
    private readonly int[][] zonesSeenFrom;
    private readonly int[][] nodesSeeing;
    private readonly Lazy<double> longestTripSeconds;

    public SiteGraph(Site site)
    {
        Site = site;
        NodeIndex = IndexOf(site.Nodes.Select(node => node.Id));
        EdgeIndex = IndexOf(site.Edges.Select(edge => edge.Id));
        ZoneIndex = IndexOf(site.Zones.Select(zone => zone.Id));
        ends = [.. site.Edges.Select(edge => (NodeIndex[edge.From], NodeIndex[edge.To]))];
        TravelSeconds = [.. site.Edges.Select(edge => edge.TravelSeconds)];

        var members = site.Zones.SelectMany((zone, index) => zone.Edges.Select(id => (Edge: EdgeIndex[id], Zone: index))).ToList();
        zonesOfEdge = Group(site.Edges.Count, members);
        edgesOfZone = Group(site.Zones.Count, members.Select(member => (member.Zone, member.Edge)));
        var views = members.SelectMany(m => new[] { (Node: ends[m.Edge].From, m.Zone), (Node: ends[m.Edge].To, m.Zone) }).ToList();
        zonesSeenFrom = Group(NodeCount, views);
        nodesSeeing = Group(site.Zones.Count, views.Select(view => (view.Zone, view.Node)));

        Links = [.. site.Edges.SelectMany(LinksOf)];
        Exits = new Adjacency(NodeCount, Links);
        Entrances = Exits.Reversed();
        Reach = new Reachability(Exits, Entrances);
        longestTripSeconds = new(() => Diameter.Of(Exits, Entrances, TravelSeconds));
    }

    public Site Site { get; }

    public FrozenDictionary<string, int> NodeIndex { get; }

    public FrozenDictionary<string, int> EdgeIndex { get; }

    public FrozenDictionary<string, int> ZoneIndex { get; }

    public int NodeCount => Site.Nodes.Count;

    /// <summary>The time that the thesis gives a task: five times the longest trip on the site.</summary>
    public double DefaultDeadlineSeconds => LongestTripsPerDeadline * LongestTripSeconds;

    public double LongestTripSeconds => longestTripSeconds.Value;

    internal double[] TravelSeconds { get; }

    internal Link[] Links { get; }

    internal Adjacency Exits { get; }

    internal Adjacency Entrances { get; }

    private Reachability Reach { get; }

    public ReadOnlySpan<int> ZonesOf(int edge) => zonesOfEdge[edge];

    public ReadOnlySpan<int> EdgesOf(int zone) => edgesOfZone[zone];

    public int[] NodesTagged(string tag) => [.. Enumerable.Range(0, NodeCount).Where(node => IsTagged(node, tag))];

    public bool IsTagged(int node, string tag) => Site.Nodes[node].Tags.Contains(tag);

    /// <summary>A robot sees a zone from either end of any of its edges.</summary>
    public ReadOnlySpan<int> ZonesSeenFrom(int node) => zonesSeenFrom[node];

    /// <summary>The ends of a zone's edges.</summary>
    internal int[] NodesSeeing(int zone) => nodesSeeing[zone];

    public (int From, int To) EndsOf(int edge) => ends[edge];

    /// <summary>Where the edge leads from the node, or null if it cannot be entered there.</summary>
    public int? Across(int edge, int node) =>
        node == ends[edge].From ? ends[edge].To
        : node == ends[edge].To && !Site.Edges[edge].OneWay ? ends[edge].From
        : null;

    /// <summary>An edge that leads from one node straight to another, if there is one.</summary>
    public int? EdgeBetween(int from, int to)
    {
        foreach (var link in Exits[from])
        {
            if (link.To == to)
            {
                return link.Edge;
            }
        }

        return null;
    }

    /// <summary>Where a path leads from the node, or null if it cannot be driven.</summary>
    public int? EndOf(int node, IReadOnlyList<int> edges)
    {
        int? at = node;
        for (var index = 0; index < edges.Count && at is not null; index++)
        {
            at = Across(edges[index], at.Value);
        }

        return at;
    }

    public int OtherEnd(int edge, int node) => ends[edge].From == node ? ends[edge].To : ends[edge].From;

    /// <summary>Whether a path exists when nothing is blocked.</summary>
    public bool Connects(int from, int to) => Reach.Connects(from, to);

    private IEnumerable<Link> LinksOf(Edge edge, int index)
    {
        var (from, to) = ends[index];
        return edge.OneWay ? [new(from, to, index)] : [new(from, to, index), new(to, from, index)];
    }

    private static FrozenDictionary<string, int> IndexOf(IEnumerable<string> ids) =>
        ids.Index().ToFrozenDictionary(entry => entry.Item, entry => entry.Index, StringComparer.Ordinal);

    private static int[][] Group(int count, IEnumerable<(int Key, int Value)> pairs)
    {
        var lookup = pairs.Distinct().ToLookup(pair => pair.Key, pair => pair.Value);
        return [.. Enumerable.Range(0, count).Select(key => lookup[key].ToArray())];
    }
}
