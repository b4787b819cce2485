using System.Runtime.InteropServices;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Adaptive;

/// <summary>A node where the next task may appear, and the chance that it does.</summary>
internal readonly record struct DemandPoint(int Node, double Share);

/// <summary>Predicts where the next task will appear: where recent ones did and, while those are few, at the stations and hubs.</summary>
internal sealed class DemandForecast
{
    public const int MaxPoints = 32;

    // The count starts from this many made-up tasks, spread over the nodes tagged as stations and hubs. Real tasks soon outweigh them.
    private const double AssumedTasks = 10;
    private const double AssumedTasksAtStations = AssumedTasks * 2 / 3;
    private const double AssumedTasksAtHubs = AssumedTasks / 3;

    private readonly Dictionary<int, double> assumedTasksAtNode = [];
    private int[] countedPickups = [];
    private DemandPoint[] points = [];

    public DemandForecast(SiteGraph site)
    {
        SpreadOver(site.NodesTagged(NodeTags.Station), AssumedTasksAtStations);
        SpreadOver(site.NodesTagged(NodeTags.Hub), AssumedTasksAtHubs);
    }

    /// <summary>The likeliest nodes, likeliest first. There are none until there has been a task.</summary>
    public DemandPoint[] PointsAfter(IReadOnlyList<int> recentPickups)
    {
        if (!countedPickups.SequenceEqual(recentPickups))
        {
            countedPickups = [.. recentPickups];
            points = LikeliestPoints(countedPickups);
        }

        return points;
    }

    private void SpreadOver(int[] nodes, double tasks)
    {
        foreach (var node in nodes)
        {
            assumedTasksAtNode[node] = assumedTasksAtNode.GetValueOrDefault(node) + (tasks / nodes.Length);
        }
    }

    private DemandPoint[] LikeliestPoints(int[] pickups)
    {
        if (pickups.Length == 0)
        {
            return [];
        }

        var tasksAtNode = new Dictionary<int, double>(assumedTasksAtNode);
        foreach (var node in pickups)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(tasksAtNode, node, out _)++;
        }

        KeyValuePair<int, double>[] counts = [.. tasksAtNode];
        Array.Sort(counts, LikeliestFirst);
        var likeliest = counts[..Math.Min(MaxPoints, counts.Length)];
        var totalTasks = likeliest.Sum(count => count.Value);
        return Array.ConvertAll(likeliest, count => new DemandPoint(count.Key, count.Value / totalTasks));
    }

    private static int LikeliestFirst(KeyValuePair<int, double> first, KeyValuePair<int, double> second)
    {
        var byTasks = second.Value.CompareTo(first.Value);
        return byTasks == 0 ? first.Key.CompareTo(second.Key) : byTasks;
    }
}
