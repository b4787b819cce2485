namespace Dispatch.Service.Tests;

public class ExplanationTests
{
    [Theory]
    [InlineData("Policy=")]
    [InlineData("Policy=expected-wait")]
    public async Task A_task_names_its_robot_and_the_runner_up(string policy)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, policy);
        await service.RegisterAsync("near");
        await service.SubmitAsync("alone");
        await service.PlanAsync();
        Assert.Equal("Robot 'near' was the only one that could take it.", (await service.TaskAsync("alone"))["assignment.message"]);
        Assert.Null((await service.PostAsync("tasks/alone/cancel")).Succeeded()["assignment"]);

        await service.RegisterAsync("far", "f1-c4");
        await service.SubmitAsync("t1");
        await service.PlanAsync();

        var task = await service.TaskAsync("t1");
        Assert.Equal(("bestRobot", "far", "0"), (task["assignment.reason"], task["assignment.runnerUp"], task["reassignments"]));
        Assert.Equal("Robot 'near' was expected to deliver it 4 s sooner than the next best, 'far'.", task["assignment.message"]);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_pickup_by_another_robot_is_a_reassignment_and_says_so(Db db)
    {
        await using var service = await TestService.StartAsync(db, null, "Policy=expected-wait");
        await service.RegisterAsync("planned");
        await service.RegisterAsync("other", "f1-c6");
        await service.SubmitAsync("t1");
        await service.PlanAsync();
        Assert.Null((await service.TaskAsync("t1"))["onTimeProbability"]);

        await service.PickUpAsync("t1", "other");
        await service.RestartAsync();

        var task = await service.TaskAsync("t1");
        Assert.Equal(
            ("reportedPickup", "planned", "1"), (task["assignment.reason"], task["assignment.previousRobot"], task["reassignments"]));
        Assert.Equal("Robot 'other' reported the pickup. Robot 'planned' had it before.", task["assignment.message"]);
    }

    [Fact]
    public async Task A_task_waits_for_its_robots_earlier_stops()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.CarryAsync("r1", "aboard");
        await service.SubmitAsync("later", "ward-1s6", "f1-c9");
        await service.PlanAsync();
        Assert.Equal("Robot 'r1' has a stop to make first, at 'ward-1n5'.", (await service.TaskAsync("later"))["waiting.message"]);
        Assert.Null((await service.TaskAsync("aboard"))["waiting"]);

        (await service.PostAsync("tasks/aboard/dropoff", new { robot = "r1" })).Succeeded();

        Assert.Null((await service.TaskAsync("later"))["waiting"]);
    }

    [Fact]
    public async Task A_load_on_a_detour_is_not_waiting()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, setup => setup with { Site = TwoWays.Site });
        await service.CarryAsync("r1", "t1", "north5", "goal");
        await service.ObserveAsync(TwoWays.Door, blocked: true);
        Assert.Equal("blocked", (await service.TaskAsync("t1"))["waiting.reason"]);

        await service.PlanAsync();

        Assert.Contains("south5", (await service.RouteAsync("r1")).Steps);
        Assert.Null((await service.TaskAsync("t1"))["waiting"]);
    }
}
