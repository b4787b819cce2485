using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// Where the next task is likely to appear: where recent ones did and, while those are few, at the site's stations and hubs.
/// </summary>
internal sealed class Demand
{
    private const int MostPoints = 32;
    private const double PriorTasks = 10;

    private readonly List<(int Node, double Tasks)> prior;
    private readonly Dictionary<int, double> tasksAt = [];
    private int[] counted = [];
    private (int Node, double Share)[] points = [];

    public Demand(SiteGraph site)
    {
        var (stations, hubs) = (site.NodesTagged(NodeTags.Station), site.NodesTagged(NodeTags.Hub));
        prior = [.. Spread(stations, PriorTasks * 2 / 3), .. Spread(hubs, PriorTasks / 3)];

        static IEnumerable<(int, double)> Spread(int[] nodes, double tasks) => nodes.Select(node => (node, tasks / nodes.Length));
    }

    /// <summary>Empty until there has been a task.</summary>
    public (int Node, double Share)[] PointsAfter(IReadOnlyList<int> recentPickups)
    {
        if (counted.SequenceEqual(recentPickups))
        {
            return points;
        }

        counted = [.. recentPickups];
        tasksAt.Clear();
        foreach (var (node, tasks) in counted.Length == 0 ? [] : prior.Concat(counted.Select(node => (node, 1.0))))
        {
            tasksAt[node] = tasksAt.GetValueOrDefault(node) + tasks;
        }

        var likeliest = tasksAt.OrderByDescending(point => point.Value).ThenBy(point => point.Key).Take(MostPoints).ToList();
        var total = likeliest.Sum(point => point.Value);
        return points = [.. likeliest.Select(point => (point.Key, point.Value / total))];
    }
}
