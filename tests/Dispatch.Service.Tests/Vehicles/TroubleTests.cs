using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests.Vehicles;

public class TroubleTests
{
    [Theory]
    [InlineData("operatingMode", "\"MANUAL\"", "MANUAL")]
    [InlineData("safetyState", """{"eStop": "REMOTE", "fieldViolation": false}""", "emergency stop")]
    [InlineData("errors", """[{"errorType": "motor", "errorLevel": "FATAL", "errorDescription": "hot\n\u0000"}]""", @"hot\u000a\u0000")]
    [InlineData("agvPosition", """{"x": 0, "y": 0, "theta": 0, "mapId": "1", "positionInitialized": false}""", "not initialised")]
    public async Task A_vehicle_that_cannot_work_leaves_the_plan_until_it_can(string field, string json, string cause)
    {
        await using var floor = await VehicleFloor.StartAsync(Db.Postgres);
        var vehicle = await floor.AddAsync("v1", "ward-1n1");
        await floor.AddAsync("v2", "ward-2n8");
        await floor.SubmitAsync("t1");
        await floor.RunAsync(3);
        Assert.Equal("v1", (await floor.Service.TaskAsync("t1"))["robot"]);

        vehicle.Amend = state => state[field] = JsonNode.Parse(json);
        await floor.RunAsync(3);
        Assert.Equal(["robotFault"], await floor.AlertsAsync());
        Assert.Contains(cause, (await floor.Service.GetAsync("robots/v1"))["fault"]);
        Assert.Equal(("v2", false), ((await floor.Service.TaskAsync("t1"))["robot"], vehicle.IsDriving));

        vehicle.Amend = null;
        await floor.UntilFinishedAsync("t1");
        Assert.Empty(await floor.AlertsAsync());
    }

    [Fact]
    public async Task A_pick_that_a_cut_off_vehicle_may_have_made_goes_to_nobody_else()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1", "f1-c4");
        await floor.AddAsync("v2", "f1-c1");
        await floor.SubmitAsync("t1");
        await floor.RunAsync(2);

        floor.Broker.Publish(vehicle, "connection", vehicle.Connection("CONNECTIONBROKEN", floor.Service.Now.AddDays(-1)));
        floor.Broker.Delays = (id, _) => id == "v1" ? [] : [0];
        await floor.RunAsync(120);
        Assert.Equal(["pickupUnconfirmed", "robotOffline"], await floor.AlertsAsync());
        Assert.Equal("queued", (await floor.Service.TaskAsync("t1"))["status"]);

