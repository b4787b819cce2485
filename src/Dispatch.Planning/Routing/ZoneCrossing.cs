using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>
/// A way through a zone, which path searches take as one step. It runs between two of the zone's ends (the nodes of its edges), and adds
/// the wait of each zone on it once.
/// </summary>
/// <param name="TravelSeconds">The time to drive it when nothing is blocked.</param>
/// <param name="Zones">Every zone that its edges are in.</param>
internal sealed record ZoneCrossing(int From, int To, double TravelSeconds, int[] Zones, int[] Edges)
{
    // A zone's crossings grow with the square of its ends. A zone with more ends is paid for edge by edge when paths are chosen.
    private const int MaxZoneEnds = 40;

    /// <summary>
    /// One crossing for each direction of each edge in a zone. A path along three of a zone's edges then has three waits, as in the thesis
    /// (equation 2.7).
    /// </summary>
    public static ZoneCrossing[] OfEachEdge(SiteGraph site)
    {
        var zonedLinks = site.Links.Where(link => site.IsInAnyZone(link.Edge));
        return [.. zonedLinks.Select(link => OfLink(site, link))];
    }

    /// <summary>
    /// The crossings of <see cref="OfEachEdge"/>, and also the ways along several edges of a zone, which block together and so cost one
    /// wait.
    /// </summary>
    public static ZoneCrossing[] OfWholeZones(SiteGraph site)
    {
        List<ZoneCrossing> crossings = [.. OfEachEdge(site)];
        for (var zone = 0; zone < site.ZoneCount; zone++)
        {
            var hasSeveralEdges = site.EdgesOf(zone).Length > 1;
            if (hasSeveralEdges && site.NodesSeeing(zone).Length <= MaxZoneEnds)
            {
                crossings.AddRange(AlongSeveralEdges(site, zone));
            }
        }

        return [.. crossings];
    }

    private static ZoneCrossing OfLink(SiteGraph site, Link link) =>
        new(link.From, link.To, site.TravelSeconds[link.Edge], [.. site.ZonesOf(link.Edge)], [link.Edge]);

    /// <summary>The quickest path between each pair of a zone's ends, where that path uses more than one of the zone's edges.</summary>
    private static IEnumerable<ZoneCrossing> AlongSeveralEdges(SiteGraph site, int zone)
    {
        var ends = site.NodesSeeing(zone);
        var edgeSeconds = SecondsWithOtherZonesShut(site, zone);
        var tree = new PathTree(site.NodeCount);
        foreach (var to in ends)
        {
            tree.Grow(site.Entrances, edgeSeconds, root: to, targets: ends);
            foreach (var from in ends.Where(end => double.IsFinite(tree.Seconds[end])))
            {
                var edges = PathToRoot(site, tree, from, root: to);
                var edgesInZone = edges.Count(edge => site.ZonesOf(edge).Contains(zone));
                if (edgesInZone > 1)
                {
                    var zones = edges.SelectMany(edge => site.ZonesOf(edge).ToArray()).Distinct();
                    yield return new ZoneCrossing(from, to, tree.Seconds[from], [.. zones], [.. edges]);
                }
            }
        }
    }

    private static double[] SecondsWithOtherZonesShut(SiteGraph site, int openZone)
    {
        double[] edgeSeconds = [.. site.TravelSeconds];
        for (var edge = 0; edge < edgeSeconds.Length; edge++)
        {
            if (site.IsInAnyZone(edge) && !site.ZonesOf(edge).Contains(openZone))
            {
                edgeSeconds[edge] = double.PositiveInfinity;
            }
        }

        return edgeSeconds;
    }

    private static List<int> PathToRoot(SiteGraph site, PathTree tree, int from, int root)
    {
        List<int> edges = [];
        var node = from;
        while (node != root)
        {
            var edge = tree.EdgeToRoot[node];
            edges.Add(edge);
            node = site.OtherEnd(edge, node);
        }

        return edges;
    }
}
