namespace Dispatch.Planning.Graphs;

/// <summary>One direction of an edge.</summary>
internal readonly record struct Link(int From, int To, int Edge);

/// <summary>The links that leave each node, packed into one array.</summary>
internal sealed class Adjacency
{
    private readonly Link[] links;
    private readonly int[] starts;

    public Adjacency(int nodeCount, IEnumerable<Link> all)
    {
        links = [.. all.OrderBy(link => link.From)];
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

    public ReadOnlySpan<Link> this[int node] => links.AsSpan(starts[node]..starts[node + 1]);

    public Adjacency Reversed() => new(NodeCount, links.Select(link => new Link(link.To, link.From, link.Edge)));
}
