using Dispatch.Service.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Tests.Storage;

public class RestoreTests
{
    [Fact]
    public async Task After_a_restore_no_id_or_route_version_is_used_again_and_only_a_reader_of_lost_events_is_reset()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        using var reader = await EventReader.OpenAsync(service, "?type=task.queued");
        await service.RegisterAsync("r1");
        await service.SubmitAsync("kept");
        var keptId = (long)(await reader.NextAsync())["id"];
        var backupFolder = await BackUpAsync(service);
        await service.SubmitAsync("lost");
        await service.PlanAsync();
        var lostId = (long)(await reader.NextAsync())["id"];
        var lostVersion = (await service.RouteAsync("r1")).Number("version");

        service.Advance(60);
        service.Setup = service.Setup with { DataDirectory = backupFolder };
        await service.RestartAsync();
        for (var task = 0; task < 5; task++)
        {
            await service.SubmitAsync($"new-{task}");
        }

        using var ahead = await EventReader.OpenAsync(service, "?type=task.queued", $"{lostId}");
        Assert.Equal("reset", (string)(await ahead.NextAsync())["type"]);
        var next = await ahead.NextAsync();
        Assert.Equal("new-0", (string)next["data"]["task"]);
        Assert.True((long)next["id"] > lostId);

        using var behind = await EventReader.OpenAsync(service, "?type=task.queued", $"{keptId}");
        Assert.Equal("new-0", await behind.NextTaskAsync());

        // The other reader's pages are kept in memory by now, and must not hide the loss.
        using var aheadAgain = await EventReader.OpenAsync(service, "?type=task.queued", $"{lostId}");
        Assert.Equal("reset", (string)(await aheadAgain.NextAsync())["type"]);

        await service.PlanAsync();
        Assert.InRange((await service.RouteAsync("r1")).Number("version"), lostVersion + 1, int.MaxValue);
    }

    [Fact]
    public async Task Ordinary_restarts_reset_no_reader()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        string[] tasks = ["t0", "t1", "t2"];
        List<string> positions = [];
        foreach (var task in tasks)
        {
            using var reader = await EventReader.OpenAsync(service);
            positions.Add(reader.StartId);
            await service.SubmitAsync(task);
            service.Advance(60);
            await service.RestartAsync();
        }

        foreach (var (index, position) in positions.Index())
        {
            using var resumed = await EventReader.OpenAsync(service, "?type=task", position);
            foreach (var task in tasks[index..])
            {
                Assert.Equal(task, await resumed.NextTaskAsync());
            }
        }
    }

    private static async Task<string> BackUpAsync(TestService service)
    {
        var folder = Directory.CreateDirectory(Path.Combine(service.Setup.DataDirectory, "backup")).FullName;
        await using var db = service.Part<Database>().Open();
        await db.Database.OpenConnectionAsync();
        await using var backup = new SqliteConnection($"Data Source={Path.Combine(folder, "dispatch.db")};Pooling=false");
        ((SqliteConnection)db.Database.GetDbConnection()).BackupDatabase(backup);
        return folder;
    }
}
