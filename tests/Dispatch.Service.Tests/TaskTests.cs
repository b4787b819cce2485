namespace Dispatch.Service.Tests;

public class TaskTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task A_task_goes_from_queued_to_delivered(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.RegisterAsync("r1");

        var created = await service.SubmitAsync("t1");
        Assert.Equal((201, "queued", "/api/v1/tasks/t1"), (created.Status, created["status"], created.Headers.Location.ToString()));
        Assert.Equal(service.Now.AddSeconds(5 * 73), created.Time("deadline"));

        await service.PlanAsync();
        var assigned = await service.TaskAsync("t1");
        Assert.Equal(("assigned", "r1", service.Now.AddSeconds(4 + 5 + 4)), (assigned["status"], assigned["robot"], assigned.Time("eta")));

        Assert.Equal("loaded", (await service.PickUpAsync("t1", "r1"))["status"]);
        await service.DriveAsync("r1");
        Assert.Equal("delivered", (await service.PickUpAsync("t1", "r1"))["status"]);
        Assert.Equal("delivered", (await service.PostAsync("tasks/t1/dropoff", new { robot = "r1" }))["status"]);
        (await service.PostAsync("tasks/t1/cancel")).IsProblem(409, "status", "delivered");
    }

    [Theory, ClassData<BothDatabases>]
    public async Task One_id_sent_twenty_times_at_once_makes_one_task(Db db)
    {
        await using var service = await TestService.StartAsync(db);

        var answers = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => service.SubmitAsync("t1")));
        Assert.Equal([.. Enumerable.Repeat(200, 19), 201], answers.Select(answer => answer.Status).Order());

        await service.RestartAsync();
        service.Advance(30);
        var again = await service.SubmitAsync("t1");
        Assert.Equal((200, answers[0].Text), (again.Status, again.Text));

        await service.PostAsync("tasks/t1/cancel");
        Assert.Equal(200, (await service.SubmitAsync("t1")).Status);
        (await service.PostAsync("tasks", new { id = "t1", pickup = "pharmacy", dropoff = "ward-2n5" }))
            .IsProblem(409, "id", "another dropoff");
        Assert.Equal(["t1"], (await service.GetAsync("tasks")).Each("id"));
    }

    [Theory, ClassData<BothDatabases>]
    public async Task Cancelling_before_pickup_takes_the_task_out_of_the_route_at_once(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.RegisterAsync("r1", "f1-c4");
        await service.SubmitAsync("t1");
        await service.PlanAsync();

        Assert.Equal("cancelled", (await service.PostAsync("tasks/t1/cancel"))["status"]);

        var route = await service.RouteAsync("r1");
        Assert.Equal(("idle", "f1-c4"), (route["state"], route.Steps));
    }

    [Theory, ClassData<BothDatabases>]
    public async Task Cancelling_on_board_is_a_return_trip_that_holds_the_space(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("r1", "t1");
        await service.RegisterAsync("r1", "f1-c4", capacity: 1);
        await service.SubmitAsync("t2", "f1-c4", "pharmacy");

        Assert.Equal("returning", (await service.PostAsync("tasks/t1/cancel"))["status"]);
        Assert.DoesNotContain("t1", (await service.RouteAsync("r1")).Steps);
        await service.PlanAsync();
        Assert.Equal("f1-c4 pharmacy[-t1] f1-c4[+t2] pharmacy[-t2]", (await service.RouteAsync("r1")).Steps);

        await service.DriveAsync("r1");
        Assert.Equal(["cancelled", "delivered"], (await service.GetAsync("tasks")).Each("status"));
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_pickup_outranks_the_plan(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.RegisterAsync("a", "f1-c4");
        await service.RegisterAsync("b", "pharmacy");
        await service.SubmitAsync("t1");
        await service.PlanAsync();
        Assert.Equal("b", (await service.TaskAsync("t1"))["robot"]);

        Assert.Equal("a", (await service.PickUpAsync("t1", "a"))["robot"]);

        Assert.Equal("pharmacy", (await service.RouteAsync("b")).Steps);
        (await service.PostAsync("tasks/t1/pickup", new { robot = "b" })).IsProblem(409, "robot", "on board robot 'a'");
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_load_is_not_picked_up_before_it_is_ready(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.RegisterAsync("r1", "f1-c4");
        await service.PostAsync(
            "tasks", new { id = "t1", pickup = "pharmacy", dropoff = "ward-1n5", readyAt = service.Now.AddSeconds(30) });

        await service.DriveAsync("r1");
        Assert.Equal("pharmacy", (await service.RouteAsync("r1")).Steps);
        Assert.Equal("notReady", (await service.TaskAsync("t1"))["waiting.reason"]);

        service.Advance(30);
        await service.DriveAsync("r1");
        Assert.Equal("delivered", (await service.TaskAsync("t1"))["status"]);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_task_too_heavy_for_any_robot_says_so_and_holds_nothing_up(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.RegisterAsync("r1");
        await service.PostAsync("tasks", new { id = "bed", pickup = "pharmacy", dropoff = "ward-1n5", load = 50 });
        await service.SubmitAsync("t1");

        await service.DriveAsync("r1");

        Assert.Equal(["queued", "delivered"], (await service.GetAsync("tasks")).Each("status"));
        Assert.Equal("tooHeavy", (await service.TaskAsync("bed"))["waiting.reason"]);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task Lists_are_paged_and_filtered(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        foreach (var id in new[] { "e", "d", "c", "b", "a" })
        {
            await service.SubmitAsync(id, dropoff: id == "c" ? "ward-2n5" : "ward-1n5");
            service.Advance(1);
        }

        await service.PostAsync("tasks/d/cancel");

        var first = await service.GetAsync("tasks?status=queued&limit=2");
        var second = await service.GetAsync($"tasks?status=queued&limit=2&cursor={first["next"]}");
        Assert.Equal(["e", "c", "b", "a"], [.. first.Each("id"), .. second.Each("id")]);
        Assert.Null(second["next"]);
        Assert.Equal(["c"], (await service.GetAsync("tasks?dropoff=ward-2n5&priority=routine,stat")).Each("id"));
        Assert.Equal(["b", "a"], (await service.GetAsync("tasks?since=2026-03-02T16:00:03+08:00")).Each("id"));

        var zones = await service.GetAsync("zones?limit=3");
        Assert.Equal(["lift-west"], (await service.GetAsync($"zones?cursor={zones["next"]}")).Each("id"));
    }
}
