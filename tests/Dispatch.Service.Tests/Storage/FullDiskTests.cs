using Dispatch.Service.Storage;
using static Dispatch.Service.Tests.Storage.OnPostgres;

namespace Dispatch.Service.Tests.Storage;

public class FullDiskTests
{
    [Fact]
    public async Task On_SQLite_only_a_write_ends_the_failure_and_robots_keep_their_routes()
    {
        await using var disk = await SmallDisk.MountAsync();
        await using var service = await TestService.StartAsync(Db.Sqlite, setup => setup with { DataDirectory = disk.Folder });

        await AssertOutlivesAFullDiskAsync(service, disk);
    }

    [Fact]
    public async Task On_PostgreSQL_only_a_write_ends_the_failure_and_robots_keep_their_routes()
    {
        await using var disk = await SmallDisk.MountAsync();
        var tablespace = Directory.CreateDirectory(Path.Combine(disk.Folder, "tables")).FullName;
        await using var server = await PostgresCluster.StartAsync();
        await PostgresCluster.GrantAsync(tablespace);
        await RunAsync(server.ConnectionString, $"CREATE TABLESPACE small LOCATION '{tablespace}'");
        await RunAsync(server.ConnectionString, "CREATE DATABASE dispatch TABLESPACE small");
        await using var service = await StartAsync($"{server.ConnectionString};Database=dispatch");

        await AssertOutlivesAFullDiskAsync(service, disk);
    }

    private static async Task AssertOutlivesAFullDiskAsync(TestService service, SmallDisk disk)
    {
        var store = service.Part<FleetStore>();
        await service.CarryAsync("r1", "on-board");
        disk.Fill();
        var accepted = 0;
        Answer answer;
        do
        {
            answer = await service.PostAsync("tasks", Order($"t{accepted}"));
            accepted += answer.Status == 201 ? 1 : 0;
        }
        while (answer.Status == 201 && accepted < 5000);

        answer.IsProblem(503, "database", "full disk");
        for (var turn = 0; turn < 5; turn++)
        {
            service.Advance(5);
            await store.RefreshAsync();
            await store.ProbeIfWritesFailAsync();
            (await service.GetAsync("tasks")).Succeeded();
            Assert.Equal("moving", (await service.MoveAsync("r1", "pharmacy"))["state"]);
            var health = await service.GetAsync("/health/ready");
            Assert.Equal((503, "Its disk is full."), (health.Status, health["checks.database.detail"]));
        }

        Assert.DoesNotContain("has recovered", service.Log);

        disk.Free();
        await store.ProbeIfWritesFailAsync();
        (await service.GetAsync("/health/ready")).Succeeded();
        Assert.Contains("has recovered", service.Log);
        Assert.Equal(201, (await service.PostAsync("tasks", Order($"t{accepted}"))).Status);
        await service.RestartAsync();
        Assert.Equal(accepted + 2, service.Part<FleetStore>().State.OpenTasks.Count);
    }
}
