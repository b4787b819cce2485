using System.Runtime.InteropServices;

namespace Dispatch.Planning.Graphs;

/// <summary>
/// Arranges a graph's nodes in a tree, so that every path between two nodes passes through one of their common ancestors. It depends only
/// on which nodes are linked, and so holds whatever the links' times are.
/// </summary>
/// <remarks>
/// This is the elimination tree of a customizable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016). Nodes are taken out of the
/// graph one by one, and each time the neighbours that remain are joined to one another. Those neighbours become ancestors of the node
/// that was taken out, and an arc leads up to each. A node's arcs are numbered in a row, from its parent's upward.
/// </remarks>
internal sealed class Hierarchy
{
    private const int NoParent = -1;

    // A graph that needs more than this is too tangled to gain by a hierarchy. An open grid of 20,000 nodes needs about half as much.
    private const long MaxNeighboursVisited = 120_000_000;
    private const long MaxAncestors = 16_000_000;

    private readonly int[] firstArcOfNode;
    private readonly int[] depthOfNode;
    private readonly int[] parentOfNode;

    // The tree is cut into chains, each of which leads down through the children with the most descendants. So few lie above any node.
    private readonly int[] chainTopOfNode;

    private Hierarchy(int[] bottomUp, List<int>[] upperNeighbours)
    {
        BottomUp = bottomUp;
        depthOfNode = new int[bottomUp.Length];
        parentOfNode = new int[bottomUp.Length];
        foreach (var node in Enumerable.Reverse(bottomUp))
        {
            PutUnderDeepest(node, upperNeighbours[node]);
        }

        firstArcOfNode = new int[bottomUp.Length + 1];
        for (var node = 0; node < bottomUp.Length; node++)
        {
            firstArcOfNode[node + 1] = firstArcOfNode[node] + upperNeighbours[node].Count;
        }

        UpperEndOfArc = [.. upperNeighbours.SelectMany(neighbours => neighbours)];
        chainTopOfNode = FindChainTops();
    }

    /// <summary>Every node, each before its ancestors.</summary>
    public int[] BottomUp { get; }

    public int[] UpperEndOfArc { get; }

    public int NodeCount => BottomUp.Length;

    /// <returns>Null if the hierarchy would be too large.</returns>
    public static Hierarchy? TryBuild(int nodeCount, IEnumerable<Link> links)
    {
        var neighbours = NeighboursOf(nodeCount, links);
        if (TryTakeOutAll(neighbours) is not { } order)
        {
            return null;
        }

        var hierarchy = new Hierarchy(order, neighbours);
        var ancestorCount = hierarchy.depthOfNode.Sum(depth => (long)depth);
        return ancestorCount <= MaxAncestors ? hierarchy : null;
    }

    /// <summary>The number of a node's ancestors.</summary>
    public int DepthOf(int node) => depthOfNode[node];

    /// <summary>The numbers of the arcs that lead up from a node: from the first up to, but not including, the end.</summary>
    public (int First, int End) ArcsOf(int node) => (firstArcOfNode[node], firstArcOfNode[node + 1]);

    /// <summary>The arc from a node up to one of its neighbours.</summary>
    public int ArcBetween(int lower, int upper) => Array.IndexOf(UpperEndOfArc, upper, firstArcOfNode[lower]);

    /// <summary>How many ancestors two nodes share, where a node counts as an ancestor of itself.</summary>
    public int CommonAncestorCount(int first, int second)
    {
        while (chainTopOfNode[first] != chainTopOfNode[second])
        {
            if (depthOfNode[chainTopOfNode[first]] < depthOfNode[chainTopOfNode[second]])
            {
                (first, second) = (second, first);
            }

            first = parentOfNode[chainTopOfNode[first]];
            if (first == NoParent)
            {
                return 0;
            }
        }

        return Math.Min(depthOfNode[first], depthOfNode[second]) + 1;
    }

