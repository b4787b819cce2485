using System.Numerics;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Sites.Matching;

/// <summary>A site indexed for comparing it with another. Nodes and edges go by their position in the site's lists.</summary>
internal sealed class SiteShape
{
    private readonly (int From, int To)[] endsOfEdge;
    private readonly List<int>[] edgesOfNode;

    public SiteShape(Site site)
    {
        Site = site;
        NodeIndex = site.Nodes.Index().ToDictionary(node => node.Item.Id, node => node.Index);
        EdgeIndex = site.Edges.Index().ToDictionary(edge => edge.Item.Id, edge => edge.Index);
        endsOfEdge = [.. site.Edges.Select(edge => (NodeIndex[edge.From], NodeIndex[edge.To]))];
        edgesOfNode = [.. site.Nodes.Select(_ => new List<int>())];
        foreach (var (edge, ends) in endsOfEdge.Index())
        {
            edgesOfNode[ends.From].Add(edge);
            edgesOfNode[ends.To].Add(edge);
        }
    }

    public Site Site { get; }

    public IReadOnlyList<Node> Nodes => Site.Nodes;

    public IReadOnlyList<Edge> Edges => Site.Edges;

    public Dictionary<string, int> NodeIndex { get; }

    public Dictionary<string, int> EdgeIndex { get; }

    public int? FindNode(string id) => NodeIndex.TryGetValue(id, out var node) ? node : null;

    public Complex PointOf(int node) => new(Nodes[node].X, Nodes[node].Y);

    public (int From, int To) EndsOf(int edge) => endsOfEdge[edge];

    public int OtherEnd(int edge, int node) => endsOfEdge[edge].From == node ? endsOfEdge[edge].To : endsOfEdge[edge].From;

    /// <summary>The edges that touch a node, whichever way they may be driven.</summary>
    public IReadOnlyList<int> EdgesAt(int node) => edgesOfNode[node];

    public List<int> EdgesBetween(int first, int second)
    {
        if (edgesOfNode[second].Count < edgesOfNode[first].Count)
        {
            return EdgesBetween(second, first);
        }

        return edgesOfNode[first].FindAll(edge => OtherEnd(edge, first) == second);
    }

    public IEnumerable<string> NeighbourIdsOf(int node) => edgesOfNode[node].Select(edge => Nodes[OtherEnd(edge, node)].Id);

    /// <summary>Which way an edge may be driven, as seen from one of its ends.</summary>
    public Direction DirectionOf(int edge, int node)
    {
        if (!Edges[edge].OneWay)
        {
            return Direction.BothWays;
        }

        return endsOfEdge[edge].From == node ? Direction.Away : Direction.Toward;
    }
}

/// <summary>Which way an edge may be driven, as seen from one of its ends.</summary>
internal enum Direction
{
    BothWays,
    Away,
    Toward,
}
