namespace Dispatch.Service.Tests.Vehicles;

public class FailedHandoverTests
{
    [Theory]
    [InlineData("pick", "queued")]
    [InlineData("drop", "loaded")]
    public async Task A_failed_handover_alerts_staff_and_is_tried_again_later(string action, string status)
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1");
        vehicle.Failing.Add(action);
        await floor.SubmitAsync("t1");
        await floor.UntilAsync(() => FailuresOn(floor) > 0);
        var orders = floor.Broker.Orders.Count();

        await floor.RunAsync(25);
        var task = await floor.Service.TaskAsync("t1");
        Assert.Equal((status, "handoverFailed", orders), (task["status"], task["waiting.reason"], floor.Broker.Orders.Count()));
        Assert.Equal(["handoverFailed"], await floor.AlertsAsync());

        vehicle.Failing.Clear();
        await floor.UntilFinishedAsync("t1");
        Assert.Empty(await floor.AlertsAsync());
    }

    [Fact]
    public async Task A_pick_that_keeps_failing_holds_up_no_other_load_and_is_tried_less_and_less()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1");
        await floor.SubmitAsync("t1");
        await floor.SubmitAsync("t2");
        await floor.UntilAsync(() => floor.World.Handlings.Count == 1);
        vehicle.Failing.Add("pick");

        await floor.UntilAsync(() => floor.World.Handlings.Count == 2, maxSeconds: 30);
        await floor.RunAsync(300);

        Assert.Equal(4, FailuresOn(floor));
    }

    [Fact]
    public async Task A_failed_pick_that_leaves_a_load_on_board_is_left_to_staff()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync(new StrictVehicle("v1", "pharmacy", floor.World) { Failing = { "pick" } });
        await floor.AddAsync("v2", "ward-1n1");
        await floor.SubmitAsync("t1");
        await floor.UntilAsync(() => vehicle.IsHandling);

        floor.World.Loads["t1"] = "v1";
        await floor.RunAsync(90);

        Assert.Equal(["pickupUnconfirmed", "robotTakenOut"], await floor.AlertsAsync());
    }

    [Theory, ClassData<EveryPolicy>]
    public async Task After_two_failed_picks_each_other_robot_gets_a_turn(string policy)
    {
        await using var floor = await VehicleFloor.StartAsync(settings: [$"Policy={policy}", "IdleRepositioning=false"]);
        (await floor.AddAsync("v1")).Failing.Add("pick");
        (await floor.AddAsync("v2", "f1-c4")).Failing.Add("pick");
        await floor.AddAsync("v3", "ward-2n8");
        await floor.SubmitAsync("t1");

        await floor.UntilFinishedAsync("t1");

        Assert.Equal(["v3 pick t1", "v3 drop t1"], floor.World.Handlings);
        Assert.Equal(3, FailuresOn(floor));
    }

    [Fact]
    public async Task After_a_failed_pick_the_next_load_there_is_picked_without_a_trip()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1");
        await floor.Service.PutAsync("vehicles/v1", new { manufacturer = StrictVehicle.Manufacturer, serialNumber = "v1", capacity = 1 });
        vehicle.Failing.Add("pick");
        await floor.SubmitAsync("t1");
        await floor.SubmitAsync("t2");
        await floor.UntilAsync(() => FailuresOn(floor) > 0);

        vehicle.Failing.Clear();
        await floor.UntilAsync(() => floor.World.Handlings.Count == 1);

        Assert.Empty(vehicle.DrivenEdges);
    }

    [Theory, ClassData<EveryPolicy>]
    public async Task A_vehicle_that_cannot_drop_its_load_charges_at_its_reserve_and_comes_back(string policy)
    {
        await using var floor = await VehicleFloor.StartAsync(settings: $"Policy={policy}");
        var vehicle = await floor.AddAsync(new StrictVehicle("v1", "pharmacy", floor.World) { Failing = { "drop" } });
        await floor.SubmitAsync("t1");
        await floor.UntilAsync(() => FailuresOn(floor) > 0);

        vehicle.Battery = 15;
        await floor.UntilAsync(() => vehicle.IsCharging, maxSeconds: 90);
        Assert.Contains("loadWaitsForCharge", await floor.AlertsAsync());

        vehicle.Failing.Clear();
        await floor.UntilFinishedAsync("t1");
        Assert.InRange(vehicle.Battery, 30, 60);
    }

    private static int FailuresOn(VehicleFloor floor) => floor.Service.Log.Split("task.handoverFailed").Length - 1;
}
