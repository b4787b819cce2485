using System.Collections;
using System.Collections.Concurrent;

namespace Dispatch.Planning.Graphs;

/// <summary>Answers whether one node can be reached from another. Safe to share between threads.</summary>
/// <param name="exits">The links that leave each node.</param>
/// <param name="entrances">The same links turned round, for searching backward.</param>
internal sealed class Reachability(Adjacency exits, Adjacency entrances)
{
    // Nearly every pair on a real site is connected through its busiest junction, so two searches from there answer most questions.
    private readonly Lazy<Junction> busiestJunction = new(() => FindBusiestJunction(exits, entrances));
    private readonly ConcurrentDictionary<int, BitArray> reachedFrom = new();

    public bool Connects(int from, int to)
    {
        var junction = busiestJunction.Value;
        if (junction.IsReachedFrom[from] && junction.Reaches[to])
        {
            return true;
        }

        var reached = reachedFrom.GetOrAdd(from, static (node, graph) => Search(graph, node), exits);
        return reached[to];
    }

    private static Junction FindBusiestJunction(Adjacency exits, Adjacency entrances)
    {
        var busiest = Enumerable.Range(0, exits.NodeCount).MaxBy(node => Math.Min(exits[node].Length, entrances[node].Length));
        return new Junction(IsReachedFrom: Search(entrances, busiest), Reaches: Search(exits, busiest));
    }

    /// <returns>For each node, whether the root reaches it.</returns>
    private static BitArray Search(Adjacency graph, int root)
    {
        var reached = new BitArray(graph.NodeCount) { [root] = true };
        var frontier = new Stack<int>([root]);
        while (frontier.TryPop(out var node))
        {
            foreach (var link in graph[node])
            {
                if (!reached[link.To])
                {
                    reached[link.To] = true;
                    frontier.Push(link.To);
                }
            }
        }

        return reached;
    }

    /// <summary>Which nodes have a path to one junction, and which have a path from it.</summary>
    private sealed record Junction(BitArray IsReachedFrom, BitArray Reaches);
}
