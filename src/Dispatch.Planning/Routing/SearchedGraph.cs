using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>Finds paths by one search of the whole site for each destination. For sites with too many zones for an overlay.</summary>
internal sealed class SearchedGraph : OnlineGraph
{
    private readonly TreeCache trees;
    private readonly Adjacency entrances;
    private readonly double[] linkSeconds;
    private int treesVersion;

    public SearchedGraph(SiteGraph site, Crossing[] crossings)
        : base(site, crossings)
    {
        // Crossings are numbered on from the last edge.
        var links = site.Links
            .Where(link => site.ZonesOf(link.Edge).IsEmpty)
            .Concat(crossings.Select((crossing, index) => new Link(crossing.From, crossing.To, EdgeCount + index)));
        entrances = new Adjacency(site.NodeCount, links).Reversed();
        linkSeconds = [.. site.TravelSeconds, .. CrossingSeconds];
        trees = new TreeCache(site.NodeCount, node => new PathTree(site.NodeCount).Grow(entrances, linkSeconds, node));
    }

    private int EdgeCount => Site.TravelSeconds.Length;

    public override double Seconds(int from, int to, double departureSeconds) => Toward(to).Seconds[from];

    public override void AppendPath(int from, int to, double departureSeconds, List<int> edges)
    {
        var tree = Toward(to);
        for (var node = from; node != to;)
        {
            var link = tree.EdgeToRoot[node];
            if (link < EdgeCount)
            {
                edges.Add(link);
                node = Site.OtherEnd(link, node);
            }
            else
            {
                edges.AddRange(Crossings[link - EdgeCount].Edges);
                node = Crossings[link - EdgeCount].To;
            }
        }
    }

    public override double WaitSecondsBetween(int from, int to)
    {
        var (tree, wait) = (Toward(to), 0.0);
        for (var node = from; node != to;)
        {
            var link = tree.EdgeToRoot[node];
            wait += link < EdgeCount ? 0 : WaitSecondsOf(link - EdgeCount);
            node = link < EdgeCount ? Site.OtherEnd(link, node) : Crossings[link - EdgeCount].To;
        }

        return wait;
    }

    private PathTree Toward(int destination)
    {
        if (treesVersion != Version)
        {
            treesVersion = Version;
            CrossingSeconds.CopyTo(linkSeconds, EdgeCount);
            trees.Clear();
        }

        return trees[destination];
    }
}
