namespace Dispatch.Planning.Graphs;

/// <summary>One direction of an edge.</summary>
internal readonly record struct Link(int From, int To, int Edge);

/// <summary>A directed graph, as the links that leave each node. They are packed into one array, so that searches run quickly.</summary>
internal sealed class Adjacency
{
    private readonly Link[] links;

    // A node's links run from its own start up to the next node's start.
    private readonly int[] starts;

    public Adjacency(int nodeCount, IEnumerable<Link> allLinks)
    {
        links = [.. allLinks.OrderBy(link => link.From)];
        starts = new int[nodeCount + 1];
        foreach (var link in links)
        {
            starts[link.From + 1]++;
        }

        for (var node = 0; node < nodeCount; node++)
        {
            starts[node + 1] += starts[node];
        }
    }

    public int NodeCount => starts.Length - 1;

    /// <summary>The links that leave a node.</summary>
    public ReadOnlySpan<Link> this[int node] => links.AsSpan(starts[node]..starts[node + 1]);

    /// <summary>The same graph with every link turned round.</summary>
    public Adjacency Reversed() => new(NodeCount, links.Select(link => new Link(link.To, link.From, link.Edge)));
}
