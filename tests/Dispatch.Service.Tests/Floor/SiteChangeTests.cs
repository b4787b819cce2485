using System.Text;
using Dispatch.Formats.Maps;
using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests;

/// <summary>Closures and what was learnt belong to a place, whatever a new map calls it.</summary>
public class SiteChangeTests
{
    // A short way a-b-c-w through the works, and a long one round them. No position says anything.
    private const string Edges = "a-b b-c c-w a-x:50 x-w:60";

    private static readonly Site Plain = With(Edges, "works=a-b,b-c", "door=x-w");

    [Theory]
    [InlineData(Edges, "site=a-b,b-c door=x-w", "site")]
    [InlineData(Edges, "door=a-b,b-c works=x-w", "door")]
    [InlineData(Edges, "one=a-b two=b-c", "one two")]
    [InlineData(Edges, "works=a-b,b-c,x-w", "a-b b-c")]
    [InlineData(Edges, "works=a-b,b-c,c-w", "works")]
    [InlineData(Edges, "works=a-b", "b-c works")]
    [InlineData(Edges, "door=x-w", "a-b b-c")]
    [InlineData("a-m:4 m-b:6 b-c c-w a-x:50 x-w:60", "door=x-w", "a-m b-c m-b")]
    [InlineData("a-c:20 c-w a-x:50 x-w:60", "door=x-w", "a-c")]
    [InlineData("a-q q-c c-w a-x:50 x-w:60", "door=x-w", "a-q q-c")]
    [InlineData("c-w a-x:50 x-w:60", "works=x-w", "")]
    public async Task The_same_stretch_stays_closed_and_the_list_says_so(string edges, string zones, string closures)
    {
        await using var service = await SmallSites.StartAsync(Plain);
        await service.CarryAsync("r1", "t1", "a", "w");
        await CloseAsync(service, "zones/works");

        (await service.PutAsync("site", With(edges, zones.Split(' ')))).Succeeded();
        await service.PlanAsync();

        Assert.Equal(closures, await ClosuresAsync(service));
        Assert.Equal("a x w[-t1]", (await service.RouteAsync("r1")).Steps);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task An_imported_edge_keeps_its_closure_and_its_blockage_when_the_ids_shift(Db db)
    {
        await using var service = await TestService.StartAsync(db, setup => setup with { Site = Imported(withStub: true) });
        await service.CarryAsync("r1", "t1", "a", "w");
        await CloseAsync(service, "edges/L1-e2");
        await service.DoAsync("observations", new { edge = "L1-e5", blocked = true });

        (await service.PutAsync("site", Imported(withStub: false))).Succeeded();
        await service.RestartAsync();
        await service.PlanAsync();

        Assert.Equal("L1-e1", await ClosuresAsync(service));
        Assert.Equal("a L1-v3 w[-t1]", (await service.RouteAsync("r1")).Steps);
        Assert.Equal(1, (await service.GetAsync("zones/edge:L1-e4")).Number("blockedProbability"));
    }

    [Fact]
    public async Task A_zone_that_is_dropped_comes_back_with_what_was_known_and_its_id_passes_nothing_on()
    {
        await using var service = await SmallSites.StartAsync(Plain);
        await service.ObserveAsync("works", blocked: true);
        await CloseAsync(service, "zones/works");

        (await service.PutAsync("site", With("c-w a-x:50 x-w:60", "works=a-x"))).Succeeded();
        await service.RestartAsync();
        Assert.Equal("", await ClosuresAsync(service));
        Assert.NotEqual(1, (await service.GetAsync("zones/works")).Number("blockedProbability"));

        (await service.PutAsync("site", With(Edges, "back=a-b,b-c"))).Succeeded();
        Assert.Equal("back", await ClosuresAsync(service));
        await service.DoAsync("zones/back/reopen");
        Assert.True(service.Part<FleetStore>().State.Zones["back"].Blocked);
    }

    [Fact]
    public async Task A_site_in_which_a_closure_cannot_be_placed_is_refused_until_it_is_reopened()
    {
        await using var service = await SmallSites.StartAsync(Plain);
        await CloseAsync(service, "edges/b-c");
        var redrawn = With("a-b b-p:40 p-c:40 c-w a-x:50 x-w:60");

        var refused = await service.PutAsync("site", redrawn);
        refused.IsProblem(409, "edges", "edge 'b-c' is closed until");
        refused.IsProblem(409, "edges", "reopen it, send the site");
        Assert.Equal("b-c", await ClosuresAsync(service));

        await service.DoAsync("edges/b-c/reopen");
        (await service.PutAsync("site", redrawn)).Succeeded();
    }

    [Fact]
    public async Task A_robot_or_a_task_is_not_moved_by_an_id_that_now_means_another_place()
    {
        var site = Imported(withStub: true);
        await using var service = await SmallSites.StartAsync(site);
        await service.RegisterAsync("r1", "L1-v4");
        await service.SubmitAsync("t1", "a", "L1-v4");

        var refused = await service.PutAsync("site", Imported(withStub: false));
        refused.IsProblem(409, "nodes", "'L1-v4' now means another place, and robot 'r1'");
        refused.IsProblem(409, "nodes", "'L1-v4' now means another place, and open task 't1'");

        Func<Node, Node>[] harmless =
        [
            node => node with { X = node.X + 10, Y = node.Y - 500 },
            node => node with { X = -node.Y * 0.05, Y = node.X * 0.05 },
            node => node.Id == "L1-v4" ? node with { Y = node.Y + 4 } : node,
            node => node with { Floor = "ground" },
            node => node with { X = 0, Y = 0 },
        ];
        foreach (var change in harmless)
        {
            (await service.PutAsync("site", site with { Nodes = [.. site.Nodes.Select(change)] })).Succeeded();
            (await service.PutAsync("site", site)).Succeeded();
        }

        var farOff = site.Nodes.Select(node => node.Id == "L1-v4" ? node with { Y = 300 } : node);
        (await service.PutAsync("site", site with { Nodes = [.. farOff] })).IsProblem(409, "nodes", "robot 'r1'");
    }

    [Fact]
    public async Task A_robot_under_way_is_not_left_to_report_an_id_that_now_means_another_place()
    {
        var site = Imported(withStub: false);
        await using var service = await SmallSites.StartAsync(site);
        await service.RegisterAsync("r1", "a");
        await service.MoveAsync("r1", "a", "L1-e0");
        var text = (await service.GetAsync("site")).Text;
        var swapped = text.Replace("L1-v1", "spare").Replace("L1-v4", "L1-v1").Replace("spare", "L1-v4");

        (await service.PutAsync("site", swapped)).IsProblem(409, "nodes", "'L1-v1' now means another place, and robot 'r1' is driving");
    }

    [Theory, InlineData(false, "tagged"), InlineData(true, "staff's")]
    public async Task A_start_with_a_map_that_only_gains_tags_keeps_a_site_that_staff_have_sent(bool staffSentOne, string inUse)
    {
        await using var service = await SmallSites.StartAsync(Plain);
        if (staffSentOne)
        {
            (await service.PutAsync("site", Plain with { Name = "staff's" })).Succeeded();
        }

        var nodes = Plain.Nodes.Select(node => node.Id == "b" ? node with { Tags = [NodeTags.NoWaiting] } : node);
        service.Setup = service.Setup with { Site = Plain with { Nodes = [.. nodes] } };
        await service.RestartAsync();

        var site = await service.GetAsync("site");
        Assert.Equal(inUse, site.Text.Contains(NodeTags.NoWaiting) ? "tagged" : site["name"]);
    }

    private static Site With(string edges, params string[] zones)
    {
        var parsed = zones.Select(zone => zone.Split('=')).Select(parts => new Zone(parts[0], parts[1].Split(',')));
        return SmallSites.Of(edges) with { Zones = [.. parsed] };
    }

    /// <summary>
    /// Two ways from a to w, and a dead end beyond. The stub is the first vertex and the first lane, so all ids shift with it.
    /// </summary>
    private static Site Imported(bool withStub)
    {
        List<string> vertices = ["[0, 0, {name: a}]", "[10, 0, {}]", "[20, 0, {name: w}]", "[10, 30, {}]", "[35, 0, {}]"];
        List<(int From, int To)> lanes = [(0, 1), (1, 2), (0, 3), (3, 2), (2, 4)];
        if (withStub)
        {
            vertices.Insert(0, "[-10, 0, {}]");
            lanes = [(0, 1), .. lanes.Select(lane => (lane.From + 1, lane.To + 1))];
        }

        var rows = lanes.Concat(lanes.Select(lane => (From: lane.To, To: lane.From))).Select(lane => $"[{lane.From}, {lane.To}, {{}}]");
        var graph = $"levels:\n  L1:\n    vertices: [{string.Join(", ", vertices)}]\n    lanes: [{string.Join(", ", rows)}]\n";
        return MapImporter.Import(Encoding.UTF8.GetBytes(graph)).Site;
    }

    private static Task<Answer> CloseAsync(TestService service, string place) =>
        service.DoAsync($"{place}/close", new { until = service.Now.AddDays(1) });

    private static async Task<string> ClosuresAsync(TestService service)
    {
        var closures = await service.GetAsync("closures");
        return string.Join(' ', closures.Each("zone").Zip(closures.Each("edge"), (zone, edge) => zone ?? edge).Order());
    }
}
