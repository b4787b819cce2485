namespace Dispatch.Service.Tests;

public class MishapTests
{
    [Fact]
    public async Task A_robot_that_reboots_elsewhere_goes_on_with_its_load()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.CarryAsync("r1", "t1");
        await service.DoAsync("robots/r1/position", new { node = "f1-c4", edge = "f1-c4~f1-c5", sequence = 90 });

        await service.RegisterAsync("r1", "f1-c7");
        await service.DoAsync("robots/r1/position", new { node = "f1-c6", sequence = 1 });
        await service.PlanAsync();

        Assert.Equal("f1-c6 f1-c5 ward-1n5[-t1]", (await service.RouteAsync("r1")).Steps);
    }

    [Fact]
    public async Task A_late_departure_with_no_number_neither_takes_the_robot_back_nor_clears_a_newer_blockage()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.RegisterAsync("r1", "f1-c0");
        await service.MoveAsync("r1", "f2-c0");
        await service.ObserveAsync("lift-west", blocked: true);
        service.Advance(1);

        await service.MoveAsync("r1", "f1-c0", "f1-c0~f2-c0");
        Assert.Equal("f2-c0", (await service.GetAsync("robots/r1"))["node"]);
        await service.MoveAsync("r1", "f2-c0");

        Assert.Equal("true", (await service.GetAsync("zones/lift-west"))["lastSeenBlocked"]);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_robot_stopped_on_its_edge_waits_and_goes_on_when_it_clears(bool oneWay)
    {
        var site = TwoWays.Site with
        {
            Edges =
            [.. TwoWays.Site.Edges.Select(edge => edge with { OneWay = oneWay && edge.From == "hall2" })]
        };
        await using var service = await TestService.StartAsync(Db.Sqlite, setup => setup with { Site = site });
        await service.CarryAsync("r1", "t1", "hall2", "hall4");
        await service.MoveAsync("r1", "hall2", "hall2~hall3");

        await service.DoAsync("observations", new { edge = "hall2~hall3", blocked = true, robot = "r1" });
        await service.StandAsync(10, "r1");
        var route = await service.RouteAsync("r1");
        Assert.Equal(("waiting", "hall2 hall3 hall4[-t1]"), (route["state"], route.Steps));

        await service.DoAsync("observations", new { edge = "hall2~hall3", blocked = false, robot = "r1" });
        Assert.Equal("moving", (await service.RouteAsync("r1"))["state"]);
        await service.DriveAsync("r1");
        Assert.Equal("delivered", (await service.TaskAsync("t1"))["status"]);
    }

    [Fact]
    public async Task A_wards_only_corridor_blocked_for_twenty_minutes_holds_up_only_its_own_delivery()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.CarryAsync("r1", "t1", "f1-c5", "ward-1n5");
        await service.RegisterAsync("r2");
        for (var minute = 0; minute < 20; minute++)
        {
            await service.DoAsync("observations", new { edge = "f1-c5~ward-1n5", blocked = true, robot = "r1" });
            await service.StandAsync(60, "r1", "r2");
        }

        await service.SubmitAsync("t2", "pharmacy", "ward-1s6");
        await service.DriveAsync("r2");
        Assert.Equal("delivered", (await service.TaskAsync("t2"))["status"]);
        Assert.Equal("blocked", (await service.TaskAsync("t1"))["waiting.reason"]);
        Assert.Equal(["loadCutOff", "longBlockage"], await service.AlertsAsync());

        await service.DoAsync("observations", new { edge = "f1-c5~ward-1n5", blocked = false, robot = "r1" });
        await service.DriveAsync("r1");
        Assert.Equal("delivered", (await service.TaskAsync("t1"))["status"]);
        Assert.Empty(await service.AlertsAsync());
    }

    [Fact]
    public async Task Five_hundred_tasks_for_two_robots_are_planned_a_schedule_at_a_time_and_all_delivered()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, settings: "SearchIterationsPerTask=1");
        string[] robots = ["r1", "r2"];
        await Task.WhenAll(robots.Select(robot => service.RegisterAsync(robot)));
        await Task.WhenAll(
            Enumerable.Range(0, 500).Select(i => service.SubmitAsync($"t{i}", "pharmacy", i % 2 == 0 ? "ward-1n5" : "ward-2n5")));

        for (var round = 0; round < 16; round++)
        {
            await service.PlanAsync();
            var assigned = await service.GetAsync("tasks?status=assigned");
            Assert.InRange(assigned.Each("id").Count, 1, 32);
            await Task.WhenAll(assigned.Each("id").Zip(assigned.Each("robot"), async (task, robot) =>
            {
                await service.PickUpAsync(task, robot);
                await service.DoAsync($"tasks/{task}/dropoff", new { robot });
            }));
        }

        Assert.Equal(500, (await service.GetAsync("tasks?status=delivered&limit=1000")).Each("id").Count);
    }
}
