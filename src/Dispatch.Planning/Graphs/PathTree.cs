namespace Dispatch.Planning.Graphs;

/// <summary>The quickest paths between one root and every node, by Dijkstra's algorithm.</summary>
/// <remarks>Grown over a graph's exits it holds the paths from the root; over its entrances, the paths to it.</remarks>
internal sealed class PathTree(int nodeCount)
{
    [ThreadStatic]
    private static PriorityQueue<int, double>? sharedFrontier;

    /// <summary>Infinite where there is no path.</summary>
    public double[] Seconds { get; } = new double[nodeCount];

    /// <summary>For each node, the edge that leads one step nearer to the root.</summary>
    public int[] EdgeToRoot { get; } = new int[nodeCount];

    /// <param name="wanted">If given, the tree is right only for these nodes, and stops growing once it has them.</param>
    public PathTree Grow(Adjacency graph, ReadOnlySpan<double> edgeSeconds, int root, int[]? wanted = null)
    {
        var (frontier, missing) = (sharedFrontier ??= new(), wanted?.Length);
        frontier.Clear();
        Array.Fill(Seconds, double.PositiveInfinity);
        Seconds[root] = 0;
        frontier.Enqueue(root, 0);
        while (frontier.TryDequeue(out var node, out var reached))
        {
            if (reached > Seconds[node])
            {
                continue;
            }

            if (wanted?.Contains(node) == true && --missing == 0)
            {
                break;
            }

            foreach (var link in graph[node])
            {
                var seconds = reached + edgeSeconds[link.Edge];
                if (seconds < Seconds[link.To])
                {
                    Seconds[link.To] = seconds;
                    EdgeToRoot[link.To] = link.Edge;
                    frontier.Enqueue(link.To, seconds);
                }
            }
        }

        return this;
    }
}