    private static List<int>[] NeighboursOf(int nodeCount, IEnumerable<Link> links)
    {
        List<int>[] neighbours = [.. Enumerable.Range(0, nodeCount).Select(_ => new List<int>())];
        foreach (var (from, to, _) in links)
        {
            if (from != to && !neighbours[from].Contains(to))
            {
                neighbours[from].Add(to);
                neighbours[to].Add(from);
            }
        }

        return neighbours;
    }

    /// <summary>
    /// Takes out next the node with the fewest neighbours and levels below it, which keeps the arcs few and the tree low. Each node is left
    /// with the neighbours that it had when its turn came.
    /// </summary>
    /// <returns>The nodes in the order of their turns; null if that takes too much work.</returns>
    private static int[]? TryTakeOutAll(List<int>[] neighbours)
    {
        var levelsBelow = new int[neighbours.Length];
        var isTakenOut = new bool[neighbours.Length];
        var isMarked = new bool[neighbours.Length];
        var queue = new PriorityQueue<int, long>(Enumerable.Range(0, neighbours.Length).Select(node => (node, TurnOf(node))));
        List<int> order = [];
        var neighboursVisited = 0L;
        while (queue.TryDequeue(out var node, out var turn))
        {
            // A node is queued again whenever its turn changes. Its older entries are skipped.
            if (isTakenOut[node] || turn != TurnOf(node))
            {
                continue;
            }

            if (neighboursVisited > MaxNeighboursVisited)
            {
                return null;
            }

            isTakenOut[node] = true;
            order.Add(node);
            foreach (var neighbour in neighbours[node])
            {
                neighbours[neighbour].Remove(node);
                AddMissing(neighbours[neighbour], CollectionsMarshal.AsSpan(neighbours[node]), except: neighbour, isMarked);
                neighboursVisited += neighbours[neighbour].Count;
                levelsBelow[neighbour] = Math.Max(levelsBelow[neighbour], levelsBelow[node] + 1);
                queue.Enqueue(neighbour, TurnOf(neighbour));
            }
        }

        return [.. order];

        // The node's index settles ties.
        long TurnOf(int node) => ((long)(neighbours[node].Count + levelsBelow[node]) * neighbours.Length) + node;
    }

    /// <param name="isMarked">Working memory, which is all false before and after.</param>
    private static void AddMissing(List<int> nodes, ReadOnlySpan<int> others, int except, bool[] isMarked)
    {
        foreach (var other in others)
        {
            isMarked[other] = other != except;
        }

        foreach (var node in CollectionsMarshal.AsSpan(nodes))
        {
            isMarked[node] = false;
        }

        foreach (var other in others)
        {
            if (isMarked[other])
            {
                isMarked[other] = false;
                nodes.Add(other);
            }
        }
    }

    private void PutUnderDeepest(int node, List<int> upperNeighbours)
    {
        if (upperNeighbours.Count == 0)
        {
            parentOfNode[node] = NoParent;
            return;
        }

        upperNeighbours.Sort((first, second) => depthOfNode[second] - depthOfNode[first]);
        parentOfNode[node] = upperNeighbours[0];
        depthOfNode[node] = depthOfNode[upperNeighbours[0]] + 1;
    }

    private int[] FindChainTops()
    {
        var descendantCounts = new int[NodeCount];
        var largestChildren = new int?[NodeCount];
        foreach (var node in BottomUp.Where(node => parentOfNode[node] != NoParent))
        {
            var parent = parentOfNode[node];
            descendantCounts[parent] += descendantCounts[node] + 1;
            if (largestChildren[parent] is not { } largest || descendantCounts[node] > descendantCounts[largest])
            {
                largestChildren[parent] = node;
            }
        }

        int[] chainTops = [.. Enumerable.Range(0, NodeCount)];
        foreach (var node in Enumerable.Reverse(BottomUp))
        {
            if (largestChildren[node] is { } child)
            {
                chainTops[child] = chainTops[node];
            }
        }

        return chainTops;
    }
}
