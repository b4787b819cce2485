using Dispatch.Planning.Routing;

namespace Dispatch.Planning.Tests;

public class SiteGraphTests
{
    [Fact]
    public void The_default_deadline_is_five_longest_trips() =>
        Assert.Equal(5 * 17, TestSite.Of("a-b:3 b-c:4 b-d:13").DefaultDeadlineSeconds);

    [Fact]
    public void The_longest_trip_and_reachability_agree_with_a_search_from_every_node()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var site = TestSite.Random(new Random(seed), nodes: 25);
            var trips = new ClearTrips(site);
            var nodes = Enumerable.Range(0, site.NodeCount);
            var pairs = nodes.SelectMany(_ => nodes, (from, to) => (From: from, To: to, Seconds: trips.Seconds(from, to))).ToList();

            Assert.Equal(pairs.Select(pair => pair.Seconds).Where(double.IsFinite).Max(), site.LongestTripSeconds);
            Assert.All(pairs, pair => Assert.Equal(double.IsFinite(pair.Seconds), site.Connects(pair.From, pair.To)));
        }
    }
}
