using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests;

public sealed class FencingTests
{
    [Fact]
    public async Task A_deposed_leader_that_has_not_heard_is_refused_and_still_serves()
    {
        await using var deposed = await TestService.StartAsync(Db.Postgres);
        await deposed.RegisterAsync("r1");
        await deposed.SubmitAsync("t1");
        await using var heir = await TestService.StartAsync(Db.Sqlite, setup => setup with { Settings = deposed.Setup.Settings });
        Assert.True(deposed.Part<FleetStore>().IsLeader);

        await Assert.ThrowsAsync<DeposedException>(() => deposed.Part<FleetStore>().ExecuteAsLeaderAsync(new CancelTask("t1")));
        await Assert.ThrowsAsync<DeposedException>(deposed.PlanAsync);

        Assert.Equal("queued", (await heir.TaskAsync("t1"))["status"]);
        await heir.PlanAsync();
        Assert.Equal("assigned", (await deposed.TaskAsync("t1"))["status"]);
        await deposed.SubmitAsync("t2");
    }
}
