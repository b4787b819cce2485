namespace Dispatch.Fleet.Commands.Sites.Matching;

/// <summary>
/// Which nodes of an old and a new site are the same place: by position where that says something, or else by ids and neighbours.
/// </summary>
internal sealed class NodeMatch
{
    // Where the surroundings account for this many times as many edges as the ids do, the ids have been given out anew.
    private const int DecisiveScoreRatio = 3;

    // If more nodes than this move and every edge stays, the map has been drawn anew, and its places are the same.
    private const int MaxMovedNodes = 2;

    private readonly SiteShape oldSite;
    private readonly SiteShape newSite;
    private readonly bool idsSayNothing;

    public NodeMatch(SiteShape oldSite, SiteShape newSite, List<FloorPlan> newFloors)
    {
        this.oldSite = oldSite;
        this.newSite = newSite;
        var alignments = new FloorAligner(oldSite, newSite, newFloors).AlignAll();
        Pairs = PairByIds(new Positions(oldSite, newSite, alignments));
        if (Pairs.KeepsEveryEdge() && CountMovedNodes() <= MaxMovedNodes)
        {
            return;
        }

        // Hand-written positions may be arbitrary. They are not believed if the ids alone account for more of the edges, nor if many nodes
        // have moved and no edge has changed.
        var byIdsAlone = PairByIds(new Positions(oldSite, newSite, new Dictionary<string, FloorAlignment>()));
        if (Pairs.KeepsEveryEdge() || byIdsAlone.Score() > Pairs.Score())
        {
            Pairs = byIdsAlone;
        }

        var hasUnlocatedNodes = Enumerable.Range(0, oldSite.Nodes.Count).Any(node => Pairs.Positions.Locate(node) is null);
        if (!hasUnlocatedNodes || Pairs.KeepsEveryEdge())
        {
            return;
        }

        var bySurroundings = PairBySurroundings(Pairs.Positions);
        idsSayNothing = bySurroundings.Score() > DecisiveScoreRatio * Pairs.Score();
        if (!idsSayNothing)
        {
            bySurroundings.AddSameIds();
            bySurroundings.AddNeighbours();
        }

        if (bySurroundings.Score() > Pairs.Score())
        {
            Pairs = bySurroundings;
        }
    }

    public NodePairs Pairs { get; }

    /// <summary>Whether an old node has been paired with one of another id, on signs that contradict each other.</summary>
    public bool IsDisputed(int oldNode)
    {
        if (Pairs.Positions.Locate(oldNode) is not null || Pairs.NewOf(oldNode) is not { } newNode)
        {
            return false;
        }

        var oldId = oldSite.Nodes[oldNode].Id;
        var newId = newSite.Nodes[newNode].Id;
        if (oldId == newId)
        {
            return false;
        }

        var idsSayOtherwise = !idsSayNothing && (newSite.NodeIndex.ContainsKey(oldId) || oldSite.NodeIndex.ContainsKey(newId));
        return idsSayOtherwise || !Pairs.KeepsMostNeighbours(oldNode, newNode);
    }

    /// <summary>Whether an id that both sites have clearly means another place in the new one.</summary>
    public bool MeansAnotherPlace(string id)
    {
        if (oldSite.FindNode(id) is not { } oldNode || newSite.FindNode(id) is not { } newNode || Pairs.NewOf(oldNode) == newNode)
        {
            return false;
        }

        var formerSelf = Pairs.OldOf(newNode);
        if (Pairs.Positions.Locate(oldNode) is not null)
        {
            return formerSelf is not null || !Pairs.Positions.MayBeTheSame(oldNode, newNode);
        }

        if (formerSelf is null || idsSayNothing)
        {
            return idsSayNothing;
        }

        // Two neighbours that have swapped ids are still neighbours, which is no sign that either has stayed.
        var otherId = oldSite.Nodes[formerSelf.Value].Id;
        var hasSwapped = Pairs.NewOf(oldNode) == newSite.FindNode(otherId);
        var keptNeighbours = oldSite.NeighbourIdsOf(oldNode).Intersect(newSite.NeighbourIdsOf(newNode));
        return keptNeighbours.All(neighbour => hasSwapped && neighbour == otherId);
    }

    /// <summary>The nodes that keep their ids, and lie too far from where they did to be paired.</summary>
    private int CountMovedNodes() =>
        oldSite.NodeIndex.Count(node => Pairs.NewOf(node.Value) is null && newSite.NodeIndex.ContainsKey(node.Key));

    private NodePairs PairByIds(Positions positions)
    {
        var pairs = new NodePairs(oldSite, newSite, positions);
        pairs.Add(positions.Pairs);
        pairs.AddSameIds();
        pairs.AddNeighbours();
        return pairs;
    }

    private NodePairs PairBySurroundings(Positions positions)
    {
        var pairs = new NodePairs(oldSite, newSite, positions);
        pairs.Add(positions.Pairs);
        foreach (var unique in Surroundings.UniquePairs(oldSite, newSite))
        {
            pairs.Add(unique);
            pairs.AddNeighbours();
        }

        return pairs;
    }
}
