using System.Text.Json.Nodes;
using Dispatch.Planning;
using Dispatch.Service.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Tests;

public class OperationTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task After_a_restart_everything_is_there_and_deliveries_go_on(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("r1", "aboard");
        await service.SubmitAsync("assigned", "ward-1s6", "pharmacy");
        await service.ObserveAsync("lift-west", blocked: true);
        await service.PlanAsync();
        await service.SubmitAsync("queued", "ward-1n5", "pharmacy");
        string[] paths = ["tasks", "robots", "robots/r1/route", "zones", "observations", "site"];
        async Task<string[]> ReadAll() =>
            [.. (await Task.WhenAll(paths.Select(path => service.GetAsync(path)))).Select(answer => answer.Succeeded().Text)];
        var before = await ReadAll();

        await service.RestartAsync();
        Assert.Equal(before, await ReadAll());

        await service.DriveAsync("r1");
        Assert.Equal(["delivered", "delivered", "delivered"], (await service.GetAsync("tasks")).Each("status"));
    }

    [Theory, ClassData<BothDatabases>]
    public async Task The_migrations_match_the_model(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await using var context = service.Part<Database>().Open();

        Assert.False(context.Database.HasPendingModelChanges());
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_round_that_throws_is_logged_shows_in_health_and_does_not_end_the_loop(Db db)
    {
        await using var service = await TestService.StartAsync(db, setup => setup with { PlansInBackground = true });
        await using var context = service.Part<Database>().Open();
        await service.RegisterAsync("r1");
        async Task<bool> PlannerIs(string status, string detail)
        {
            service.Advance(70);
            var health = await service.GetAsync("/health/ready");
            return health["checks.planner.status"] == status && health["checks.planner.detail"].Contains(detail, StringComparison.Ordinal);
        }

        await context.Database.ExecuteSqlAsync($"ALTER TABLE events RENAME TO hidden");
        await service.EventuallyAsync(() => PlannerIs("degraded", "failed round"));
        Assert.Contains("A planning round failed", service.Log);

        await context.Database.ExecuteSqlAsync($"ALTER TABLE hidden RENAME TO events");
        await service.EventuallyAsync(() => PlannerIs("healthy", "Last round"));
        Assert.Contains("The database has recovered", service.Log);
        await service.MoveAsync("r1", "pharmacy");
        await service.SubmitAsync("t1");
        await service.EventuallyAsync(async () => (await service.TaskAsync("t1"))["status"] == "assigned");
    }

    [Theory, ClassData<BothDatabases>]
    public async Task A_key_is_made_once_stored_hashed_and_needed_everywhere(Db db)
    {
        List<string> shown = [];
        await using var service = await TestService.StartAsync(db, setup => setup with { ShowNewKey = shown.Add }, "AdminKey=");
        await service.RestartAsync();

        foreach (var key in new[] { null, "", TestService.AdminKey })
        {
            service.Key = key;
            (await service.GetAsync("tasks")).IsProblem(401, "Authorization");
            (await service.GetAsync("/API/V1/nothing")).IsProblem(401, "Authorization");
            (await service.GetAsync("/health/live")).Succeeded();
        }

        service.Key = Assert.Single(shown);
        (await service.GetAsync("tasks")).Succeeded();
        Assert.DoesNotContain(service.Key, service.Log + string.Concat(service.Part<FleetStore>().State.KeysByHash.Values));
    }

    [Fact]
    public async Task The_json_log_names_task_and_robot_and_is_silent_on_polls()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, settings: "LogFormat=json");
        await service.CarryAsync("r1", "t1");
        var before = service.Log;

        await service.RouteAsync("r1");
        await service.MoveAsync("r1", "f1-c4");

        Assert.Equal(before, service.Log);
        var loaded = before.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line))
            .Single(line => (string)line["Event"] == "task.loaded");
        Assert.Equal(("t1", "r1"), ((string)loaded["Task"], (string)loaded["Robot"]));
    }

    [Fact]
    public async Task A_name_cannot_forge_a_log_line()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);

        await service.PostAsync("tasks", new { pickup = "x\nFORGED", dropoff = "pharmacy" });

        Assert.Contains(@"x\nFORGED", service.Log);
    }

    [Fact]
    public async Task A_second_instance_on_one_sqlite_file_is_refused()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => DispatchService.StartAsync(service.Setup));

        Assert.Contains("another Dispatch is using", refusal.Message);
    }
}
