using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>
/// Finds quickest paths when a zone's wait is the one predicted for the moment of reaching it. This is the time-dependent Dijkstra of the
/// thesis's algorithm 3.
/// </summary>
/// <remarks>
/// The paths are exact as long as leaving later never arrives earlier. That holds for the expected wait at the time of arrival (the
/// thesis's equation 4.1).
/// </remarks>
/// <param name="predictWait">Gives the wait at a zone, from the zone and the time of arriving there.</param>
internal sealed class TimedGraph(SiteGraph site, Func<int, double, double> predictWait) : TravelTimes(site)
{
    // The kept searches are dropped once their number times the site's nodes exceeds this.
    private const long MaxEntries = 4_000_000;

    // Placing a task asks for many destinations from the same stop and time. So a search is kept, and is carried on only as far as each
    // destination needs.
    private readonly Dictionary<(int Node, double DepartureSeconds), Search> searches = [];
    private readonly Stack<Search> spareSearches = [];

    /// <summary>Drops the searches made so far. Call this when the predictions have changed.</summary>
    public void ClearSearches()
    {
        foreach (var search in searches.Values)
        {
            spareSearches.Push(search);
        }

        searches.Clear();
    }

    public override double Seconds(int from, int to, double departureSeconds)
    {
        if (from == to)
        {
            return 0;
        }

        return SearchAsFarAs(from, to, departureSeconds).Seconds[to];
    }

    public override void AppendPath(int from, int to, double departureSeconds, List<int> edges)
    {
        // The tree leads back to the start, so the path is read backward and then reversed.
        var tree = SearchAsFarAs(from, to, departureSeconds);
        var firstIndex = edges.Count;
        var node = to;
        while (node != from)
        {
            var edge = tree.EdgeToRoot[node];
            edges.Add(edge);
            node = Site.OtherEnd(edge, node);
        }

        edges.Reverse(firstIndex, edges.Count - firstIndex);
    }

    protected override double WaitSecondsAt(int zone, double arrivalSeconds) => predictWait(zone, arrivalSeconds);

    /// <returns>A tree that is right for the destination. Its times count from the departure.</returns>
    private PathTree SearchAsFarAs(int from, int to, double departureSeconds)
    {
        var (tree, frontier) = searches.GetValueOrDefault((from, departureSeconds)) ?? StartSearch(from, departureSeconds);
        var secondsTo = tree.Seconds;
        while (frontier.TryPeek(out var node, out var reachedSeconds) && reachedSeconds < secondsTo[to])
        {
            frontier.Dequeue();

            // A node is queued again whenever a quicker path to it is found. Its older entries are skipped.
            if (reachedSeconds > secondsTo[node])
            {
                continue;
            }

            foreach (var link in Site.Exits[node])
            {
                // Predicting a wait is slow, so it is skipped for a link that could not help even if it took no time.
                if (reachedSeconds >= secondsTo[link.To])
                {
                    continue;
                }

                var seconds = reachedSeconds + EdgeSeconds(link.Edge, departureSeconds + reachedSeconds);
                if (seconds < secondsTo[link.To])
                {
                    secondsTo[link.To] = seconds;
                    tree.EdgeToRoot[link.To] = link.Edge;
                    frontier.Enqueue(link.To, seconds);
                }
            }
        }

        return tree;
    }

    private Search StartSearch(int from, double departureSeconds)
    {
        if ((long)searches.Count * Site.NodeCount > MaxEntries)
        {
            ClearSearches();
        }

        if (!spareSearches.TryPop(out var search))
        {
            search = new Search(new PathTree(Site.NodeCount), new PriorityQueue<int, double>());
        }

        Array.Fill(search.Tree.Seconds, double.PositiveInfinity);
        search.Tree.Seconds[from] = 0;
        search.Frontier.Clear();
        search.Frontier.Enqueue(from, 0);
        searches[(from, departureSeconds)] = search;
        return search;
    }

    /// <summary>A run of Dijkstra's algorithm that can be paused and carried on.</summary>
    private sealed record Search(PathTree Tree, PriorityQueue<int, double> Frontier);
}
