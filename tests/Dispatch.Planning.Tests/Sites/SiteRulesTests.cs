using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Tests.Sites;

public sealed class SiteRulesTests
{
    private static readonly Site Valid = new("s", [At("a"), At("b")], [new("e", "a", "b", 1)], []);

    [Fact]
    public void Islands_shared_edges_single_means_and_unknown_tags_are_allowed()
    {
        var site = Valid with
        {
            Nodes = [.. Valid.Nodes, new("island", "1", 0, 0, ["mortuary"])],
            Zones = [new("y", ["e"], MeanFreeSeconds: 10), new("z", ["e"], MeanBlockedSeconds: 10)],
        };

        Assert.Empty(SiteRules.Check(site));
    }

    [Fact]
    public void Every_fault_is_named_at_once()
    {
        var site = new Site(
            "s",
            [At("a"), At("a"), At(" "), At("bell\a")],
            [new("e", "a", "nowhere", 1), new("e", "a", "a", 1)],
            [new("z", []), new("y", ["e", "f"])]);

        Assert.Equal(
            [
                "nodes[1].id: 'a' is already the id of nodes[0]",
                "nodes[2].id: must not be empty",
                @"nodes[3].id: 'bell\u0007' must not contain control characters",
                "edges[1].id: 'e' is already the id of edges[0]",
                "edges[0].to: there is no node 'nowhere'",
                "edges[1].to: the edge starts and ends at 'a'",
                "zones[0].edges: a zone needs at least one edge",
                "zones[1].edges[1]: there is no edge 'f'",
            ],
            SiteRules.Check(site).Select(fault => fault.ToString()));
    }

    [Fact]
    public void A_site_needs_a_node() => Assert.Equal("nodes", Assert.Single(SiteRules.Check(new Site("s", [], [], []))).Field);

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(1e300)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void Times_must_be_positive_and_of_this_world(double seconds)
    {
        var site = Valid with { Edges = [new("e", "a", "b", seconds)], Zones = [new("z", ["e"], seconds, seconds)] };

        Assert.Equal(
            ["edges[0].travelSeconds", "zones[0].meanFreeSeconds", "zones[0].meanBlockedSeconds"],
            SiteRules.Check(site).Select(fault => fault.Field));
    }

    [Fact]
    public void A_floor_with_no_link_is_refused_unless_that_is_meant()
    {
        var site = new Site("s", [At("cellar", "0"), At("a", "1"), At("b", "2")], [new("lift", "b", "a", 9, OneWay: true)], []);

        Assert.Contains("floor '0' to the rest", Assert.Single(SiteRules.Check(site)).Cause);
        Assert.Empty(SiteRules.Check(site with { AllowUnlinkedFloors = true }));
    }

    private static Node At(string id, string floor = "1") => new(id, floor, 0, 0, []);
}
