using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>How long trips take when nothing is blocked. Serves one thread at a time.</summary>
public sealed class ClearTrips(SiteGraph site)
{
    private const int MostTripsKept = 200_000;

    private readonly Dictionary<(int From, int To), double> known = [];
    private readonly PathTree tree = new(site.NodeCount);
    private int root = -1;

    /// <summary>Infinite if there is no path.</summary>
    public double Seconds(int from, int to)
    {
        if (!known.TryGetValue((from, to), out var seconds))
        {
            if (known.Count == MostTripsKept)
            {
                known.Clear();
            }

            known[(from, to)] = seconds = From(from)[to];
        }

        return seconds;
    }

    /// <summary>The seconds to every node. Valid until the next call.</summary>
    internal ReadOnlySpan<double> From(int node) => (root == node ? tree : tree.Grow(site.Exits, site.TravelSeconds, root = node)).Seconds;
}
