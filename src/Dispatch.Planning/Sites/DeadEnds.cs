using Dispatch.Planning.Graphs;

namespace Dispatch.Planning.Sites;

/// <summary>
/// The nodes that a robot can drive to from the main part of its wing, but cannot get back from while some edges are shut. Only one-way
/// edges make such nodes.
/// </summary>
/// <remarks>
/// Shut edges may split a site into wings with no open edge between them. A wing's main part is its largest in which every node can reach
/// every other. Immutable, and safe to share between threads.
/// </remarks>
internal sealed class DeadEnds
{
    private readonly Reachability? open;
    private readonly int[] mainNodeOfNode;

    private DeadEnds(Reachability? open, int[] mainNodeOfNode)
    {
        this.open = open;
        this.mainNodeOfNode = mainNodeOfNode;
    }

    public static DeadEnds None { get; } = new(open: null, mainNodeOfNode: []);

    /// <summary>True only if there are surely none.</summary>
    public bool IsEmpty => open is null;

    public static DeadEnds Of(SiteGraph site, Func<int, bool> isEdgeShut)
    {
        var hasOneWayEdges = site.Links.Length < 2 * site.Site.Edges.Count;
        if (!hasOneWayEdges)
        {
            return None;
        }

        var links = site.Links.Where(link => !isEdgeShut(link.Edge)).ToList();
        var exits = new Adjacency(site.NodeCount, links);
        var partOfNode = StrongComponents.Of(exits);
        var linksTurnedRound = links.Select(link => new Link(link.To, link.From, link.Edge));
        var wingOfNode = StrongComponents.Of(new Adjacency(site.NodeCount, links.Concat(linksTurnedRound)));
        if (partOfNode.Distinct().Count() == wingOfNode.Distinct().Count())
        {
            return None;
        }

        return new DeadEnds(new Reachability(exits, exits.Reversed()), MainNodes(partOfNode, wingOfNode));
    }

    /// <summary>A node of the main part of the wing that a dead end is in.</summary>
    public int MainNodeNear(int deadEnd) => mainNodeOfNode[deadEnd];

    public bool Contains(int node)
    {
        if (open is null)
        {
            return false;
        }

        var mainNode = mainNodeOfNode[node];
        return !open.Connects(node, mainNode) && open.Connects(mainNode, node);
    }

    private static int[] MainNodes(int[] partOfNode, int[] wingOfNode)
    {
        var mainNodeOfNode = new int[partOfNode.Length];
        foreach (var wing in Enumerable.Range(0, partOfNode.Length).GroupBy(node => wingOfNode[node]))
        {
            // A part's number is one of its nodes.
            var (mainNode, nodeCount) = wing.CountBy(node => partOfNode[node]).MaxBy(part => part.Value);
            foreach (var node in wing)
            {
                // Where no drive at all can be undone, no place is worse to be in than another.
                mainNodeOfNode[node] = nodeCount == 1 ? node : mainNode;
            }
        }

        return mainNodeOfNode;
    }
}
