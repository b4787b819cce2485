using Dispatch.EndToEnd.Tests.Fleet;

namespace Dispatch.EndToEnd.Tests.Replicas;

public sealed class DataTests
{
    [Fact]
    public async Task A_dump_of_a_running_PostgreSQL_restores_the_fleet()
    {
        await using var server = await PostgresServer.StartAsync();
        var database = await server.AddDatabaseAsync();
        await using var original = await Replica.StartAsync(database);
        await LoadRobotAsync(original);

        await using var restored = await Replica.StartAsync(await server.DumpAndRestoreAsync(database));

        await AssertGoesOnAsync(restored);
    }

    [Fact]
    public async Task An_SQLite_folder_serves_one_process_and_a_copy_of_it_restores_the_fleet()
    {
        await using var original = await Replica.StartAsync(database: "");
        var data = Path.Combine(original.Process.Folder, "dispatch-data");

        await using var second = DispatchProcess.Start(["serve", "--urls", "http://127.0.0.1:0", "--data", data]);
        Assert.NotEqual(0, await second.WaitForExitAsync());
        Assert.Matches("another Dispatch is using .*dispatch.db; replicas need PostgreSQL", second.Errors);

        await LoadRobotAsync(original);
        await original.Process.KillAsync();
        var copy = Directory.CreateDirectory(Path.Combine(original.Process.Folder, "copy")).FullName;
        Array.ForEach(Directory.GetFiles(data), file => File.Copy(file, Path.Combine(copy, Path.GetFileName(file))));
        await using var restored = new Replica(
            await DispatchProcess.ListenAsync(["serve", "--data", copy], new() { ["Dispatch__AdminKey"] = Replica.Key }));
        await AssertGoesOnAsync(restored);
    }

    private static async Task LoadRobotAsync(Replica replica)
    {
        await replica.Api.PutAsync("site", Corridor.Site);
        await replica.Api.PutAsync("robots/r1", new { node = "pharmacy", capacity = 2 });
        await replica.SubmitAsync("on-board");
        await replica.Api.PostAsync("tasks/on-board/pickup", new { robot = "r1" });
    }

    private static async Task AssertGoesOnAsync(Replica restored)
    {
        Assert.Equal(new TaskAnswer("on-board", "loaded", "r1"), await restored.Api.GetAsync<TaskAnswer>("tasks/on-board"));
        await restored.SubmitAsync("next");
        await restored.UntilAssignedAsync("next");
    }
}
