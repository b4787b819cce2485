namespace Dispatch.Service.Tests.Floor;

public class RepeatedInterventionTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task A_repeated_relocation_leaves_the_load_on_its_new_robot_and_history_tells_where_it_was(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.CarryAsync("r1", "t1");
        await service.RegisterAsync("r2", "f1-c3");
        (await service.PostAsync("tasks/t1/relocate", new { node = "f1-c3" })).Succeeded();
        await service.PickUpAsync("t1", "r2");

        (await service.PostAsync("tasks/t1/relocate", new { node = "f1-c3" })).IsProblem(409, "robot", "on board robot 'r2'");
        (await service.PostAsync("tasks/t1/delivered-by-hand")).Succeeded();

        var history = await service.GetAsync("tasks/t1/history");
        var entries = history.Each("type").Zip(history.Each("robot"), history.Each("node")).ToList();
        Assert.Contains(("task.queued", null, "f1-c3"), entries);
        Assert.Equal(("task.delivered", null, "ward-1n5"), entries[^1]);
        (await service.GetAsync("events?type=tsak")).IsProblem(400, "type");
    }
}
