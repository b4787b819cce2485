using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rounds;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests;

/// <summary>Speeds, loading times and past pickups, on their way to the planner.</summary>
public class HandlingTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task Loading_times_default_to_the_settings_and_are_part_of_the_order(Db db)
    {
        await using var service = await TestService.StartAsync(db, null, "LoadSeconds=20", "UnloadSeconds=30");
        var order = new { id = "t1", pickup = "pharmacy", dropoff = "ward-1n5", unloadSeconds = 7.5 };
        var task = await service.PostAsync("tasks", order);
        Assert.Equal((20, 7.5), (task.Number("loadSeconds"), task.Number("unloadSeconds")));

        service.Setup =
            service.Setup with { Settings = new Dictionary<string, string>(service.Setup.Settings) { ["Dispatch:LoadSeconds"] = "5" } };
        await service.RestartAsync();

        Assert.Equal(200, (await service.PostAsync("tasks", order)).Status);
        (await service.PostAsync("tasks", order with { unloadSeconds = 8 })).IsProblem(409, "id", "another unloadSeconds");
    }

    [Fact]
    public async Task Values_out_of_range_are_refused_by_name()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);

        (await service.PutAsync("robots/r1", new { node = "pharmacy", capacity = 1, speedFactor = 0 }))
            .IsProblem(400, "speedFactor", "at least 0.05");
        (await service.PostAsync("tasks", new { pickup = "pharmacy", dropoff = "f1-c4", loadSeconds = -1 })).IsProblem(400, "loadSeconds");
        var error = await Assert.ThrowsAnyAsync<Exception>(() => TestService.StartAsync(Db.Sqlite, null, "IdleScouting=maybe"));
        Assert.Contains("Dispatch__IdleScouting: must be true or false", error.Message);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task Recent_pickups_are_the_last_200_with_finished_tasks_and_outlast_a_restart(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.SubmitAsync("oldest", "f1-c6");
        await Task.WhenAll(Enumerable.Range(0, 198).Select(i => service.SubmitAsync($"t{i}")));
        await service.SubmitAsync("finished", "f1-c4");
        (await service.PostAsync("tasks/finished/cancel")).Succeeded();
        await service.RestartAsync();
        Assert.Equal(["f1-c6", .. Enumerable.Repeat("pharmacy", 198), "f1-c4"], Pickups());

        await service.SubmitAsync("newest", "f1-c5");
        (await service.PostAsync("tasks/oldest/cancel")).Succeeded();
        Assert.Equal([.. Enumerable.Repeat("pharmacy", 198), "f1-c4", "f1-c5"], Pickups());

        List<string> Pickups()
        {
            var state = service.Part<FleetStore>().State;
            var snapshot = new Snapshots(state.Graph, new FleetSettings()).Take(state, service.Now);
            return [.. snapshot.RecentPickups.Select(node => state.Graph.Site.Nodes[node].Id)];
        }
    }
}
