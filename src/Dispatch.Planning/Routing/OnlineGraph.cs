using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>The site with each zone's wait added to its edges (equation 2.7), so that no blockage ever disconnects it.</summary>
internal sealed class OnlineGraph(SiteGraph site)
{
    private readonly double[] edgeSeconds = [.. site.TravelSeconds];
    private readonly Dictionary<int, PathTree> treesByDestination = [];

    public void SetWaits(ReadOnlySpan<double> zoneWaitSeconds)
    {
        treesByDestination.Clear();
        for (var edge = 0; edge < edgeSeconds.Length; edge++)
        {
            edgeSeconds[edge] = site.TravelSeconds[edge];
            foreach (var zone in site.ZonesOf(edge))
            {
                edgeSeconds[edge] += zoneWaitSeconds[zone];
            }
        }
    }

    /// <summary>Infinite if there is no path.</summary>
    public double Seconds(int from, int to) => Toward(to).Seconds[from];

    /// <summary>Extends the steps along the quickest path to a node.</summary>
    public void Trace(List<RouteStep> steps, int to, double departureSeconds)
    {
        var (tree, node, time) = (Toward(to), steps[^1].Node, departureSeconds);
        while (node != to)
        {
            var edge = tree.EdgeToRoot[node];
            node = site.Across(edge, node)!.Value;
            time += edgeSeconds[edge];
            steps.Add(new RouteStep(node, edge, time));
        }
    }

    private PathTree Toward(int destination)
    {
        if (!treesByDestination.TryGetValue(destination, out var tree))
        {
            treesByDestination[destination] = tree = new PathTree(site.NodeCount).Grow(site.Entrances, edgeSeconds, destination);
        }

        return tree;
    }
}
