using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// The way round a zone, for a robot that finds it blocked. A zone may have several ends (the nodes of its edges), and then this is the
/// longest of the ways between them.
/// </summary>
/// <param name="DriveSeconds">The time to drive it; infinite if the zone cannot be avoided.</param>
/// <param name="Zones">The other zones that it passes.</param>
internal sealed record ZoneDetour(double DriveSeconds, int[] Zones)
{
    // A zone's edges are close to one another, so the detours from a few of them are a fair sample.
    private const int MaxEdgesTried = 4;

    private static readonly ZoneDetour None = new(double.PositiveInfinity, Zones: []);

    public static ZoneDetour[] OfEachZone(SiteGraph site)
    {
        var tree = new PathTree(site.NodeCount);
        double[] edgeSeconds = [.. site.TravelSeconds];
        var detours = new ZoneDetour[site.ZoneCount];
        for (var zone = 0; zone < detours.Length; zone++)
        {
            // The zone's edges are shut for its own search, and opened again for the next zone's.
            foreach (var edge in site.EdgesOf(zone))
            {
                edgeSeconds[edge] = double.PositiveInfinity;
            }

            detours[zone] = LongestAround(zone, site, edgeSeconds, tree);
            foreach (var edge in site.EdgesOf(zone))
            {
                edgeSeconds[edge] = site.TravelSeconds[edge];
            }
        }

        return detours;
    }

    /// <summary>The detour's time, given the wait at each zone.</summary>
    public double SecondsWith(ReadOnlySpan<double> zoneWaitSeconds)
    {
        var seconds = DriveSeconds;
        foreach (var zone in Zones)
        {
            seconds += zoneWaitSeconds[zone];
        }

        return seconds;
    }

    private static ZoneDetour LongestAround(int zone, SiteGraph site, double[] edgeSeconds, PathTree tree)
    {
        var ends = site.NodesSeeing(zone);
        List<ZoneDetour> detours = [];
        foreach (var edge in site.EdgesOf(zone).ToArray().Take(MaxEdgesTried))
        {
            var from = site.EndsOf(edge).From;
            tree.Grow(site.Exits, edgeSeconds, root: from, targets: ends);
            var reachedEnds = ends.Where(end => end != from && double.IsFinite(tree.Seconds[end])).ToList();
            if (reachedEnds.Count > 0)
            {
                var furthestEnd = reachedEnds.MaxBy(end => tree.Seconds[end]);
                detours.Add(new ZoneDetour(tree.Seconds[furthestEnd], ZonesOnPath(site, tree, furthestEnd, root: from)));
            }
        }

        return detours.MaxBy(detour => detour.DriveSeconds) ?? None;
    }

    private static int[] ZonesOnPath(SiteGraph site, PathTree tree, int end, int root)
    {
        List<int> zones = [];
        var node = end;
        while (node != root)
        {
            var edge = tree.EdgeToRoot[node];
            zones.AddRange(site.ZonesOf(edge));
            node = site.OtherEnd(edge, node);
        }

        return [.. zones.Distinct()];
    }
}
