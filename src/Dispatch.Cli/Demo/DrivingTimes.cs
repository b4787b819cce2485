using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>Quickest trips on a site, for choosing the demo's first task and staged blockages. Routes come from the service.</summary>
internal sealed class DrivingTimes(Site site)
{
    private readonly ILookup<string, Exit> exitsByNode = site.Edges.SelectMany(ExitsAlong).ToLookup(exit => exit.From);

    /// <summary>The driving time to every node that can be reached, by Dijkstra's algorithm.</summary>
    /// <param name="delaySeconds">What each edge costs beyond the drive. Infinity closes it.</param>
    public Dictionary<string, double> SecondsFrom(string start, Func<Edge, double>? delaySeconds = null)
    {
        Dictionary<string, double> reached = [];
        PriorityQueue<string, double> frontier = new();
        frontier.Enqueue(start, 0);
        while (frontier.TryDequeue(out var node, out var seconds) && double.IsFinite(seconds))
        {
            if (!reached.TryAdd(node, seconds))
            {
                continue;
            }

            foreach (var exit in exitsByNode[node])
            {
                var delay = delaySeconds?.Invoke(exit.Edge) ?? 0;
                frontier.Enqueue(exit.To, seconds + exit.Edge.TravelSeconds + delay);
            }
        }

        return reached;
    }

    private static IEnumerable<Exit> ExitsAlong(Edge edge)
    {
        yield return new Exit(edge.From, edge.To, edge);
        if (!edge.OneWay)
        {
            yield return new Exit(edge.To, edge.From, edge);
        }
    }

    private sealed record Exit(string From, string To, Edge Edge);
}
