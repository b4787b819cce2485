using System.Collections;
using System.Collections.Concurrent;

namespace Dispatch.Planning.Graphs;

/// <summary>Answers whether one node can be reached from another. Safe to share between threads.</summary>
internal sealed class Reachability(Adjacency exits, Adjacency entrances)
{
    // Nearly every pair on a real site is connected through its main part, which two searches settle once.
    private readonly Lazy<(BitArray To, BitArray From)> mainPart = new(() => FindMainPart(exits, entrances));
    private readonly ConcurrentDictionary<int, BitArray> reachedFrom = new();

    public bool Connects(int from, int to) =>
        (mainPart.Value.To[from] && mainPart.Value.From[to])
        || reachedFrom.GetOrAdd(from, static (node, graph) => Search(graph, node), exits)[to];

    private static (BitArray, BitArray) FindMainPart(Adjacency exits, Adjacency entrances)
    {
        var busiest = Enumerable.Range(0, exits.NodeCount).MaxBy(node => Math.Min(exits[node].Length, entrances[node].Length));
        return (Search(entrances, busiest), Search(exits, busiest));
    }

    private static BitArray Search(Adjacency graph, int root)
    {
        var reached = new BitArray(graph.NodeCount) { [root] = true };
        var open = new Stack<int>([root]);
        while (open.TryPop(out var node))
        {
            foreach (var link in graph[node])
            {
                if (!reached[link.To])
                {
                    reached[link.To] = true;
                    open.Push(link.To);
                }
            }
        }

        return reached;
    }
}
