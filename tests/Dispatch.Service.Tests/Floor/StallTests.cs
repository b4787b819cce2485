namespace Dispatch.Service.Tests;

public class StallTests
{
    [Theory, InlineData("adaptive"), InlineData("expected-wait"), InlineData("batch")]
    public async Task A_robot_that_only_sends_heartbeats_loses_its_pickups_until_it_moves(string policy)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, settings: [$"Policy={policy}", "StallSeconds=20"]);
        await service.CarryAsync("stuck", "aboard");
        await service.RegisterAsync("other", "f2-c9");
        await service.SubmitAsync("ahead");
        await service.PlanAsync();
        var eta = (await service.TaskAsync("aboard")).Time("eta");

        await service.StandAsync(15, "stuck", "other");
        Assert.Equal("stuck", (await service.TaskAsync("ahead"))["robot"]);
        await service.StandAsync(15, "stuck", "other");
        Assert.Equal("other", (await service.TaskAsync("ahead"))["robot"]);
        Assert.True((await service.TaskAsync("aboard")).Time("eta") >= eta.AddSeconds(30));
        Assert.Equal(["loadStuck", "robotStalled"], await service.AlertsAsync());

        await service.MoveAsync("stuck", "f1-c4");
        await service.PlanAsync();
        Assert.Empty(await service.AlertsAsync());
    }

    [Fact]
    public async Task The_only_robot_keeps_its_route_through_a_stall()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.RegisterAsync("r1", "f1-c6");
        await service.SubmitAsync("t1");
        await service.PlanAsync();

        await service.StandAsync(200, "r1");
        Assert.Equal("robotStalled", (await service.TaskAsync("t1"))["waiting.reason"]);

        await service.DriveAsync("r1");
        Assert.Equal("delivered", (await service.TaskAsync("t1"))["status"]);
    }

    [Fact]
    public async Task Neither_loading_nor_failing_to_reposition_nor_the_services_own_absence_is_a_stall()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, settings: ["IdleRepositioning=true", "LoadSeconds=300"]);
        await service.RegisterAsync("r1");
        await service.SubmitAsync("t1");
        await service.PlanAsync();
        await service.StandAsync(320, "r1");
        Assert.Empty(await service.AlertsAsync());

        service.Advance(1000);
        await service.RestartAsync();
        await service.StandAsync(1, "r1");
        Assert.Empty(await service.AlertsAsync());

        await service.DoAsync("tasks/t1/cancel");
        await service.MoveAsync("r1", "f2-c9");
        await service.PlanAsync();
        await service.StandAsync(1000, "r1");
        Assert.Equal("moving", (await service.RouteAsync("r1"))["state"]);
        Assert.Empty(await service.AlertsAsync());
    }

    [Theory, ClassData<BothDatabases>]
    public async Task An_alert_is_raised_once_acknowledged_and_cleared_with_its_cause(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.RegisterAsync("r1");
        await service.DoAsync("tasks", new { id = "heavy", pickup = "pharmacy", dropoff = "ward-1n5", load = 9 });
        await service.PlanAsync();
        await service.RestartAsync();
        await service.PlanAsync();
        var id = Assert.Single((await service.GetAsync("alerts?acknowledged=false")).Each("id"));

        await service.DoAsync($"alerts/{id}/acknowledge");
        Assert.NotNull((await service.DoAsync($"alerts/{id}/acknowledge"))["acknowledgedBy"]);
        Assert.Equal(["taskImpossible"], (await service.GetAsync("alerts?acknowledged=true")).Each("kind"));

        await service.RegisterAsync("r1", capacity: 9);
        await service.PlanAsync();
        Assert.Equal([id], (await service.GetAsync("alerts?cleared=true")).Each("id"));
        Assert.Equal(
            ["task.queued", "alert.raised", "alert.acknowledged", "task.assigned", "alert.cleared"], await service.HistoryAsync("heavy"));
    }
}
