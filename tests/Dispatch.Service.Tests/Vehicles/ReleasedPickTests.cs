namespace Dispatch.Service.Tests.Vehicles;

/// <summary>Staff and wards change their minds while a vehicle is picking the load up.</summary>
public class ReleasedPickTests
{
    [Fact]
    public async Task A_vehicle_is_not_removed_while_it_may_be_picking_up_a_cancelled_load()
    {
        await using var floor = await VehicleFloor.StartAsync();
        await StartPickAsync(floor);

        await floor.Service.DoAsync("tasks/t1/cancel");
        await floor.Service.DoAsync("robots/v1/out-of-service");
        (await floor.Service.SendAsync(HttpMethod.Delete, "vehicles/v1")).IsProblem(409, "id", "may have picked up 't1'");

        await floor.RunAsync(10);
        Assert.Equal("returning", (await floor.Service.TaskAsync("t1"))["status"]);
        Assert.Equal(["loadStuck"], await floor.AlertsAsync());
    }

    [Theory]
    [InlineData(Db.Sqlite, true)]
    [InlineData(Db.Postgres, false)]
    public async Task Staff_say_whether_a_cut_off_vehicle_has_a_cancelled_load(Db db, bool hasIt)
    {
        await using var floor = await VehicleFloor.StartAsync(db);
        var vehicle = await StartPickAsync(floor);
        floor.Broker.Publish(vehicle, "connection", vehicle.Connection("CONNECTIONBROKEN", floor.Service.Now));
        floor.Broker.Delays = (_, _) => [];
        await floor.RunAsync(2);

        await floor.Service.DoAsync("tasks/t1/cancel");
        await floor.Service.DoAsync("robots/v1/out-of-service");
        await floor.Service.RestartAsync();
        Assert.Equal(["pickupUnconfirmed"], await floor.AlertsAsync());
        (await floor.Service.SendAsync(HttpMethod.Delete, "robots/v1")).IsProblem(409, "id", "may have picked up 't1'");

        if (hasIt)
        {
            await floor.Service.PickUpAsync("t1", "v1");
            await floor.Service.DoAsync("tasks/t1/relocate", new { node = "pharmacy" });
        }
        else
        {
            await floor.Service.DoAsync("tasks/t1/reassign", new { robot = (string)null });
        }

        Assert.Empty(await floor.AlertsAsync());
        (await floor.Service.SendAsync(HttpMethod.Delete, "vehicles/v1")).Succeeded();
    }

    [Fact]
    public async Task A_cancelled_pick_that_was_never_made_leaves_the_vehicle_free_to_go()
    {
        await using var floor = await VehicleFloor.StartAsync();
        (await StartPickAsync(floor)).Failing.Add("pick");

        await floor.Service.DoAsync("tasks/t1/cancel");
        await floor.Service.DoAsync("robots/v1/out-of-service");
        await floor.RunAsync(10);

        Assert.Empty(await floor.AlertsAsync());
        (await floor.Service.SendAsync(HttpMethod.Delete, "vehicles/v1")).Succeeded();
    }

    [Theory]
    [InlineData(false, "v1")]
    [InlineData(true, "r1")]
    public async Task A_reassignment_waits_for_the_pick_to_end(bool fails, string winner)
    {
        await using var floor = await VehicleFloor.StartAsync(settings: "Vda5050:RetrySeconds=1");
        var vehicle = await StartPickAsync(floor);
        vehicle.Failing.UnionWith(fails ? ["pick"] : []);
        await floor.Service.RegisterAsync("r1", "f1-c4", capacity: 1);

        await floor.Service.DoAsync("tasks/t1/reassign", new { robot = "r1" });
        while (vehicle.IsHandling)
        {
            await floor.Service.PlanAsync();
            Assert.DoesNotContain("t1", (await floor.Service.RouteAsync("r1")).Steps);
            await floor.RunAsync(1);
        }

        await floor.RunAsync(6);
        Assert.Equal(winner, (await floor.Service.TaskAsync("t1"))["robot"]);
        Assert.Empty(await floor.AlertsAsync());
    }

    [Fact]
    public async Task A_vehicle_is_called_off_a_pick_that_is_reassigned_before_it_begins()
    {
        await using var floor = await VehicleFloor.StartAsync();
        await floor.AddAsync("v1", "f1-c4");
        await floor.AddAsync("v2", "ward-2n8");
        floor.World.BlockedEdges.Add("f1-c4~pharmacy");
        await floor.SubmitAsync("t1");
        await floor.RunAsync(4);

        await floor.Service.DoAsync("tasks/t1/reassign", new { robot = "v2" });
        await floor.RunAsync(4);
        floor.World.BlockedEdges.Clear();
        await floor.UntilFinishedAsync("t1");

        Assert.Equal(["v2 pick t1", "v2 drop t1"], floor.World.Handlings);
    }

    private static async Task<StrictVehicle> StartPickAsync(VehicleFloor floor)
    {
        var vehicle = await floor.AddAsync("v1");
        await floor.SubmitAsync("t1");
        await floor.UntilAsync(() => vehicle.IsHandling);
        return vehicle;
    }
}
