using System.Text.Json.Nodes;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Tests.Vehicles;

public class BlockageTests
{
    private const string DoorEdge = "north5~north6";

    // The way round is a little longer, and the door seldom shuts but then stays shut.
    private static readonly Site RareDoor = TwoWays.Site with { Zones = [new(TwoWays.Door, [DoorEdge], 1e7, 3600)] };

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public async Task A_vehicle_stalled_on_a_released_edge_is_taken_off_it_and_round(int secondsIntoEdge)
    {
        await using var floor = await VehicleFloor.StartAsync(site: RareDoor);
        var vehicle = await floor.AddAsync("v1", "north4");
        await floor.SubmitAsync("t1", "north4", "goal");
        await floor.UntilAsync(() => vehicle.Node == "north5");
        await floor.RunAsync(secondsIntoEdge);
        floor.World.BlockedEdges.Add(DoorEdge);

        await floor.RunAsync(9);
        Assert.DoesNotContain("zone.blocked", floor.Service.Log);
        await floor.UntilFinishedAsync("t1");

        Assert.Equal("true", (await floor.Service.GetAsync($"zones/{TwoWays.Door}"))["lastSeenBlocked"]);
        Assert.Equal(1, floor.Broker.CountSent("cancelOrder"));
        Assert.Contains("south5~south6", vehicle.DrivenEdges);
        Assert.Equal(secondsIntoEdge > 0, floor.Broker.Orders.Any(order => OrderTests.Describe(order)
            .StartsWith("0: dispatch-start north5 north4", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task With_no_way_round_it_waits_on_its_order_and_the_crossing_clears_the_zone()
    {
        await using var floor = await VehicleFloor.StartAsync();
        await floor.AddAsync("v1");
        await floor.SubmitAsync("t1");
        floor.World.BlockedEdges.Add("f1-c5~ward-1n5");

        await floor.RunAsync(300);
        Assert.Equal("blocked", (await floor.Service.TaskAsync("t1"))["waiting.reason"]);
        Assert.Empty(await floor.AlertsAsync());

        floor.World.BlockedEdges.Clear();
        await floor.RunAsync(10);
        Assert.Equal("delivered", (await floor.Service.TaskAsync("t1"))["status"]);
        Assert.Equal("false", (await floor.Service.GetAsync("zones/edge:f1-c5~ward-1n5"))["lastSeenBlocked"]);
        Assert.Equal(0, floor.Broker.CountSent("cancelOrder"));
    }

    [Fact]
    public async Task A_configured_error_is_a_blockage_at_once_and_only_once()
    {
        await using var floor = await VehicleFloor.StartAsync(site: RareDoor, settings: "Vda5050:BlockedErrorTypes=other, pathBlocked");
        var vehicle = await floor.AddAsync("v1", "north4");
        await floor.SubmitAsync("t1", "north4", "goal");
        floor.World.BlockedEdges.Add(DoorEdge);
        await floor.UntilAsync(() => vehicle.Node == "north5");

        vehicle.Amend = state => state["errors"] = JsonNode.Parse("""[{"errorType": "pathBlocked", "errorLevel": "FATAL"}]""");
        await floor.RunAsync(1);
        Assert.Contains("zone.blocked", floor.Service.Log);

        // The error stays on show all the way round.
        await floor.UntilFinishedAsync("t1");
        Assert.Equal([TwoWays.Door], (await floor.Service.GetAsync("zones")).Each("id"));
    }

    [Theory]
    [InlineData("ward-2n1", "f1-c0", false)]
    [InlineData("ward-1n1", "f1-c0", true)]
    public async Task Standing_in_a_lift_or_while_paused_is_no_blockage(string dropoff, string start, bool paused)
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1", start);
        await floor.SubmitAsync("t1", start, dropoff);
        floor.World.BlockedEdges.Add("f1-c0~f1-c1");
        vehicle.Amend = state => (state["driving"], state["paused"]) = (false, paused);

        await floor.RunAsync(28);

        Assert.Contains("v1 pick t1", floor.World.Handlings);
        Assert.DoesNotContain("zone.blocked", floor.Service.Log);
    }

    [Fact]
    public async Task An_edge_that_another_has_just_seen_blocked_is_tried_only_after_a_while()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1");
        await floor.Service.PostAsync("observations", new { edge = "f1-c5~ward-1n5", blocked = true });
        await floor.SubmitAsync("t1");

        await floor.RunAsync(28);
        Assert.Equal(("f1-c5", false), (vehicle.Node, vehicle.IsDriving));

        await floor.RunAsync(12);
        Assert.Equal("delivered", (await floor.Service.TaskAsync("t1"))["status"]);
    }

    [Fact]
    public async Task On_a_blocked_way_to_the_only_charger_it_waits_on_its_order()
    {
        var site = RareDoor with
        {
            Nodes = [.. RareDoor.Nodes.Select(node => node.Id == "hall1" ? node with { Tags = [NodeTags.Charger] } : node)],
            Zones = [new("hall", ["hall1~hall2"], 1e7, 3600)],
        };
        await using var floor = await VehicleFloor.StartAsync(site: site);
        floor.World.BlockedEdges.Add("hall1~hall2");
        var vehicle = await floor.AddAsync(new StrictVehicle("v1", "hall3", floor.World) { Battery = 10 });

        await floor.RunAsync(200);
        Assert.Equal(["chargerCutOff", "lowBattery"], await floor.AlertsAsync());
        var hasClearedAnAlert = floor.Service.Log.Contains("alert.cleared", StringComparison.Ordinal);
        Assert.Equal((0, false), (floor.Broker.CountSent("cancelOrder"), hasClearedAnAlert));

        floor.World.BlockedEdges.Clear();
        await floor.UntilAsync(() => vehicle.IsCharging, maxSeconds: 12);
    }
}
