using System.Collections.Frozen;
using Dispatch.Planning.Graphs;

namespace Dispatch.Planning.Sites;

/// <summary>A valid site indexed for planning, where nodes, edges and zones go by their position in the site's lists.</summary>
/// <remarks>Immutable, and safe to share between threads.</remarks>
public sealed class SiteGraph
{
    // The thesis sets deadlines by this factor (section 2.4).
    private const double LongestTripsPerDeadline = 5;

    private readonly (int From, int To)[] endsOfEdge;
    private readonly int[][] edgesOfZone;
    private readonly int[][] zonesOfEdge;
    private readonly int[][] nodesSeeingZone;
    private readonly int[][] zonesSeenFromNode;
    private readonly Reachability reachability;
    private readonly Lazy<double> longestTripSeconds;

    public SiteGraph(Site site)
    {
        Site = site;
        TimeZone = TimeZoneOf(site);
        NodeIndex = IndexById(site.Nodes.Select(node => node.Id));
        EdgeIndex = IndexById(site.Edges.Select(edge => edge.Id));
        ZoneIndex = IndexById(site.Zones.Select(zone => zone.Id));
        endsOfEdge = [.. site.Edges.Select(edge => (NodeIndex[edge.From], NodeIndex[edge.To]))];
        TravelSeconds = [.. site.Edges.Select(edge => edge.TravelSeconds)];

        edgesOfZone = [.. site.Zones.Select(DistinctEdgesOf)];
        zonesOfEdge = Invert(edgesOfZone, site.Edges.Count);
        nodesSeeingZone = [.. edgesOfZone.Select(DistinctEndsOf)];
        zonesSeenFromNode = Invert(nodesSeeingZone, NodeCount);

        Links = [.. site.Edges.SelectMany(LinksOf)];
        Exits = new Adjacency(NodeCount, Links);
        Entrances = Exits.Reversed();
        reachability = new Reachability(Exits, Entrances);
        longestTripSeconds = new(() => Diameter.Of(Exits, Entrances, TravelSeconds));
    }

    public Site Site { get; }

    public FrozenDictionary<string, int> NodeIndex { get; }

    public FrozenDictionary<string, int> EdgeIndex { get; }

    public FrozenDictionary<string, int> ZoneIndex { get; }

    public int NodeCount => Site.Nodes.Count;

    /// <summary>The time that the thesis gives a task: five times the longest trip on the site.</summary>
    public double DefaultDeadlineSeconds => LongestTripsPerDeadline * LongestTripSeconds;

    /// <summary>The longest of all quickest trips when nothing is blocked.</summary>
    public double LongestTripSeconds => longestTripSeconds.Value;

    internal TimeZoneInfo TimeZone { get; }

    internal int ZoneCount => edgesOfZone.Length;

    /// <summary>For each edge, the time to drive it when nothing is in the way.</summary>
    internal double[] TravelSeconds { get; }

    /// <summary>Every direction in which an edge may be driven.</summary>
    internal Link[] Links { get; }

    /// <summary>The links that leave each node.</summary>
    internal Adjacency Exits { get; }

    /// <summary>The links that enter each node, turned round for searching backward.</summary>
    internal Adjacency Entrances { get; }

    public ReadOnlySpan<int> ZonesOf(int edge) => zonesOfEdge[edge];

    public ReadOnlySpan<int> EdgesOf(int zone) => edgesOfZone[zone];

    public int[] NodesTagged(string tag) => [.. Enumerable.Range(0, NodeCount).Where(node => IsTagged(node, tag))];

    public bool IsTagged(int node, string tag) => Site.Nodes[node].Tags.Contains(tag);

    /// <summary>A robot sees a zone from either end of any of the zone's edges.</summary>
    public ReadOnlySpan<int> ZonesSeenFrom(int node) => zonesSeenFromNode[node];

    public (int From, int To) EndsOf(int edge) => endsOfEdge[edge];

    /// <summary>Where the edge leads from the node, or null if the edge cannot be entered there.</summary>
    public int? Across(int edge, int node)
    {
        var (from, to) = endsOfEdge[edge];
        if (node == from)
        {
            return to;
        }

        if (node == to && !Site.Edges[edge].OneWay)
        {
            return from;
        }

        return null;
    }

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

    /// <summary>Where a path leads from the node, or null if the path cannot be driven.</summary>
    public int? EndOf(int node, IReadOnlyList<int> edges)
    {
        int? reached = node;
        for (var index = 0; index < edges.Count && reached is not null; index++)
        {
            reached = Across(edges[index], reached.Value);
        }

        return reached;
    }

    /// <summary>The edge's end that is not the given node, whichever way the edge may be driven.</summary>
    public int OtherEnd(int edge, int node)
    {
        var (from, to) = endsOfEdge[edge];
        return node == from ? to : from;
    }

    /// <summary>Whether a path exists when nothing is blocked.</summary>
    public bool Connects(int from, int to) => reachability.Connects(from, to);

    /// <summary>The nodes from which a robot sees a zone, which are the ends of its edges.</summary>
    internal int[] NodesSeeing(int zone) => nodesSeeingZone[zone];

    internal bool IsInAnyZone(int edge) => zonesOfEdge[edge].Length > 0;

    private static TimeZoneInfo TimeZoneOf(Site site)
    {
        if (site.TimeZone is not null && TimeZoneInfo.TryFindSystemTimeZoneById(site.TimeZone, out var zone))
        {
            return zone;
        }

        return TimeZoneInfo.Utc;
    }

    private static FrozenDictionary<string, int> IndexById(IEnumerable<string> ids) =>
        ids.Index().ToFrozenDictionary(entry => entry.Item, entry => entry.Index, StringComparer.Ordinal);

    /// <summary>Turns the members of each zone into the zones of each member.</summary>
    private static int[][] Invert(int[][] membersOfZone, int memberCount)
    {
        var memberships = membersOfZone.SelectMany((members, zone) => members.Select(member => (Member: member, Zone: zone)));
        var zonesOfMember = memberships.ToLookup(membership => membership.Member, membership => membership.Zone);
        return [.. Enumerable.Range(0, memberCount).Select(member => zonesOfMember[member].ToArray())];
    }

    private int[] DistinctEdgesOf(Zone zone) => [.. zone.Edges.Select(id => EdgeIndex[id]).Distinct()];

    private int[] DistinctEndsOf(int[] edges) =>
        [.. edges.SelectMany(edge => new[] { endsOfEdge[edge].From, endsOfEdge[edge].To }).Distinct()];

    private IEnumerable<Link> LinksOf(Edge edge, int index)
    {
        var (from, to) = endsOfEdge[index];
        yield return new Link(from, to, index);
        if (!edge.OneWay)
        {
            yield return new Link(to, from, index);
        }
    }
}
