namespace Dispatch.Planning.Graphs;

/// <summary>The quickest paths between one root and every node, by Dijkstra's algorithm.</summary>
/// <remarks>
/// Grown over a site's links as they are driven, the tree holds the paths from the root. Grown over the reversed links, it holds the paths
/// to the root.
/// </remarks>
internal sealed class PathTree(int nodeCount)
{
    // Many trees are kept, and a queue is needed only while one grows, so each thread's trees share a queue.
    [ThreadStatic]
    private static PriorityQueue<int, double>? sharedFrontier;

    /// <summary>For each node, the time of its path. It is infinite where there is no path.</summary>
    public double[] Seconds { get; } = new double[nodeCount];

    /// <summary>For each node, the edge that leads one step nearer to the root.</summary>
    public int[] EdgeToRoot { get; } = new int[nodeCount];

    /// <summary>Replaces the tree with that of a root, and returns it.</summary>
    /// <param name="targets">If given, the tree stops growing once it has these nodes, and is right only for them.</param>
    public PathTree Grow(Adjacency graph, ReadOnlySpan<double> edgeSeconds, int root, ReadOnlySpan<int> targets = default)
    {
        sharedFrontier ??= new();
        var frontier = sharedFrontier;
        frontier.Clear();
        Array.Fill(Seconds, double.PositiveInfinity);
        Seconds[root] = 0;
        frontier.Enqueue(root, 0);

        var targetsLeft = targets.Length;
        while (frontier.TryDequeue(out var node, out var reachedSeconds))
        {
            // A node is queued again whenever a quicker path to it is found. Its older entries are skipped.
            if (reachedSeconds > Seconds[node])
            {
                continue;
            }

            if (targetsLeft > 0 && targets.Contains(node))
            {
                targetsLeft--;
                if (targetsLeft == 0)
                {
                    break;
                }
            }

            foreach (var link in graph[node])
            {
                var seconds = reachedSeconds + edgeSeconds[link.Edge];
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
