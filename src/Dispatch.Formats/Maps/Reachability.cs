using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps;

/// <summary>Finds out which nodes of a site robots can get to and back from.</summary>
public static class Reachability
{
    /// <summary>The nodes of the largest part in which a robot can get from everywhere to everywhere.</summary>
    /// <remarks>This is Kosaraju's algorithm for strongly connected components.</remarks>
    public static IReadOnlyList<Node> LargestPart(Site site)
    {
        var arcs = ArcsOf(site);
        var successors = arcs.ToLookup(arc => arc.From, arc => arc.To);
        var predecessors = arcs.ToLookup(arc => arc.To, arc => arc.From);

        List<string> finishOrder = [];
        HashSet<string> visited = [];
        foreach (var node in site.Nodes)
        {
            finishOrder.AddRange(SearchDepthFirst(node.Id, successors, visited));
        }

        // Starting from the node that finished last, each search against the arcs finds exactly one part.
        finishOrder.Reverse();
        visited.Clear();
        List<string> largest = [];
        foreach (var node in finishOrder)
        {
            var part = SearchDepthFirst(node, predecessors, visited);
            if (part.Count > largest.Count)
            {
                largest = part;
            }
        }

        return [.. site.Nodes.IntersectBy(largest, node => node.Id)];
    }

    internal static List<Node> NodesOutsideLargestPart(Site site)
    {
        var inside = LargestPart(site).Select(node => node.Id);
        return [.. site.Nodes.ExceptBy(inside, node => node.Id)];
    }

    private static List<Arc> ArcsOf(Site site)
    {
        var forwards = site.Edges.Select(edge => new Arc(edge.From, edge.To));
        var backwards = site.Edges.Where(edge => !edge.OneWay).Select(edge => new Arc(edge.To, edge.From));
        return [.. forwards, .. backwards];
    }

    /// <summary>The search does without recursion, since a long corridor would overflow the stack.</summary>
    /// <returns>The nodes that were not visited before, in the order in which the search finished with them.</returns>
    private static List<string> SearchDepthFirst(string start, ILookup<string, string> neighbours, HashSet<string> visited)
    {
        List<string> finishOrder = [];
        var pending = new Stack<(string Node, bool IsFinished)>();
        pending.Push((start, IsFinished: false));
        while (pending.TryPop(out var top))
        {
            if (top.IsFinished)
            {
                finishOrder.Add(top.Node);
            }
            else if (visited.Add(top.Node))
            {
                // This entry is popped only after all the neighbours that are pushed on top of it.
                pending.Push((top.Node, IsFinished: true));
                foreach (var neighbour in neighbours[top.Node])
                {
                    pending.Push((neighbour, IsFinished: false));
                }
            }
        }

        return finishOrder;
    }

    /// <summary>One direction of an edge.</summary>
    private readonly record struct Arc(string From, string To);
}
