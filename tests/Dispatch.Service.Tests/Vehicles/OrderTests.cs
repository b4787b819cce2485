using System.Text.Json;
using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests.Vehicles;

public class OrderTests
{
    [Theory]
    [InlineData("2.0.0")]
    [InlineData("2.1.0")]
    public async Task Every_kind_of_message_fits_the_official_schemas(string version)
    {
        TestFiles.ThirdParty("vda5050");
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync(new StrictVehicle("v1", "pharmacy", floor.World) { Version = version, Battery = 12 });
        await floor.UntilAsync(() => vehicle.IsCharging);
        await floor.SubmitAsync("t1", "ward-1n1");
        await floor.UntilAsync(() => vehicle.Node == "f1-c3");
        await floor.Service.PostAsync("robots/v1/out-of-service");
        await floor.RunAsync(20);
        floor.Broker.Publish(vehicle, "connection", vehicle.Connection("ONLINE", floor.Service.Now));
        await floor.RunAsync(1);
        await floor.Service.PostAsync("robots/v1/back-in-service");
        await floor.UntilFinishedAsync("t1");

        var actions = floor.Broker.Sent.SelectMany(sent => sent.Message["actions"]?.AsArray()
            ?? sent.Message["nodes"].AsArray().SelectMany(node => node["actions"].AsArray()));
        Assert.Equal(
            ["cancelOrder", "drop", "pick", "startCharging", "stateRequest", "stopCharging"],
            actions.Select(action => (string)action["actionType"]).Distinct().Order(StringComparer.Ordinal));

        // The broker has checked each of them. These show that the check can fail, and that the test's own vehicle is sound.
        var broken = floor.Broker.Orders.First().DeepClone();
        broken["nodes"][0].AsObject().Remove("released");
        Assert.ThrowsAny<Exception>(() => Vda5050Schemas.Check("order", JsonSerializer.SerializeToUtf8Bytes(broken)));
        Vda5050Schemas.Check("state", JsonSerializer.SerializeToUtf8Bytes(vehicle.StateIfDue(floor.Service.Now.AddHours(1))));
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_route_goes_out_as_a_short_base_that_updates_extend(Db db)
    {
        await using var floor = await VehicleFloor.StartAsync(db);
        await floor.AddAsync("v1");
        await floor.SubmitAsync("t1", dropoff: "ward-1s6");
        await floor.UntilFinishedAsync("t1");

        Assert.Equal(
            [
                "0: pharmacy",
                "0: pharmacy[pick]",
                "0: pharmacy f1-c4 f1-c5 (f1-c6) (ward-1s6[drop])",
                "1: f1-c5 f1-c6 (ward-1s6[drop])",
                "2: f1-c6 ward-1s6[drop]",
            ],
            floor.Broker.Orders.Select(Describe));
        Assert.Equal([1, 2, 3, 4, 5], floor.Broker.Orders.Select(order => (int)order["headerId"]));
        Assert.Equal(["v1 pick t1", "v1 drop t1"], floor.World.Handlings);
    }

    [Fact]
    public async Task A_replan_beyond_the_base_is_an_update_and_no_cancel()
    {
        await using var floor = await VehicleFloor.StartAsync(site: TwoWays.Site);
        var vehicle = await floor.AddAsync("v1", "hall1");
        await floor.SubmitAsync("t1", "hall1", "goal");
        await floor.Service.ObserveAsync(TwoWays.Door, blocked: false);
        await floor.Service.PostAsync("edges/south5~south6/close", new { forSeconds = 3600, reason = "works" });
        await floor.UntilAsync(() => vehicle.Node == "hall3");
        Assert.Contains("(north1)", Describe(floor.Broker.Orders.Last()));

        await floor.Service.PostAsync("edges/south5~south6/reopen");
        await floor.Service.ObserveAsync(TwoWays.Door, blocked: true);
        await floor.UntilFinishedAsync("t1");

        Assert.Contains("south5~south6", vehicle.DrivenEdges);
        Assert.Equal(0, floor.Broker.CountSent("cancelOrder"));
        Assert.Equal(3, floor.Broker.Orders.DistinctBy(order => (string)order["orderId"]).Count());
    }

    [Theory]
    [InlineData("f1-c1", 1)]
    [InlineData("f1-c3", 0)]
    public async Task A_base_that_now_leads_the_wrong_way_is_left_only_if_it_is_long(string start, int cancels)
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1", start);
        await floor.SubmitAsync("upstairs", "ward-2n1", "ward-2s3");
        await floor.RunAsync(2);

        await floor.Service.PostAsync("tasks/upstairs/cancel");
        await floor.SubmitAsync("t1");
        await floor.UntilFinishedAsync("t1");

        Assert.Equal(cancels, floor.Broker.CountSent("cancelOrder"));
        Assert.DoesNotContain("f1-c0~f2-c0", vehicle.DrivenEdges);
    }