        floor.Broker.Delays = (_, _) => [0];
        await floor.UntilFinishedAsync("t1");
        Assert.Equal(["v1 pick t1", "v1 drop t1"], floor.World.Handlings);
    }

    [Fact]
    public async Task Staff_who_find_the_load_still_there_can_free_the_task()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1", "f1-c4");
        await floor.AddAsync("v2", "f1-c1");
        await floor.SubmitAsync("t1");
        await floor.RunAsync(2);
        floor.Broker.Publish(vehicle, "connection", vehicle.Connection("OFFLINE", floor.Service.Now));
        vehicle.Restart();
        floor.Broker.Delays = (id, _) => id == "v1" ? [] : [0];
        await floor.RunAsync(5);
        (await floor.Service.SendAsync(HttpMethod.Delete, "vehicles/v1")).IsProblem(409, "id", "may have picked up 't1'");

        (await floor.Service.PostAsync("tasks/t1/reassign", new { robot = (string)null })).Succeeded();
        await floor.UntilFinishedAsync("t1");

        Assert.Equal(["v2 pick t1", "v2 drop t1"], floor.World.Handlings);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_pick_forgotten_in_a_restart_is_read_from_the_loads_or_left_to_staff(bool listsLoads)
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync(new StrictVehicle("v1", "pharmacy", floor.World) { ListsLoads = listsLoads });
        await floor.SubmitAsync("t1");
        floor.Broker.Delays = (_, subtopic) => subtopic == "state" && floor.Broker.Orders.Count() >= 2 ? [] : [0];
        await floor.UntilAsync(() => floor.World.Handlings.Count == 1);
        vehicle.Restart();
        vehicle.ClockError = TimeSpan.FromDays(-20_000);
        floor.Broker.Delays = (_, _) => [0];
        await floor.RunAsync(15);

        if (!listsLoads)
        {
            Assert.Equal(["pickupUnconfirmed", "robotTakenOut"], await floor.AlertsAsync());
            await floor.Service.PickUpAsync("t1", "v1");
            await floor.Service.PostAsync("robots/v1/back-in-service");
        }

        await floor.UntilFinishedAsync("t1");
        Assert.Equal(["v1 pick t1", "v1 drop t1"], floor.World.Handlings);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_state_from_before_an_order_does_not_get_its_pick_repeated(bool restartsBeforeOrder)
    {
        await using var floor = await VehicleFloor.StartAsync(settings: "IdleRepositioning=false");
        var vehicle = await floor.AddAsync("v1", "ward-1n5");
        await floor.SubmitAsync("t0", "ward-1n5", "pharmacy");
        await floor.UntilFinishedAsync("t0");

        // One state is held up for seven seconds, and those after it are lost.
        var delays = new Queue<int[]>([[7]]);
        floor.Broker.Delays = (_, subtopic) => subtopic != "state" ? [0] : delays.TryDequeue(out var delay) ? delay : [];
        vehicle.Battery--;
        RestartIf(restartsBeforeOrder);
        await floor.RunAsync(1);
        await floor.SubmitAsync("t1");
        await floor.UntilAsync(() => floor.World.Loads["t1"] == "v1");
        RestartIf(!restartsBeforeOrder);
        await floor.RunAsync(5);
        floor.Broker.Delays = (_, _) => [0];

        await floor.UntilFinishedAsync("t1");
        Assert.Equal(["v1 pick t1", "v1 drop t1"], floor.World.Handlings[2..]);

        void RestartIf(bool isTime)
        {
            if (isTime)
            {
                vehicle.Restart();
            }
        }
    }

    [Fact]
    public async Task A_stalled_vehicle_is_called_off_its_released_pick_for_another()
    {
        await using var floor = await VehicleFloor.StartAsync(settings: "StallSeconds=10");
        var vehicle = await floor.AddAsync("v1", "f1-c4");
        await floor.AddAsync("v2", "ward-2n8");
        vehicle.Amend = state => state["paused"] = true;
        floor.World.BlockedEdges.Add("f1-c4~pharmacy");
        await floor.SubmitAsync("t1");

        await floor.RunAsync(45);

        Assert.Equal(("v2", 1), ((await floor.Service.TaskAsync("t1"))["robot"], floor.Broker.CountSent("cancelOrder")));
    }

    [Fact]
    public async Task A_vehicle_that_cannot_start_charging_is_taken_out()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync(
            new StrictVehicle("v1", "f1-c5", floor.World) { Battery = 10, Failing = { "startCharging" } });

        await floor.RunAsync(120);

        Assert.Equal(["robotTakenOut"], await floor.AlertsAsync());
        Assert.Equal((3, false), (floor.Broker.Orders.Count(), vehicle.IsCharging));
    }

    [Fact]
    public async Task A_vehicle_that_refuses_its_orders_is_taken_out_and_its_task_moves()
    {
        await using var floor = await VehicleFloor.StartAsync();
        await floor.AddAsync(new StrictVehicle("v1", "pharmacy", floor.World) { RefusesWith = "validationError" });
        await floor.AddAsync("v2", "ward-2n8");
        await floor.SubmitAsync("t1");

        await floor.UntilFinishedAsync("t1");

        Assert.Equal(["v2 pick t1", "v2 drop t1"], floor.World.Handlings);
        Assert.Equal(["robotTakenOut"], await floor.AlertsAsync());
        Assert.Contains("'validationError'", (await floor.Service.GetAsync("robots/v1"))["fault"]);
    }

    [Fact]
    public async Task A_load_that_goes_missing_is_flagged_until_staff_say_where_it_is()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1");
        await floor.SubmitAsync("t1", dropoff: "ward-2n5");
        await floor.RunAsync(20);

        floor.World.Loads["t1"] = "f1-c4";
        await floor.RunAsync(3);
        Assert.Equal(["loadStuck", "robotFault"], await floor.AlertsAsync());
        Assert.False(vehicle.IsDriving);

        (await floor.Service.PostAsync("tasks/t1/relocate", new { node = "f1-c4" })).Succeeded();
        await floor.UntilFinishedAsync("t1");
        Assert.Equal("ward-2n5", floor.World.Loads["t1"]);
    }

    [Fact]
    public async Task A_vehicle_that_was_pushed_away_starts_from_where_it_is()
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync("v1");
        vehicle.PushTo(400, 0, "2");
        await floor.RunAsync(31);
        Assert.Contains("more than 5 m", (await floor.Service.GetAsync("robots/v1"))["fault"]);

        vehicle.PushTo(40, 5.5, "2");
        await floor.SubmitAsync("t1");
        await floor.UntilFinishedAsync("t1");

        Assert.StartsWith("0: dispatch-start ward-2n8 f2-c8 (", OrderTests.Describe(floor.Broker.Orders.First()));
    }

    [Fact]
    public async Task A_paused_vehicle_does_not_recover_by_having_its_order_cancelled()
    {
        await using var floor = await VehicleFloor.StartAsync(settings: "StallSeconds=10");
        var vehicle = await floor.AddAsync("v1", "f1-c4");
        await floor.AddAsync("v2", "ward-2n8");
        floor.World.BlockedEdges.Add("f1-c4~pharmacy");
        vehicle.Amend = state => state["driving"] = true;
        await floor.SubmitAsync("t1");
        await floor.RunAsync(4);

        vehicle.Amend = state => state["paused"] = true;
        await floor.RunAsync(40);

        Assert.Equal(["robotStalled"], await floor.AlertsAsync());
        Assert.DoesNotContain("robot.recovered", floor.Service.Log);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(255)]
    public async Task A_charge_that_is_no_per_cent_is_no_reading_and_in_time_a_fault_if_there_was_one_before(double charge)
    {
        await using var floor = await VehicleFloor.StartAsync();
        var vehicle = await floor.AddAsync(new StrictVehicle("v1", "pharmacy", floor.World) { Amend = Garble });
        await floor.SubmitAsync("t1");
        await floor.UntilFinishedAsync("t1");
        Assert.Null((await floor.Service.GetAsync("robots/v1")).Json["batteryPercent"]);

        vehicle.Amend = null;
        await floor.RunAsync(31);
        vehicle.Amend = Garble;
        await floor.RunAsync(31);
        Assert.Empty(await floor.AlertsAsync());
        await floor.RunAsync(330);
        Assert.Equal(["robotFault"], await floor.AlertsAsync());

        void Garble(JsonObject state) => state["batteryState"]["batteryCharge"] = charge;
    }
}
