namespace Dispatch.Planning.Graphs;

/// <summary>Splits a directed graph into components, in each of which every node reaches every other (Kosaraju's algorithm).</summary>
internal static class StrongComponents
{
    private const int None = -1;

    /// <returns>For each node, the number of its component, which is one of the component's nodes.</returns>
    public static int[] Of(Adjacency exits)
    {
        var entrances = exits.Reversed();
        var componentOfNode = new int[exits.NodeCount];
        Array.Fill(componentOfNode, None);

        foreach (var root in LastFinishedFirst(exits))
        {
            if (componentOfNode[root] == None)
            {
                NumberAllThatReach(root, entrances, componentOfNode);
            }
        }

        return componentOfNode;
    }

    /// <summary>The nodes in the reverse of the order in which a depth-first search is done with them.</summary>
    private static Stack<int> LastFinishedFirst(Adjacency exits)
    {
        Stack<int> finished = [];
        Stack<(int Node, int NextLink)> path = [];
        var isVisited = new bool[exits.NodeCount];
        for (var root = 0; root < exits.NodeCount; root++)
        {
            Visit(root);
            while (path.TryPop(out var top))
            {
                if (top.NextLink == exits[top.Node].Length)
                {
                    finished.Push(top.Node);
                    continue;
                }

                path.Push((top.Node, top.NextLink + 1));
                Visit(exits[top.Node][top.NextLink].To);
            }
        }

        return finished;

        void Visit(int node)
        {
            if (!isVisited[node])
            {
                isVisited[node] = true;
                path.Push((node, NextLink: 0));
            }
        }
    }

    /// <summary>The root's own index serves as the number of its component.</summary>
    private static void NumberAllThatReach(int root, Adjacency entrances, int[] componentOfNode)
    {
        componentOfNode[root] = root;
        Stack<int> frontier = new([root]);
        while (frontier.TryPop(out var node))
        {
            foreach (var link in entrances[node])
            {
                if (componentOfNode[link.To] == None)
                {
                    componentOfNode[link.To] = root;
                    frontier.Push(link.To);
                }
            }
        }
    }
}
