using System.Text.Json.Nodes;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests;

public class DefaultPolicyTests
{
    [Fact]
    public async Task A_task_moves_to_a_robot_that_becomes_better_placed()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.RegisterAsync("far", "f2-c9");
        await service.SubmitAsync("t1");
        await service.PlanAsync();
        Assert.Equal("far", (await service.TaskAsync("t1"))["robot"]);

        await service.RegisterAsync("near");
        await service.PlanAsync();

        var task = await service.TaskAsync("t1");
        Assert.Equal(("near", "far", "1"), (task["robot"], task["assignment.previousRobot"], task["reassignments"]));
        Assert.Equal("far", task["assignment.runnerUp"]);
        Assert.Equal("idle", (await service.RouteAsync("far"))["state"]);
    }

    [Fact]
    public async Task Stat_goes_before_urgent_and_urgent_before_routine()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.RegisterAsync("r1", capacity: 1);
        foreach (var priority in new[] { "routine", "urgent", "stat" })
        {
            (await service.PostAsync("tasks", new { id = priority, pickup = "pharmacy", dropoff = "ward-1n5", priority })).Succeeded();
            await service.PlanAsync();
            service.Advance(1);
        }

        Assert.Matches(@"-stat\].*-urgent\].*-routine\]", (await service.RouteAsync("r1")).Steps);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task The_eta_allows_for_speed_loading_and_unloading(Db db)
    {
        await using var service = await TestService.StartAsync(db, setup => setup with { Site = TwoWays.Site }, "UnloadSeconds=7");
        (await service.PutAsync("robots/r1", new { node = "hall1", capacity = 1, speedFactor = 2 })).Succeeded();
        (await service.PostAsync("tasks", new { id = "t1", pickup = "hall1", dropoff = "hall9", loadSeconds = 30 })).Succeeded();
        await service.RestartAsync();

        await service.PlanAsync();

        Assert.Equal(service.Now.AddSeconds(30 + (40 / 2) + 7), (await service.TaskAsync("t1")).Time("eta"));
    }

    [Theory, ClassData<BothDatabases>]
    public async Task The_chance_of_being_on_time_falls_with_a_blockage_and_its_drift_writes_nothing(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.ObserveAsync("corridor-1-west", blocked: false);
        await service.CarryAsync("r1", "t1", "f1-c3", "f1-c2");
        var chance = (await service.TaskAsync("t1")).Number("onTimeProbability");
        Assert.InRange(chance, 0.9, 1);

        await service.ObserveAsync("corridor-1-west", blocked: true);
        await service.PlanAsync();
        await service.RestartAsync();
        Assert.InRange((await service.TaskAsync("t1")).Number("onTimeProbability"), 0.01, chance - 0.02);

        var revision = service.Part<FleetStore>().State.Head.Revision;
        service.Advance(2);
        await service.PlanAsync();
        Assert.Equal(revision, service.Part<FleetStore>().State.Head.Revision);
    }

    [Theory]
    [InlineData(true, "f1-c5")]
    [InlineData(false, "f2-c9")]
    public async Task An_idle_robot_parks_near_the_work_unless_that_is_turned_off(bool on, string expected)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, $"IdleRepositioning={on}", $"IdleScouting={on}");
        var site = (await service.GetAsync("site")).Json;
        foreach (var node in site["nodes"].AsArray().Where(node => (string)node["id"] is "f1-c5" or "f2-c9"))
        {
            node["tags"] = new JsonArray("parking");
        }

        (await service.PutAsync("site", site)).Succeeded();
        for (var i = 0; i < 10; i++)
        {
            await service.SubmitAsync($"t{i}");
            (await service.PostAsync($"tasks/t{i}/cancel")).Succeeded();
        }

        await service.RegisterAsync("r1", "f2-c9");
        await service.PlanAsync();
        Assert.Equal(on ? "moving" : "idle", (await service.RouteAsync("r1"))["state"]);
        await service.DriveAsync("r1");

        var route = await service.RouteAsync("r1");
        Assert.Equal(("idle", expected), (route["state"], route.Steps));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_flickering_door_changes_the_route_only_a_few_times_and_the_robot_arrives(int phase)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, setup => setup with { Site = TwoWays.Site });
        await service.CarryAsync("r1", "t1", "hall1", "goal");
        List<bool> byTheSouth = [];

        for (var tick = phase; (await service.TaskAsync("t1"))["status"] != "delivered"; tick++)
        {
            Assert.True(tick < 30, "The trip takes 19 steps.");
            await FlickerAsync(service, tick);
            var steps = (await service.RouteAsync("r1")).Steps;
            if (steps.Contains("north9") || steps.Contains("south9"))
            {
                byTheSouth.Add(steps.Contains("south9"));
            }

            await StepAsync(service, "r1");
        }

        Assert.InRange(byTheSouth.Zip(byTheSouth.Skip(1)).Count(pair => pair.First != pair.Second), 0, 2);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_flickering_door_moves_a_task_only_a_few_times(int phase)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, setup => setup with { Site = TwoWays.Site });
        await service.RegisterAsync("north", "north1");
        await service.RegisterAsync("south", "south1");
        await service.SubmitAsync("t1", "goal", "south9");

        for (var tick = phase; (await service.TaskAsync("t1"))["status"] != "delivered"; tick++)
        {
            Assert.True(tick < 25, "The trip takes 12 steps.");
            await FlickerAsync(service, tick);
            await StepAsync(service, "north");
            await StepAsync(service, "south");
        }

        Assert.InRange((await service.TaskAsync("t1")).Number("reassignments"), 0, 2);
    }

    private static async Task FlickerAsync(TestService service, int tick)
    {
        service.Advance(5);
        await service.ObserveAsync(TwoWays.Door, blocked: tick % 2 == 0);
        await service.PlanAsync();
    }

    private static async Task StepAsync(TestService service, string robot)
    {
        var route = await service.RouteAsync(robot);
        if (route.Json["steps"][0]["actions"].AsArray() is [var action, ..])
        {
            (await service.PostAsync($"tasks/{action["task"]}/{action["type"]}", new { robot })).Succeeded();
        }
        else
        {
            await service.MoveAsync(robot, route[route["state"] == "moving" ? "steps.1.node" : "steps.0.node"]);
        }
    }
}
