namespace Dispatch.Service.Tests;

public class ClosureTests
{
    [Fact]
    public async Task A_poll_is_held_at_a_closure_until_the_robot_may_go_on()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.CarryAsync("r1", "t1");
        await service.DoAsync("edges/f1-c5~ward-1n5/close", new { forSeconds = 3600 });
        await service.DriveAsync("r1");
        var closed = await service.RouteAsync("r1");
        Assert.Equal(("waiting", "f1-c5"), (closed["state"], closed.Steps));

        var poll = service.GetAsync("robots/r1/route?waitSeconds=300");
        var shortPoll = service.GetAsync("robots/r1/route?waitSeconds=1");
        await service.EventuallyAsync(() =>
        {
            service.Advance(0.1);
            return Task.FromResult(shortPoll.IsCompleted);
        });
        Assert.Equal("waiting", (await shortPoll)["state"]);

        // A longer closure shifts only the times beyond it.
        await service.DoAsync("edges/f1-c5~ward-1n5/close", new { forSeconds = 7200 });
        await service.PlanAsync();
        Assert.NotEqual(closed["version"], (await service.RouteAsync("r1"))["version"]);

        await service.DoAsync("edges/f1-c5~ward-1n5/reopen");
        Assert.Equal("f1-c5 ward-1n5[-t1]", (await poll).Steps);
    }

    [Theory, ClassData<EveryPolicy>]
    public async Task A_closure_is_driven_round_unless_it_ends_soon_and_is_never_entered(string policy)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, setup => setup with { Site = TwoWays.Site }, $"Policy={policy}");
        await service.CarryAsync("r1", "t1", "north5", "north6");

        await service.DoAsync($"zones/{TwoWays.Door}/close", new { until = service.Now.AddHours(6) });
        Assert.Equal("north5", (await service.RouteAsync("r1")).Steps);
        await service.ObserveAsync(TwoWays.Door, blocked: false, "r1");
        await service.PlanAsync();
        Assert.Contains("south5", (await service.RouteAsync("r1")).Steps);

        await service.DoAsync($"zones/{TwoWays.Door}/reopen");
        await service.ObserveAsync(TwoWays.Door, blocked: false, "r1");
        await service.DoAsync($"zones/{TwoWays.Door}/close", new { forSeconds = 10 });
        await service.MoveAsync("r1", "north4");
        await service.MoveAsync("r1", "north5");
        await service.PlanAsync();
        var route = await service.RouteAsync("r1");
        Assert.Equal(("waiting", "north5"), (route["state"], route.Steps));

        await service.StandAsync(10, "r1");
        Assert.Equal("north5 north6[-t1]", (await service.RouteAsync("r1")).Steps);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task With_no_other_way_a_robot_waits_at_a_closed_edge_which_leaves_no_trace(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("r1", "t1");
        var (zones, until) = ((await service.GetAsync("zones")).Each("id"), service.Now.AddHours(6));
        await service.DoAsync("edges/f1-c5~ward-1n5/close", new { until, reason = "wet paint" });
        await service.RestartAsync();

        await service.DriveAsync("r1");
        await service.DoAsync("observations", new { edge = "f1-c5~ward-1n5", blocked = true, robot = "r1" });
        await service.DoAsync("observations", new { edge = "f1-c5~ward-1n5", blocked = false, robot = "r1" });
        await service.StandAsync(3600, "r1");
        var (route, task) = (await service.RouteAsync("r1"), await service.TaskAsync("t1"));
        Assert.Equal(("waiting", "f1-c5", "closed"), (route["state"], route.Steps, task["waiting.reason"]));
        Assert.InRange(task.Time("eta"), until, until.AddSeconds(30));
        Assert.Equal(["wet paint"], (await service.GetAsync("closures")).Each("reason"));
        Assert.Equal(["loadCutOff"], await service.AlertsAsync());

        await service.StandAsync(5 * 3600, "r1");
        await service.DriveAsync("r1");
        Assert.Equal("delivered", (await service.TaskAsync("t1"))["status"]);
        Assert.Single(await service.HistoryAsync("t1"), "task.late");
        Assert.Equal(zones, (await service.GetAsync("zones")).Each("id"));
    }

    [Theory, InlineData("zones/lift-west"), InlineData("edges/f1-c0~f2-c0")]
    public async Task Nothing_is_learnt_from_a_closure_nor_from_the_time_that_it_spans(string closed)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        Task<Answer> See(bool blocked, DateTimeOffset? observedAt = null) =>
            service.DoAsync("observations", new { zone = "lift-west", blocked, observedAt, continuous = true });
        await See(true);
        await service.DoAsync($"{closed}/close", new { forSeconds = 3600 });
        service.Advance(100);
        await See(false);
        await See(true);
        await service.StandAsync(3600);
        await See(false, service.Now.AddSeconds(-200));
        await See(false);

        var zone = await service.GetAsync("zones/lift-west");
        Assert.Equal((0, 0), (zone.Number("evidence.changes"), zone.Number("evidence.watchedSeconds")));
        Assert.Equal(0, zone.Number("blockedProbability"));
    }
}
