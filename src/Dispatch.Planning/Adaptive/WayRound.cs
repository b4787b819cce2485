using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Adaptive;

/// <summary>How to get past a zone without entering it.</summary>
/// <param name="DriveSeconds">The time that it takes; infinite if there is no other way.</param>
/// <param name="Zones">The other zones on that way.</param>
internal sealed record WayRound(double DriveSeconds, int[] Zones)
{
    // A zone's edges lie together, so a few of them stand for all.
    private const int MostEdgesTried = 4;

    public static WayRound[] OfEachZone(SiteGraph site)
    {
        var tree = new PathTree(site.NodeCount);
        double[] seconds = [.. site.TravelSeconds];
        return [.. Enumerable.Range(0, site.Site.Zones.Count).Select(Of)];

        WayRound Of(int zone)
        {
            var edges = site.EdgesOf(zone).ToArray();
            Array.ForEach(edges, edge => seconds[edge] = double.PositiveInfinity);
            var ends = site.NodesSeeing(zone);
            var longest = edges.Take(MostEdgesTried).Select(edge => Past(site.EndsOf(edge).From, ends))
                .OfType<WayRound>().MaxBy(way => way.DriveSeconds);
            Array.ForEach(edges, edge => seconds[edge] = site.TravelSeconds[edge]);
            return longest ?? new(double.PositiveInfinity, []);
        }

        WayRound? Past(int from, int[] ends)
        {
            tree.Grow(site.Exits, seconds, from, ends);
            var to = ends.Where(end => end != from && double.IsFinite(tree.Seconds[end])).DefaultIfEmpty(from)
                .MaxBy(end => tree.Seconds[end]);
            List<int> zones = [];
            for (var node = to; node != from; node = site.OtherEnd(tree.EdgeToRoot[node], node))
            {
                zones.AddRange(site.ZonesOf(tree.EdgeToRoot[node]));
            }

            return to == from ? null : new(tree.Seconds[to], [.. zones.Distinct()]);
        }
    }

    public double SecondsWith(ReadOnlySpan<double> zoneWaits)
    {
        var total = DriveSeconds;
        foreach (var zone in Zones)
        {
            total += zoneWaits[zone];
        }

        return total;
    }
}
