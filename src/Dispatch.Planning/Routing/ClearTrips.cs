using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>How long trips take when nothing is blocked. Serves one thread at a time.</summary>
public sealed class ClearTrips(SiteGraph site)
{
    private const int MostCachedTimes = 4_000_000;

    private readonly Dictionary<int, double[]> secondsTo = [];

    /// <summary>Infinite if there is no path.</summary>
    public double Seconds(int from, int to)
    {
        if (!secondsTo.TryGetValue(to, out var seconds))
        {
            if ((long)secondsTo.Count * site.NodeCount > MostCachedTimes)
            {
                secondsTo.Clear();
            }

            secondsTo[to] = seconds = new PathTree(site.NodeCount).Grow(site.Entrances, site.TravelSeconds, to).Seconds;
        }

        return seconds[from];
    }
}
