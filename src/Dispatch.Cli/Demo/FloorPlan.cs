using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>The building as the simulated hospital knows it. It sets the scene only: routes come from the service.</summary>
internal sealed class FloorPlan
{
    private readonly Dictionary<string, Edge> edges;
    private readonly ILookup<string, Way> waysOut;
    private readonly ILookup<string, Way> waysIn;

    public FloorPlan(Site site)
    {
        Site = site;
        edges = site.Edges.ToDictionary(edge => edge.Id);
        List<Way> ways =
        [
            .. site.Edges.Select(edge => new Way(edge.From, edge.To, edge)),
            .. site.Edges.Where(edge => !edge.OneWay).Select(edge => new Way(edge.To, edge.From, edge)),
        ];
        waysOut = ways.ToLookup(way => way.From);
        waysIn = ways.Select(way => new Way(way.To, way.From, way.Edge)).ToLookup(way => way.From);
    }

    public Site Site { get; }

    /// <summary>Null for an edge that was added to the service's site after the demo started.</summary>
    public Edge? FindEdge(string? id) => id is null ? null : edges.GetValueOrDefault(id);

    public IEnumerable<Edge> EdgesAt(string node) => waysOut[node].Concat(waysIn[node]).Select(way => way.Edge).Distinct();

    /// <summary>The driving time to every node that can be reached.</summary>
    /// <param name="delaySeconds">What each edge costs beyond the drive. Infinity closes it.</param>
    public Dictionary<string, double> SecondsFrom(string node, Func<Edge, double>? delaySeconds = null) =>
        Search(node, waysOut, delaySeconds ?? (_ => 0));

    private static Dictionary<string, double> Search(string start, ILookup<string, Way> ways, Func<Edge, double> delaySeconds)
    {
        Dictionary<string, double> reached = [];
        PriorityQueue<string, double> frontier = new([(start, 0)]);
        while (frontier.TryDequeue(out var node, out var seconds) && double.IsFinite(seconds))
        {
            if (reached.TryAdd(node, seconds))
            {
                frontier.EnqueueRange(ways[node].Select(way => (way.To, seconds + way.Edge.TravelSeconds + delaySeconds(way.Edge))));
            }
        }

        return reached;
    }

    private sealed record Way(string From, string To, Edge Edge);
}
