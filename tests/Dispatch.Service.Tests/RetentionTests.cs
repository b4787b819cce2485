using Dispatch.Fleet.Rows;
using Dispatch.Service.Retention;
using Dispatch.Service.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Tests;

public class RetentionTests
{
    private const double Day = 86_400;

    [Theory, ClassData<BothDatabases>]
    public async Task Old_records_go_and_open_tasks_keep_their_history(Db db)
    {
        await using var service = await TestService.StartAsync(
            db, null, "KeepTasksDays=2", "KeepEventsDays=2", "KeepObservationsDays=2", "KeepAlertsDays=2");
        await service.SubmitAsync("open");
        await service.SubmitAsync("old");
        await service.SubmitAsync("just-finished");
        (await service.PostAsync("tasks/old/cancel")).Succeeded();
        await service.ObserveAsync("lift-west", true);
        await service.Part<FleetStore>().ExecuteAsync(new DirectWrite(draft =>
        {
            draft.Put(new AlertRow(draft.NextNumber(), "test", "active", draft.Now));
            draft.Put(new AlertRow(draft.NextNumber(), "test", "cleared", draft.Now) { ClearedAt = draft.Now });
            for (var i = 0; i < 1100; i++)
            {
                draft.Record(new("site.replaced"));
            }
        }));
        service.Advance(3 * Day);
        (await service.PostAsync("tasks/just-finished/cancel")).Succeeded();
        await service.ObserveAsync("lift-west", false);

        await service.Part<RetentionSweep>().RunAsync(default);

        await using var tables = service.Part<Database>().Open();
        Assert.Equal(["open", "just-finished"], (await service.GetAsync("tasks")).Each("id"));
        var oldEvents = await tables.Events.Where(row => row.At < service.Now).ToListAsync();
        Assert.Equal(("task.queued", "open"), oldEvents.Select(row => (row.Type, row.Task)).Single());
        Assert.False((await tables.Observations.SingleAsync()).Blocked);
        Assert.Equal("active", (await tables.Alerts.SingleAsync(alert => alert.Kind == "test")).Message);
        Assert.Equal(201, (await service.SubmitAsync("old")).Status);

        using var stream = await EventReader.OpenAsync(service, "?after=1&type=task");
        Assert.Equal("reset", (string)(await stream.NextAsync())["type"]);
        Assert.Equal("just-finished", await stream.NextTaskAsync());
    }

    [Fact]
    public async Task The_leader_sweeps_by_itself_and_zero_keeps_for_ever()
    {
        await using var service = await TestService.StartAsync(
            Db.Sqlite, setup => setup with { PlansInBackground = true },
            "KeepTasksDays=0", "KeepObservationsDays=1", "RollingPeriodSeconds=3600");
        await service.SubmitAsync("t1");
        (await service.PostAsync("tasks/t1/cancel")).Succeeded();
        await service.ObserveAsync("lift-west", true);
        await service.EventuallyAsync(async () =>
        {
            service.Advance(Day / 8);
            return (await service.GetAsync("observations")).Each("zone").Count == 0;
        });
        await service.TaskAsync("t1");
    }

    [Fact]
    public async Task A_deposed_leader_deletes_nothing()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.ObserveAsync("lift-west", true);
        service.Advance(100 * Day);
        service.Part<FleetStore>().Resign();
        await Assert.ThrowsAsync<DeposedException>(() => service.Part<RetentionSweep>().RunAsync(default));
        Assert.Single((await service.GetAsync("observations")).Each("zone"));
    }
}
