namespace Dispatch.Planning.Graphs;

/// <summary>A quickest path between the two ends of an arc, among those that pass only nodes lower than both.</summary>
/// <param name="WaitSeconds">The part of its time that is waits.</param>
/// <param name="DownArc">The arc by which it goes down to a lower node; <see cref="NoArc"/> if it is a single link.</param>
/// <param name="UpArcOrEdge">The arc by which it comes up again, or the single link's edge.</param>
internal readonly record struct Shortcut(double Seconds, double WaitSeconds, int DownArc, int UpArcOrEdge)
{
    public const int NoArc = -1;

    public static Shortcut Impassable => new(double.PositiveInfinity, WaitSeconds: 0, NoArc, NoArc);
}

/// <summary>Works out a <see cref="Shortcut"/> up and down each arc of a <see cref="Hierarchy"/>, for the links' present times.</summary>
internal sealed class Shortcuts
{
    private readonly Hierarchy hierarchy;
    private readonly Link[] links;
    private readonly int[] arcOfLink;

    // From each node to its lower neighbours. A link's edge is the number of the arc between them.
    private readonly Adjacency arcsFromBelow;

    // Working memory: for the node in hand, its arc to each of its upper neighbours.
    private readonly int[] arcToNode;

    /// <param name="links">Those that the hierarchy was built from.</param>
    public Shortcuts(Hierarchy hierarchy, Link[] links)
    {
        this.hierarchy = hierarchy;
        this.links = Array.FindAll(links, link => link.From != link.To);
        arcOfLink = Array.ConvertAll(this.links, ArcOf);
        arcsFromBelow = new Adjacency(hierarchy.NodeCount, ArcsTurnedDownward());
        arcToNode = new int[hierarchy.NodeCount];
        Up = new Shortcut[hierarchy.UpperEndOfArc.Length];
        Down = new Shortcut[hierarchy.UpperEndOfArc.Length];
    }

    /// <summary>For each arc, the shortcut from its lower end to its upper end.</summary>
    public Shortcut[] Up { get; }

    /// <summary>For each arc, the shortcut from its upper end to its lower end.</summary>
    public Shortcut[] Down { get; }

    /// <param name="edgeSeconds">The time of each link's edge, waits included.</param>
    /// <param name="edgeWaitSeconds">The part of that time which is waits.</param>
    public void Update(ReadOnlySpan<double> edgeSeconds, ReadOnlySpan<double> edgeWaitSeconds)
    {
        Array.Fill(Up, Shortcut.Impassable);
        Array.Fill(Down, Shortcut.Impassable);
        for (var index = 0; index < links.Length; index++)
        {
            var edge = links[index].Edge;
            var shortcuts = LeadsUp(links[index]) ? Up : Down;
            if (edgeSeconds[edge] < shortcuts[arcOfLink[index]].Seconds)
            {
                shortcuts[arcOfLink[index]] = new Shortcut(edgeSeconds[edge], edgeWaitSeconds[edge], Shortcut.NoArc, edge);
            }
        }

        foreach (var node in hierarchy.BottomUp)
        {
            TryPathsBelow(node);
        }
    }

    /// <summary>Appends the edges of the links that a shortcut stands for.</summary>
    public void AppendEdges(in Shortcut shortcut, List<int> edges)
    {
        if (shortcut.DownArc == Shortcut.NoArc)
        {
            edges.Add(shortcut.UpArcOrEdge);
            return;
        }

        AppendEdges(Down[shortcut.DownArc], edges);
        AppendEdges(Up[shortcut.UpArcOrEdge], edges);
    }

    /// <summary>Tries, for each arc up from a node, the paths by way of each lower node that is a neighbour of both its ends.</summary>
    private void TryPathsBelow(int node)
    {
        var upperEnds = hierarchy.UpperEndOfArc;
        var up = Up;
        var down = Down;
        var (firstArc, endArc) = hierarchy.ArcsOf(node);
        for (var arc = firstArc; arc < endArc; arc++)
        {
            arcToNode[upperEnds[arc]] = arc;
        }

        foreach (var (_, lowerNode, nearArc) in arcsFromBelow[node])
        {
            var toLower = down[nearArc];
            var fromLower = up[nearArc];

            // The lower node's later arcs lead to nodes above this one, all of which are this one's neighbours too.
            var endFarArc = hierarchy.ArcsOf(lowerNode).End;
            for (var farArc = nearArc + 1; farArc < endFarArc; farArc++)
            {
                var arc = arcToNode[upperEnds[farArc]];
                var upSeconds = toLower.Seconds + up[farArc].Seconds;
                if (upSeconds < up[arc].Seconds)
                {
                    up[arc] = new Shortcut(upSeconds, toLower.WaitSeconds + up[farArc].WaitSeconds, nearArc, farArc);
                }

                var downSeconds = down[farArc].Seconds + fromLower.Seconds;
                if (downSeconds < down[arc].Seconds)
                {
                    down[arc] = new Shortcut(downSeconds, down[farArc].WaitSeconds + fromLower.WaitSeconds, farArc, nearArc);
                }
            }
        }
    }

    private bool LeadsUp(Link link) => hierarchy.DepthOf(link.From) > hierarchy.DepthOf(link.To);

    private int ArcOf(Link link) => LeadsUp(link) ? hierarchy.ArcBetween(link.From, link.To) : hierarchy.ArcBetween(link.To, link.From);

    private IEnumerable<Link> ArcsTurnedDownward()
    {
        foreach (var node in hierarchy.BottomUp)
        {
            var (firstArc, endArc) = hierarchy.ArcsOf(node);
            for (var arc = firstArc; arc < endArc; arc++)
            {
                yield return new Link(hierarchy.UpperEndOfArc[arc], node, arc);
            }
        }
    }
}
