using Dispatch.Service.Tests.Vehicles;

namespace Dispatch.Service.Tests;

/// <summary>Time that a robot has spent on a handover or an edge counts toward the ETA.</summary>
public class TimeSpentTests
{
    [Theory, InlineData("adaptive"), InlineData("expected-wait")]
    public async Task An_eta_holds_through_loading_driving_and_unloading(string policy)
    {
        await using var service = await SmallSites.StartAsync(SmallSites.Of("a-w:100"), $"Policy={policy}");
        await service.RegisterAsync("r1", "a");
        var due = service.Now.AddSeconds(60 + 100 + 40);
        await service.DoAsync("tasks", new { id = "t1", pickup = "a", dropoff = "w", loadSeconds = 60, unloadSeconds = 40 });
        await service.PlanAsync();

        await AssertEtaHoldsAsync(service, "t1", due, seconds: 60);
        await service.PickUpAsync("t1", "r1");
        await service.MoveAsync("r1", "a", "a-w");
        await AssertEtaHoldsAsync(service, "t1", due, seconds: 100);
        await service.MoveAsync("r1", "w");
        await service.RestartAsync();
        await AssertEtaHoldsAsync(service, "t1", due, seconds: 40);

        await service.StandAsync(30, "r1");
        Assert.Equal(service.Now, (await service.TaskAsync("t1")).Time("eta"));
    }

    [Fact]
    public async Task Handovers_at_one_node_are_timed_one_after_another()
    {
        await using var service = await SmallSites.StartAsync(SmallSites.Of("a-w"), "UnloadSeconds=40");
        await service.CarryAsync("r1", "t1", "a", "w");
        await service.CarryAsync("r1", "t2", "a", "w");
        service.Advance(10);
        var route = await service.MoveAsync("r1", "w");
        var last = route["steps.0.actions.1.task"];
        var due = service.Now.AddSeconds(80);

        await AssertEtaHoldsAsync(service, last, due, seconds: 40);
        await service.DoAsync($"tasks/{route["steps.0.actions.0.task"]}/dropoff", new { robot = "r1" });
        Assert.Equal(due, (await service.TaskAsync(last)).Time("eta"));
        await AssertEtaHoldsAsync(service, last, due, seconds: 40);
    }

    [Fact]
    public async Task A_robot_whose_loading_is_called_off_is_no_earlier_for_it()
    {
        await using var service = await SmallSites.StartAsync(SmallSites.Of("a-b b-w"));
        await service.RegisterAsync("r1", "a");
        await service.DoAsync("tasks", new { id = "slow", pickup = "a", dropoff = "w", loadSeconds = 60 });
        await service.PlanAsync();
        await service.StandAsync(50, "r1");

        await service.DoAsync("tasks/slow/cancel");
        await service.SubmitAsync("next", "b", "w");
        await service.PlanAsync();

        Assert.Equal(service.Now.AddSeconds(20), (await service.TaskAsync("next")).Time("eta"));
    }

    [Fact]
    public async Task A_vehicles_eta_holds_while_it_loads()
    {
        await using var floor = await VehicleFloor.StartAsync(settings: "LoadSeconds=60");
        var vehicle = await floor.AddAsync("v1");
        await floor.SubmitAsync("t1");
        await floor.UntilAsync(() => vehicle.IsHandling);
        var eta = (await floor.Service.TaskAsync("t1")).Time("eta");

        vehicle.Amend = state => KeepActionsRunning(state["actionStates"].AsArray());
        await floor.RunAsync(40);

        var task = await floor.Service.TaskAsync("t1");
        Assert.Equal("assigned", task["status"]);
        Assert.Equal(eta, task.Time("eta"));

        static void KeepActionsRunning(System.Text.Json.Nodes.JsonArray actions)
        {
            foreach (var action in actions)
            {
                action["actionStatus"] = "RUNNING";
            }
        }
    }

    private static async Task AssertEtaHoldsAsync(TestService service, string task, DateTimeOffset eta, int seconds)
    {
        for (var passed = 0; passed < seconds; passed += 20)
        {
            await service.StandAsync(20, "r1");
            Assert.Equal(eta, (await service.TaskAsync(task)).Time("eta"));
        }
    }
}