    [Fact]
    public async Task An_idle_vehicle_that_speaks_every_half_minute_is_left_in_peace()
    {
        await using var floor = await VehicleFloor.StartAsync();
        await floor.AddAsync("v1");

        await floor.RunAsync(200);

        Assert.Empty(floor.Broker.Sent);
        Assert.Empty(await floor.AlertsAsync());
    }

    [Fact]
    public async Task A_closure_within_the_base_takes_a_cancel_and_a_new_order()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1");
        await floor.SubmitAsync("t1", dropoff: "ward-1s6");
        await floor.UntilAsync(() => vehicle.Node == "f1-c4");
        await floor.RunAsync(1);

        (await floor.Service.PostAsync("edges/f1-c5~f1-c6/close", new { forSeconds = 60, reason = "works" })).Succeeded();
        await floor.RunAsync(50);
        Assert.Equal((1, "f1-c5"), (floor.Broker.CountSent("cancelOrder"), vehicle.Node));

        await floor.UntilFinishedAsync("t1");
    }

    [Fact]
    public async Task A_pick_that_succeeds_after_the_cancel_is_brought_back()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1");
        await floor.SubmitAsync("t1");
        await floor.UntilAsync(() => vehicle.IsHandling);

        Assert.Equal("cancelled", (await floor.Service.PostAsync("tasks/t1/cancel"))["status"]);
        await floor.RunAsync(20);

        Assert.NotEqual(0, floor.Broker.CountSent("cancelOrder"));
        Assert.Equal(["v1 pick t1", "v1 drop t1"], floor.World.Handlings);
        Assert.Equal(("pharmacy", "cancelled"), (floor.World.Loads["t1"], (await floor.Service.TaskAsync("t1"))["status"]));
        Assert.Contains("task.returning", floor.Service.Log);
    }

    [Fact]
    public async Task An_action_that_has_yet_to_begin_is_not_taken_for_stopped_by_a_cancel_that_was_lost()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1");
        await floor.SubmitAsync("t1");
        await floor.UntilAsync(() => vehicle.Node == "f1-c5");
        floor.Broker.Delays = (_, subtopic) => subtopic == "instantActions" ? [] : [0];

        Assert.Equal("returning", (await floor.Service.PostAsync("tasks/t1/cancel"))["status"]);

        await floor.UntilFinishedAsync("t1", "delivered");
        Assert.Equal("ward-1n5", floor.World.Loads["t1"]);
    }

    [Fact]
    public async Task A_released_pick_of_a_cancelled_task_is_stopped_in_time()
    {
        await using var floor = await VehicleFloor.StartAsync();
        await floor.AddAsync("v1", "f1-c3");
        await floor.SubmitAsync("t1");
        await floor.RunAsync(3);
        Assert.EndsWith("pharmacy[pick]", Describe(floor.Broker.Orders.Last()));

        await floor.Service.PostAsync("tasks/t1/cancel");
        await floor.RunAsync(30);

        Assert.Empty(floor.World.Handlings);
        Assert.Empty(await floor.AlertsAsync());
    }

    [Fact]
    public async Task One_fleet_mixes_vehicles_and_robots_that_use_HTTP()
    {
        await using var floor = await VehicleFloor.StartAsync();
        await floor.AddAsync("v1");
        await floor.Service.RegisterAsync("r1", "ward-2n1");
        await floor.SubmitAsync("t1");
        await floor.Service.SubmitAsync("t2", "ward-2n1", "ward-2s3");

        await floor.Service.DriveAsync("r1");
        await floor.UntilFinishedAsync("t1");

        Assert.Equal(["v1", "r1"], (await floor.Service.GetAsync("tasks?status=delivered")).Each("robot"));
    }

    [Fact]
    public async Task A_low_vehicle_charges_and_is_unplugged_for_its_next_task()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync(new StrictVehicle("v1", "pharmacy", floor.World) { Battery = 10 });
        await floor.SubmitAsync("t1");

        await floor.UntilAsync(() => vehicle.IsCharging);
        Assert.Equal(("f1-c5", "queued"), (vehicle.Node, (await floor.Service.TaskAsync("t1"))["status"]));

        await floor.UntilAsync(() => floor.World.Handlings.Count > 0);
        Assert.InRange(vehicle.Battery, 30, 40);
        Assert.Equal(1, floor.Broker.CountSent("stopCharging"));
    }

    /// <summary>Such as "1: a b (c[drop])": the update id, the base, and the horizon in brackets.</summary>
    internal static string Describe(JsonNode order) =>
        $"{order["orderUpdateId"]}: " + string.Join(' ', order["nodes"].AsArray().Select(node =>
    {
        var text = node["nodeId"] + string.Concat(node["actions"].AsArray().Select(action => $"[{action["actionType"]}]"));
        return (bool)node["released"] ? text : $"({text})";
    }));
}
