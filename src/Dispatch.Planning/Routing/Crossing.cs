using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>A way from one end of a zone's edge to another that pays the wait of its zones once.</summary>
internal sealed record Crossing(int From, int To, double TravelSeconds, int[] Zones, int[] Edges)
{
    // Crossings grow with the square of a zone's ends. A larger zone than this is paid for edge by edge when paths are chosen.
    private const int MostEnds = 40;

    /// <summary>Each edge is crossed, and paid for, by itself, as in equation 2.7.</summary>
    public static Crossing[] OfEachEdge(SiteGraph site) =>
    [
        .. site.Links
            .Where(link => !site.ZonesOf(link.Edge).IsEmpty)
            .Select(link =>
                new Crossing(link.From, link.To, site.TravelSeconds[link.Edge], site.ZonesOf(link.Edge).ToArray(), [link.Edge])),
    ];

    /// <summary>Adds the ways along several edges of a zone, which block and clear together and so cost one wait.</summary>
    public static Crossing[] OfWholeZones(SiteGraph site) =>
        [.. OfEachEdge(site), .. Enumerable.Range(0, site.Site.Zones.Count).Where(zone => site.EdgesOf(zone).Length > 1)
            .SelectMany(zone => Through(site, zone))];

    private static IEnumerable<Crossing> Through(SiteGraph site, int zone)
    {
        var ends = site.NodesSeeing(zone);
        double[] seconds = [.. site.TravelSeconds.Select(
            (time, edge) => site.ZonesOf(edge).IsEmpty || site.ZonesOf(edge).Contains(zone) ? time : double.PositiveInfinity)];
        var tree = new PathTree(site.NodeCount);
        foreach (var to in ends.Length <= MostEnds ? ends : [])
        {
            tree.Grow(site.Entrances, seconds, to, ends);
            foreach (var from in ends.Where(from => double.IsFinite(tree.Seconds[from])))
            {
                List<int> edges = [];
                for (var node = from; node != to; node = site.OtherEnd(edges[^1], node))
                {
                    edges.Add(tree.EdgeToRoot[node]);
                }

                var zones = edges.SelectMany(edge => site.ZonesOf(edge).ToArray()).ToList();
                if (zones.Count(passed => passed == zone) > 1)
                {
                    yield return new Crossing(from, to, tree.Seconds[from], [.. zones.Distinct()], [.. edges]);
                }
            }
        }
    }
}
