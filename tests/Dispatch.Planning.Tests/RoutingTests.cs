using Dispatch.Planning.Graphs;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Tests;

/// <summary>Every way of finding paths is held against a plain Dijkstra, on seeded random sites.</summary>
public class RoutingTests
{
    private static readonly IEnumerable<int> Seeds = Enumerable.Range(0, 100);

    [Fact]
    public void Floyd_Warshall_agrees_with_Dijkstra() => Assert.All(Seeds, seed =>
    {
        var site = TestSite.Random(new Random(seed), nodes: 3 + (seed % 40));
        var size = site.NodeCount;
        var table = Enumerable.Range(0, size * size).Select(cell => cell % (size + 1) == 0 ? 0 : double.PositiveInfinity).ToArray();
        foreach (var (from, to, edge) in site.Links)
        {
            table[(from * size) + to] = Math.Min(table[(from * size) + to], site.TravelSeconds[edge]);
        }

        FloydWarshall.FindAllPaths(table, [.. Enumerable.Range(0, size).OrderBy(node => site.Exits[node].Length)]);

        Assert.Equal(
            Enumerable.Range(0, size).SelectMany(from => new PathTree(size).Grow(site.Exits, site.TravelSeconds, from).Seconds), table);
    });

    [Fact]
    public void Online_graphs_agree_with_Dijkstra_as_waits_change() => Assert.All(Seeds, seed =>
    {
        var random = new Random(seed);
        var site = TestSite.Random(random, nodes: 20, zones: 5);
        var crossings = ZoneCrossing.OfEachEdge(site);
        OnlineGraph[] graphs =
        [
            new OverlayGraph(site, crossings, new Regions(site)), new SearchedGraph(site, crossings),
            HierarchyGraph.TryCreate(site, crossings),
        ];
        for (var round = 0; round < 3; round++)
        {
            var waits = site.Site.Zones.Select(_ => (double)random.Next(100)).ToArray();
            Array.ForEach(graphs, graph => graph.SetWaits(waits));
            foreach (var times in (TravelTimes[])[.. graphs, new TimedGraph(site, (zone, _) => waits[zone])])
            {
                AssertQuickest(site, times, waits);
            }
        }
    });

    [Fact]
    public void A_hierarchy_gives_quickest_legs_whose_driving_and_waits_are_those_of_their_paths() => Assert.All(Seeds.Take(8), seed =>
    {
        var random = new Random(seed);
        var site = TestSite.Random(random, nodes: 150, zones: 40);
        var crossings = ZoneCrossing.OfWholeZones(site);
        var hierarchy = HierarchyGraph.TryCreate(site, crossings);
        var searched = new SearchedGraph(site, crossings);
        for (var round = 0; round < 2; round++)
        {
            var waits = site.Site.Zones.Select(_ => random.Next(10) == 0 ? 86_400 : 100 * random.NextDouble()).ToArray();
            hierarchy.SetWaits(waits);
            searched.SetWaits(waits);
            for (var trip = 0; trip < 500; trip++)
            {
                var from = random.Next(site.NodeCount);
                var to = random.Next(site.NodeCount);
                Assert.Equal(searched.Seconds(from, to), hierarchy.Seconds(from, to), tolerance: 1e-6);
                if (site.Connects(from, to))
                {
                    List<int> path = [];
                    hierarchy.AppendPath(from, to, path);
                    Assert.Equal(to, site.EndOf(from, path));
                    Assert.Equal(path.Sum(edge => site.TravelSeconds[edge]), hierarchy.LegBetween(from, to).DriveSeconds, tolerance: 1e-3);
                }
            }
        }
    });

    [Fact]
    public void A_hierarchy_takes_no_loop_of_edges_that_take_no_time()
    {
        var site = TestSite.Of("a-b:0 b-c:0 c-d:0 d-e:0 b-f:0 f-g:0 c-h:0");
        var graph = HierarchyGraph.TryCreate(site, []);
        graph.SetWaits([]);
        foreach (var (from, to) in Enumerable.Range(0, 64).Select(pair => (pair / 8, pair % 8)))
        {
            List<int> path = [];
            graph.AppendPath(from, to, path);
            Assert.Equal(path.Distinct(), path);
        }
    }

    [Theory]
    [InlineData(0, "a c b", 30)]
    [InlineData(85, "a d b", 25)]
    [InlineData(200, "a d b", 20)]
    public void The_timed_search_prices_a_zone_at_the_time_of_reaching_it(double departure, string path, double seconds)
    {
        var site = TestSite.Of("a-d:10 d-b:10@door a-c:15 c-b:15");
        List<RouteStep> steps = [new(site.NodeIndex["a"], RouteStep.NoEdge, departure)];

        new TimedGraph(site, (_, arrival) => Math.Max(0, 100 - arrival)).AppendSteps(steps, site.NodeIndex["b"], departure);

        Assert.Equal((path, departure + seconds), (site.Path(new RobotPlan([], steps)), steps[^1].EtaSeconds));
    }

    private static void AssertQuickest(SiteGraph site, TravelTimes times, double[] waits)
    {
        var edgeSeconds = site.TravelSeconds.Select(
            (seconds, edge) => seconds + site.ZonesOf(edge).ToArray().Sum(zone => waits[zone])).ToArray();
        for (var from = 0; from < site.NodeCount; from++)
        {
            foreach (var (to, seconds) in new PathTree(site.NodeCount).Grow(site.Exits, edgeSeconds, from).Seconds.Index())
            {
                Assert.Equal(seconds, times.Seconds(from, to, 0));
                if (double.IsFinite(seconds))
                {
                    List<RouteStep> steps = [new(from, RouteStep.NoEdge, 0)];
                    times.AppendSteps(steps, to, 0);
                    Assert.Equal((to, seconds), (steps[^1].Node, steps[^1].EtaSeconds));
                    Assert.True(steps.Zip(steps.Skip(1)).All(hop => site.Across(hop.Second.Edge, hop.First.Node) == hop.Second.Node));
                }
            }
        }
    }
}
