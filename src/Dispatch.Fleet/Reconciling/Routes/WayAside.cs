using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Graphs;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Reconciling.Routes;

/// <summary>Finds the way from a node where a robot may not stay, such as a lift's cabin, to the nearest one where it may.</summary>
internal static class WayAside
{
    /// <summary>Extends a route from its last step. It is unchanged if every way on is shut.</summary>
    public static ImmutableArray<Step> LeadOn(RobotRow robot, ImmutableArray<Step> steps, FleetState state, DateTimeOffset now)
    {
        var graph = state.RequireGraph();
        var from = graph.NodeIndex[steps[^1].Node];
        var way = FindWay(from, state, now, mayTake: link => graph.Connects(link.To, from));
        return steps.AddRange(StepsAlong(way, steps[^1].Eta, robot, graph));
    }

    /// <summary>The steps out of a node and back into it. There are none if no way leads out and back.</summary>
    public static ImmutableArray<Step> ThereAndBack(RobotRow robot, Step start, FleetState state, DateTimeOffset now)
    {
        var graph = state.RequireGraph();
        var there = FindWay(graph.NodeIndex[start.Node], state, now, mayTake: link => !graph.Site.Edges[link.Edge].OneWay);
        var back = Enumerable.Reverse(there).Select(link => new Link(link.To, link.From, link.Edge));
        return [.. StepsAlong([.. there, .. back], start.Eta, robot, graph)];
    }

    /// <summary>Dijkstra's algorithm, which here ends after a few nodes. A charger is left free for the robots that need it.</summary>
    private static List<Link> FindWay(int from, FleetState state, DateTimeOffset now, Func<Link, bool> mayTake)
    {
        var graph = state.RequireGraph();
        HashSet<int> reached = [];
        var frontier = new PriorityQueue<(int Node, List<Link> Way), double>([((from, []), 0)]);
        while (frontier.TryDequeue(out var nearest, out var seconds))
        {
            if (!reached.Add(nearest.Node))
            {
                continue;
            }

            if (graph.MayWaitAt(nearest.Node) && !graph.IsTagged(nearest.Node, NodeTags.Charger))
            {
                return nearest.Way;
            }

            foreach (var link in graph.Exits[nearest.Node])
            {
                var edge = graph.Site.Edges[link.Edge];
                var isOpen = !state.IsEdgeClosed(edge.Id, now) && state.BlockingZone(edge.Id, now) is null;
                if (isOpen && mayTake(link))
                {
                    frontier.Enqueue((link.To, [.. nearest.Way, link]), seconds + edge.TravelSeconds);
                }
            }
        }

        return [];
    }

    private static IEnumerable<Step> StepsAlong(List<Link> way, DateTimeOffset eta, RobotRow robot, SiteGraph graph)
    {
        foreach (var link in way)
        {
            var edge = graph.Site.Edges[link.Edge];
            eta = Instants.FromSeconds(eta.ToSeconds() + (edge.TravelSeconds / robot.SpeedFactor));
            yield return new Step(graph.Site.Nodes[link.To].Id, edge.Id, eta, Actions: []);
        }
    }
}
