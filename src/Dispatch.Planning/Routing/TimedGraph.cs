using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>The time-dependent Dijkstra of algorithm 3: a zone's wait is the one predicted for the moment of reaching it.</summary>
/// <remarks>It is exact as long as leaving later never arrives earlier, which holds for equation 4.1.</remarks>
/// <param name="waitAt">The wait at a zone, given the time of arriving there.</param>
internal sealed class TimedGraph(SiteGraph site, Func<int, double, double> waitAt) : TravelTimes(site)
{
    private const long MostEntries = 4_000_000;

    // Insertion asks for many destinations from each stop, so a search is kept and carried on only as far as each one needs.
    private readonly Dictionary<(int Node, double Departure), Search> searches = [];
    private readonly Stack<Search> spare = [];

    /// <summary>Call when the predictions have changed.</summary>
    public void Forget()
    {
        foreach (var search in searches.Values)
        {
            spare.Push(search);
        }

        searches.Clear();
    }

    public override double Seconds(int from, int to, double departureSeconds) =>
        from == to ? 0 : Reach(from, to, departureSeconds).Tree.Seconds[to];

    public override void AppendPath(int from, int to, double departureSeconds, List<int> edges)
    {
        var (tree, start) = (Reach(from, to, departureSeconds).Tree, edges.Count);
        for (var node = to; node != from; node = Site.OtherEnd(edges[^1], node))
        {
            edges.Add(tree.EdgeToRoot[node]);
        }

        edges.Reverse(start, edges.Count - start);
    }

    protected override double WaitSeconds(int zone, double arrivalSeconds) => waitAt(zone, arrivalSeconds);

    private Search Reach(int from, int to, double departureSeconds)
    {
        var search = searches.GetValueOrDefault((from, departureSeconds)) ?? Begin(from, departureSeconds);
        var (seconds, frontier) = (search.Tree.Seconds, search.Frontier);
        while (frontier.TryPeek(out var node, out var reached) && reached < seconds[to])
        {
            frontier.Dequeue();
            foreach (var link in reached > seconds[node] ? [] : Site.Exits[node])
            {
                if (reached < seconds[link.To] && reached + EdgeSeconds(link.Edge, departureSeconds + reached) is var next
                    && next < seconds[link.To])
                {
                    (seconds[link.To], search.Tree.EdgeToRoot[link.To]) = (next, link.Edge);
                    frontier.Enqueue(link.To, next);
                }
            }
        }

        return search;
    }

    private Search Begin(int from, double departureSeconds)
    {
        if ((long)searches.Count * Site.NodeCount > MostEntries)
        {
            Forget();
        }

        var search = searches[(from, departureSeconds)] = spare.TryPop(out var used)
            ? used
            : new Search(new PathTree(Site.NodeCount), new());
        Array.Fill(search.Tree.Seconds, double.PositiveInfinity);
        search.Tree.Seconds[from] = 0;
        search.Frontier.Clear();
        search.Frontier.Enqueue(from, 0);
        return search;
    }

    private sealed record Search(PathTree Tree, PriorityQueue<int, double> Frontier);
}
