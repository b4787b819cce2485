using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps;

public static class Reachability
{
    /// <summary>The nodes of the largest part in which a robot can get from everywhere to everywhere.</summary>
    /// <remarks>Kosaraju's algorithm, without recursion, since a long corridor would overflow the stack.</remarks>
    public static IReadOnlyList<Node> LargestPart(Site site)
    {
        var arcs = site.Edges.Select(edge => (edge.From, edge.To))
            .Concat(site.Edges.Where(edge => !edge.OneWay).Select(edge => (From: edge.To, To: edge.From)))
            .ToList();
        var forwards = arcs.ToLookup(arc => arc.From, arc => arc.To);
        var backwards = arcs.ToLookup(arc => arc.To, arc => arc.From);

        var seen = new HashSet<string>();
        var finished = site.Nodes.SelectMany(node => PostOrder(node.Id, forwards, seen)).ToList();
        seen.Clear();
        finished.Reverse();
        var largest = finished.Select(node => PostOrder(node, backwards, seen)).MaxBy(part => part.Count) ?? [];
        return [.. site.Nodes.IntersectBy(largest, node => node.Id)];
    }

    internal static List<Node> CutOff(Site site) => [.. site.Nodes.ExceptBy(LargestPart(site).Select(node => node.Id), node => node.Id)];

    private static List<string> PostOrder(string start, ILookup<string, string> next, HashSet<string> seen)
    {
        List<string> order = [];
        var pending = new Stack<(string Node, bool Expanded)>([(start, false)]);
        while (pending.TryPop(out var top))
        {
            if (top.Expanded)
            {
                order.Add(top.Node);
            }
            else if (seen.Add(top.Node))
            {
                pending.Push((top.Node, true));
                foreach (var node in next[top.Node])
                {
                    pending.Push((node, false));
                }
            }
        }

        return order;
    }
}
