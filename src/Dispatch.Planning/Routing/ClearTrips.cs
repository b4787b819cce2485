using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>Says how long trips take when nothing is blocked. Serves one thread at a time.</summary>
public sealed class ClearTrips(SiteGraph site)
{
    private const int MaxCachedTrips = 200_000;

    private readonly Dictionary<(int From, int To), double> cachedSeconds = [];
    private readonly PathTree tree = new(site.NodeCount);
    private int? treeRoot;
    private int? lastOrigin;

    /// <returns>Infinity if there is no path.</returns>
    public double Seconds(int from, int to)
    {
        if (cachedSeconds.TryGetValue((from, to), out var seconds))
        {
            return seconds;
        }

        if (cachedSeconds.Count == MaxCachedTrips)
        {
            cachedSeconds.Clear();
        }

        seconds = Measure(from, to);
        cachedSeconds[(from, to)] = seconds;
        return seconds;
    }

    /// <summary>The seconds from one node to every node. The span is valid until the next call.</summary>
    internal ReadOnlySpan<double> SecondsFrom(int node)
    {
        if (treeRoot != node)
        {
            tree.Grow(site.Exits, site.TravelSeconds, node);
            treeRoot = node;
        }

        return tree.Seconds;
    }

    /// <summary>Searches only as far as the destination, unless trips from one node are being asked for in a row.</summary>
    private double Measure(int from, int to)
    {
        if (from == lastOrigin)
        {
            return SecondsFrom(from)[to];
        }

        lastOrigin = from;
        treeRoot = null;
        return tree.Grow(site.Exits, site.TravelSeconds, from, targets: [to]).Seconds[to];
    }
}
