namespace Dispatch.Fleet.Commands.Sites.Matching;

/// <summary>
/// One account of which nodes of an old and a new site are the same place. It is built up from one kind of sign after another.
/// </summary>
internal sealed class NodePairs(SiteShape oldSite, SiteShape newSite, Positions positions)
{
    // A node with this many unpaired neighbours tells none of them apart, and comparing them all would be slow.
    private const int MaxNeighboursCompared = 100;

    private readonly int?[] newOfOld = new int?[oldSite.Nodes.Count];
    private readonly int?[] oldOfNew = new int?[newSite.Nodes.Count];
    private readonly Queue<int> newlyPaired = [];

    public Positions Positions => positions;

    public int? NewOf(int oldNode) => newOfOld[oldNode];

    public int? OldOf(int newNode) => oldOfNew[newNode];

    /// <summary>Pairs those whose nodes are both still unpaired, unless their positions rule it out.</summary>
    public void Add(IEnumerable<(int Old, int New)> pairs)
    {
        foreach (var (oldNode, newNode) in pairs)
        {
            if (newOfOld[oldNode] is null && oldOfNew[newNode] is null && positions.MayBeTheSame(oldNode, newNode))
            {
                newOfOld[oldNode] = newNode;
                oldOfNew[newNode] = oldNode;
                newlyPaired.Enqueue(oldNode);
            }
        }
    }

    public void AddSameIds()
    {
        var keptIds = oldSite.NodeIndex.Where(node => newSite.NodeIndex.ContainsKey(node.Key));
        var namesakes = keptIds.Select(node => (Old: node.Value, New: newSite.NodeIndex[node.Key]));

        // Where positions count, a namesake that lies elsewhere may have got its id by chance.
        Add(namesakes.Where(pair => positions.Locate(pair.Old) is null || KeepsMostNeighbours(pair.Old, pair.New)));
    }

    /// <summary>Whether the new node is joined to most of the old node's neighbours, as far as those have been paired.</summary>
    public bool KeepsMostNeighbours(int oldNode, int newNode)
    {
        var neighbours = oldSite.EdgesAt(oldNode).Select(edge => newOfOld[oldSite.OtherEnd(edge, oldNode)]).OfType<int>().ToList();
        var keptCount = neighbours.Count(neighbour => newSite.EdgesBetween(newNode, neighbour).Count > 0);
        return neighbours.Count == 0 || 2 * keptCount > neighbours.Count;
    }

    /// <summary>Spreads from the paired nodes to each neighbour that has just one likely counterpart.</summary>
    public void AddNeighbours()
    {
        while (newlyPaired.TryDequeue(out var oldNode))
        {
            var likely = LikelyNeighbours(oldNode, newOfOld[oldNode]!.Value).Distinct().ToList();
            Add(likely.Where(pair => likely.Count(other => other.Old == pair.Old || other.New == pair.New) == 1));
        }
    }

    /// <summary>A point for each old edge whose ends are joined in the new site too, and another if its travel time is the same.</summary>
    /// <remarks>
    /// A node that has only been moved too far counts as its namesake, so that it does not weigh against going by positions.
    /// </remarks>
    public int Score()
    {
        var score = 0;
        foreach (var (index, edge) in oldSite.Edges.Index())
        {
            var ends = oldSite.EndsOf(index);
            if (NewOrNamesakeOf(ends.From) is { } from && NewOrNamesakeOf(ends.To) is { } to)
            {
                var joins = newSite.EdgesBetween(from, to);
                score += Convert.ToInt32(joins.Count > 0);
                score += Convert.ToInt32(joins.Exists(join => newSite.Edges[join].TravelSeconds == edge.TravelSeconds));
            }
        }

        return score;
    }

    public bool KeepsEveryEdge() => Score() == 2 * oldSite.Edges.Count;

    private int? NewOrNamesakeOf(int oldNode)
    {
        if (newOfOld[oldNode] is { } paired)
        {
            return paired;
        }

        return newSite.FindNode(oldSite.Nodes[oldNode].Id) is { } namesake && oldOfNew[namesake] is null ? namesake : null;
    }

    private IEnumerable<(int Old, int New)> LikelyNeighbours(int oldNode, int newNode)
    {
        var oldEdges = oldSite.EdgesAt(oldNode).Where(edge => newOfOld[oldSite.OtherEnd(edge, oldNode)] is null).ToList();
        var newEdges = newSite.EdgesAt(newNode).Where(edge => oldOfNew[newSite.OtherEnd(edge, newNode)] is null).ToList();
        if (Math.Max(oldEdges.Count, newEdges.Count) > MaxNeighboursCompared)
        {
            yield break;
        }

        foreach (var oldEdge in oldEdges)
        {
            var oldEnd = oldSite.OtherEnd(oldEdge, oldNode);
            var isLocated = positions.Locate(oldEnd) is not null;
            foreach (var newEdge in newEdges)
            {
                var newEnd = newSite.OtherEnd(newEdge, newNode);
                var leadsTheSameWay = oldSite.DirectionOf(oldEdge, oldNode) == newSite.DirectionOf(newEdge, newNode);
                var takesAsLong = oldSite.Edges[oldEdge].TravelSeconds == newSite.Edges[newEdge].TravelSeconds;
                var fits = isLocated ? KeepsMostNeighbours(oldEnd, newEnd) : takesAsLong;
                if (leadsTheSameWay && fits && positions.MayBeTheSame(oldEnd, newEnd))
                {
                    yield return (oldEnd, newEnd);
                }
            }
        }
    }
}
