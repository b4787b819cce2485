using Dispatch.Planning.Graphs;

namespace Dispatch.Planning.Sites;

/// <summary>
/// The nodes that a robot can drive to from the main part of a site, but cannot get back from while some edges are shut. Only one-way
/// edges make such nodes. The main part is the largest in which every node can reach every other.
/// </summary>
/// <remarks>Immutable, and safe to share between threads.</remarks>
internal sealed class DeadEnds
{
    private readonly Reachability? open;

    private DeadEnds(Reachability? open, int mainNode)
    {
        this.open = open;
        MainNode = mainNode;
    }

    public static DeadEnds None { get; } = new(open: null, mainNode: 0);

    /// <summary>One of the nodes of the main part.</summary>
    public int MainNode { get; }

    /// <summary>True only if there are surely none.</summary>
    public bool IsEmpty => open is null;

    public static DeadEnds Of(SiteGraph site, Func<int, bool> isEdgeShut)
    {
        var hasOneWayEdges = site.Links.Length < 2 * site.Site.Edges.Count;
        if (!hasOneWayEdges)
        {
            return None;
        }

        var exits = new Adjacency(site.NodeCount, site.Links.Where(link => !isEdgeShut(link.Edge)));
        var (mainNode, nodeCount) = StrongComponents.Of(exits).CountBy(component => component).MaxBy(component => component.Value);

        // Where no drive at all can be undone, no place is worse to be in than another.
        if (nodeCount == 1 || nodeCount == site.NodeCount)
        {
            return None;
        }

        return new DeadEnds(new Reachability(exits, exits.Reversed()), mainNode);
    }

    public bool Contains(int node) => open is not null && !open.Connects(node, MainNode) && open.Connects(MainNode, node);
}
