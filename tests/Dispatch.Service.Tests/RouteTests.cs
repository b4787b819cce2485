namespace Dispatch.Service.Tests;

public class RouteTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task Steps_passed_and_actions_confirmed_are_left_out_before_the_next_plan(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.RegisterAsync("r1", "f1-c4");
        await service.SubmitAsync("t1");
        await service.PlanAsync();
        Assert.Equal("f1-c4 pharmacy[+t1] f1-c4 f1-c5 ward-1n5[-t1]", (await service.RouteAsync("r1")).Steps);

        var underWay = await service.MoveAsync("r1", "f1-c4", "f1-c4~pharmacy");
        Assert.Equal("pharmacy[+t1] f1-c4 f1-c5 ward-1n5[-t1]", underWay.Steps);
        Assert.Equal((null, "f1-c4~pharmacy"), (underWay["steps.0.edge"], underWay["steps.1.edge"]));

        await service.PickUpAsync("t1", "r1");
        Assert.Equal("pharmacy f1-c4 f1-c5 ward-1n5[-t1]", (await service.RouteAsync("r1")).Steps);
        Assert.Equal("f1-c5 ward-1n5[-t1]", (await service.MoveAsync("r1", "f1-c5")).Steps);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_robot_found_elsewhere_is_routed_from_there_with_its_load(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("r1", "t1");

        Assert.Equal("f1-c6", (await service.MoveAsync("r1", "f1-c6")).Steps);
        await service.PlanAsync();

        Assert.Equal("f1-c6 f1-c5 ward-1n5[-t1]", (await service.RouteAsync("r1")).Steps);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_poll_gives_304_and_a_long_poll_waits_for_a_change(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.RegisterAsync("r1");
        var known = ("If-None-Match", (await service.RouteAsync("r1")).Headers.ETag.Tag);
        service.Advance(20);
        await service.PlanAsync();
        Assert.Equal(304, (await service.GetAsync("robots/r1/route", known)).Status);

        var unanswered = service.GetAsync("robots/r1/route?waitSeconds=1", known);
        await service.EventuallyAsync(async () =>
        {
            service.Advance(1);
            await service.MoveAsync("r1", "pharmacy");
            return unanswered.IsCompleted;
        });
        Assert.Equal(304, (await unanswered).Status);

        var poll = service.GetAsync("robots/r1/route?waitSeconds=60", known);
        await service.SubmitAsync("t1");
        Assert.False(poll.IsCompleted);
        await service.PlanAsync();
        Assert.StartsWith("pharmacy[+t1]", (await poll).Steps);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_report_that_a_heartbeat_has_overtaken_is_late_too(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("r1", "t1");

        await service.PostAsync("robots/r1/position", new { node = "f1-c5", sequence = 5 });
        await service.PostAsync("robots/r1/position", new { node = "f1-c5", sequence = 7 });
        var answer = await service.PostAsync("robots/r1/position", new { node = "f1-c4", sequence = 6 });

        Assert.Equal("f1-c5 ward-1n5[-t1]", answer.Steps);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_late_position_report_does_not_take_the_robot_back(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("r1", "t1");

        await service.PostAsync("robots/r1/position", new { node = "f1-c5", sequence = 8 });
        var answer = await service.PostAsync("robots/r1/position", new { node = "f1-c4", sequence = 7 });

        Assert.Equal("f1-c5 ward-1n5[-t1]", answer.Steps);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_silent_robot_keeps_its_load_and_loses_its_pickups(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("silent", "aboard");
        await service.SubmitAsync("ahead", "ward-1n5", "ward-1s6");
        await service.PlanAsync();
        await service.RegisterAsync("other", "f2-c9");

        service.Advance(63);
        await service.MoveAsync("other", "f2-c9");
        await service.DriveAsync("other");

        Assert.Equal(["silent"], (await service.GetAsync("robots?online=false")).Each("id"));
        Assert.Equal("delivered", (await service.TaskAsync("ahead"))["status"]);
        Assert.Equal("robotOffline", (await service.TaskAsync("aboard"))["waiting.reason"]);

        await service.MoveAsync("silent", "pharmacy");
        await service.DriveAsync("silent");
        Assert.Equal("delivered", (await service.TaskAsync("aboard"))["status"]);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_robot_can_be_removed_once_it_is_empty_and_can_come_back(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("r1", "t1");
        await service.SubmitAsync("t2");
        await service.PlanAsync();
        (await service.SendAsync(HttpMethod.Delete, "robots/r1")).IsProblem(409, "id", "still carries 't1'");

        await service.PostAsync("tasks/t1/dropoff", new { robot = "r1" });
        (await service.SendAsync(HttpMethod.Delete, "robots/r1")).Succeeded();
        await service.RestartAsync();
        Assert.Empty((await service.GetAsync("robots")).Each("id"));
        Assert.Equal("queued", (await service.TaskAsync("t2"))["status"]);

        await service.RegisterAsync("r1");
        await service.DriveAsync("r1");
        Assert.Equal("delivered", (await service.TaskAsync("t2"))["status"]);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_robot_whose_numbers_start_again_is_soon_believed(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.RegisterAsync("r1");
        await service.PostAsync("robots/r1/position", new { node = "f1-c4", sequence = 90_000 });

        service.Advance(31);

        Assert.Equal("f1-c5", (await service.PostAsync("robots/r1/position", new { node = "f1-c5", sequence = 3 })).Steps);
    }
}
