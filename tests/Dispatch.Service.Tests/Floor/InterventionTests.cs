namespace Dispatch.Service.Tests;

public class InterventionTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task The_only_robot_stands_still_while_out_of_service_even_across_restarts(Db db)
    {
        await using var service = await TestService.StartAsync(db, settings: "IdleRepositioning=true");
        await service.CarryAsync("r1", "aboard");
        await service.DoAsync("robots/r1/out-of-service");
        await service.SubmitAsync("t1", "ward-1s6", "pharmacy");
        await service.RestartAsync();
        await service.RegisterAsync("r1");
        await service.PlanAsync();

        var route = await service.RouteAsync("r1");
        Assert.Equal(("idle", "pharmacy"), (route["state"], route.Steps));
        Assert.Equal(["loadStuck", "noRobot"], await service.AlertsAsync());

        await service.DoAsync("robots/r1/back-in-service");
        await service.DriveAsync("r1");
        Assert.Equal(["delivered", "delivered"], (await service.GetAsync("tasks")).Each("status"));
        Assert.Empty(await service.AlertsAsync());
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_silent_robots_load_is_flagged_and_then_fetched_from_where_staff_put_it(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("old", "t1");
        await service.MoveAsync("old", "f1-c4");
        await service.RegisterAsync("new", "f1-c6");
        await service.StandAsync(63, "new");
        Assert.Equal(["loadStuck", "robotOffline"], await service.AlertsAsync());
        Assert.All((await service.GetAsync("alerts")).Each("message"), message => Assert.Contains("f1-c4", message));
        Assert.Equal("f1-c6", (await service.RouteAsync("new")).Steps);

        await service.DoAsync("tasks/t1/relocate", new { node = "f1-c4" });
        await service.RestartAsync();
        await service.PlanAsync();
        (await service.PostAsync("tasks/t1/pickup", new { robot = "old" })).IsProblem(409, "robot", "taken the load off");
        Assert.Equal(409, (await service.PostAsync("tasks/t1/dropoff", new { robot = "old" })).Status);
        await service.DoAsync("tasks/t1/relocate", new { node = "f1-c4" });
        Assert.Equal("f1-c6 f1-c5 f1-c4[+t1] f1-c5 ward-1n5[-t1]", (await service.RouteAsync("new")).Steps);

        await service.DriveAsync("new");
        var history = await service.GetAsync("tasks/t1/history");
        Assert.Equal(
            [
                "queued  pharmacy", "loaded old pharmacy", "relocated old f1-c4", "queued  f1-c4",
                "assigned new f1-c6", "loaded new f1-c4", "delivered new ward-1n5",
            ],
            history.Json["items"].AsArray().Select(entry => $"{entry["type"]} {entry["robot"]} {entry["node"]}")
                .Where(entry => entry.StartsWith("task.", StringComparison.Ordinal)).Select(entry => entry[5..]));
    }

    [Fact]
    public async Task A_cancelled_load_that_is_relocated_still_goes_back_and_its_old_robot_may_be_sent_for_it()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.CarryAsync("r1", "t1");
        await service.DoAsync("tasks/t1/cancel");
        await service.DoAsync("tasks/t1/relocate", new { node = "f1-c5" });
        await service.DoAsync("tasks/t1/cancel");
        await service.PlanAsync();

        Assert.Equal(409, (await service.PostAsync("tasks/t1/pickup", new { robot = "r1" })).Status);
        Assert.Equal("pharmacy f1-c4 f1-c5[+t1] f1-c4 pharmacy[-t1]", (await service.RouteAsync("r1")).Steps);
        await service.DriveAsync("r1");
        Assert.Equal(["task.returning", "task.cancelled"], (await service.HistoryAsync("t1"))[^2..]);
    }

    [Theory, ClassData<EveryPolicy>]
    public async Task A_relocated_load_that_is_cancelled_goes_back_too(string policy)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, settings: $"Policy={policy}");
        await service.CarryAsync("r1", "t1");
        await service.DoAsync("tasks/t1/relocate", new { node = "f1-c5" });
        await service.PlanAsync();

        Assert.Equal("true", (await service.DoAsync("tasks/t1/cancel"))["toBeReturned"]);
        await service.PlanAsync();

        Assert.Equal("pharmacy f1-c4 f1-c5[+t1] f1-c4 pharmacy[-t1]", (await service.RouteAsync("r1")).Steps);
        await service.DriveAsync("r1");
        Assert.Equal(["task.returning", "task.cancelled"], (await service.HistoryAsync("t1"))[^2..]);
    }

    [Theory, InlineData("delivered-by-hand", ""), InlineData("relocate", """{"node": "ward-1n5"}""")]
    public async Task A_load_delivered_by_hand_frees_its_robot_for_good(string action, string body)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.CarryAsync("r1", "t1");

        await service.DoAsync($"tasks/t1/{action}", body);

        Assert.Equal("delivered", (await service.DoAsync($"tasks/t1/{action}", body))["status"]);
        Assert.Equal("idle", (await service.RouteAsync("r1"))["state"]);
        (await service.PostAsync("tasks/t1/pickup", new { robot = "r1" })).IsProblem(409, "robot", "by hand");
    }

    [Theory, ClassData<EveryPolicy>]
    public async Task A_pinned_task_waits_for_its_robot_until_it_is_unpinned(string policy)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, settings: $"Policy={policy}");
        await service.RegisterAsync("near");
        await service.RegisterAsync("far", "f2-c9");
        await service.SubmitAsync("t1");
        await service.PlanAsync();

        await service.DoAsync("tasks/t1/reassign", new { robot = "far" });
        await service.PlanAsync();
        Assert.Equal("pharmacy", (await service.RouteAsync("near")).Steps);
        Assert.Contains("[+t1]", (await service.RouteAsync("far")).Steps);

        await service.DoAsync("robots/far/out-of-service");
        await service.PlanAsync();
        Assert.Equal(["pinnedRobotUnavailable"], await service.AlertsAsync());
        await service.DoAsync("robots/far/back-in-service");
        await service.PlanAsync();
        Assert.Equal("far", (await service.TaskAsync("t1"))["robot"]);

        await service.DoAsync("robots/far/out-of-service");
        await service.DoAsync("tasks/t1/reassign", "{}");
        await service.PlanAsync();
        Assert.Equal("near", (await service.TaskAsync("t1"))["robot"]);
    }

    [Fact]
    public async Task What_cannot_be_done_is_refused_with_the_reason()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.CarryAsync("r1", "aboard");
        await service.DoAsync("tasks", new { id = "heavy", pickup = "pharmacy", dropoff = "ward-1n5", load = 9 });

        (await service.PostAsync("tasks/aboard/reassign", new { robot = "r1" })).IsProblem(409, "status", "relocate it first");
        (await service.PostAsync("tasks/heavy/reassign", new { robot = "r1" })).IsProblem(422, "robot", "capacity of 4");
        (await service.PostAsync("tasks/heavy/relocate", new { node = "f1-c4" })).IsProblem(409, "status", "no robot has picked");
        (await service.PostAsync("tasks/aboard/relocate", new { node = "roof" })).IsProblem(422, "node", "roof");
        (await service.PostAsync("zones/lift-west/close", new { until = service.Now })).IsProblem(422, "until", "next 90 days");
        (await service.PostAsync("zones/lift-west/close", "{}")).IsProblem(400, "until", "either");
        (await service.PostAsync("edges/none/reopen")).IsProblem(404, "id", "no edge");
        (await service.PostAsync("alerts/x/acknowledge")).IsProblem(404, "id", "no alert");
    }

    [Fact]
    public async Task A_ward_reads_the_history_of_its_own_tasks_only()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.SubmitAsync("others");
        service.Key = (await service.DoAsync("keys", new { id = "north", role = "ward", subject = "north" }))["key"];
        await service.SubmitAsync("own");

        Assert.Equal(["task.queued"], await service.HistoryAsync("own"));
        (await service.GetAsync("tasks/others/history")).IsProblem(404, "id", "no task");
    }
}
