using Dispatch.Fleet.Commands.Keys;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Access;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests.Events;

public class EventStreamTests
{
    [Theory, ClassData<BothDatabases>]
    public async Task A_stream_starts_now_ends_at_shutdown_and_resumes_without_loss(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.SubmitAsync("before");
        using var first = await EventReader.OpenAsync(service, "?type=task.queued");
        await service.RegisterAsync("r1");
        await service.SubmitAsync("t1");
        var heard = await first.NextAsync();
        Assert.Equal("t1", (string)heard["data"]["task"]);

        await service.RestartAsync();
        Assert.Null(await first.NextAsync());
        await service.SubmitAsync("t2");

        using var resumed = await EventReader.OpenAsync(service, "?type=task&after=0", $"{heard["id"]}");
        Assert.Equal("t2", await resumed.NextTaskAsync());
        using var whole = await EventReader.OpenAsync(service, "?type=task&after=0");
        Assert.Equal("before", await whole.NextTaskAsync());
    }

    [Fact]
    public async Task Another_replicas_events_are_heard()
    {
        await using var writer = await TestService.StartAsync(Db.Postgres);
        await using var other = await TestService.StartAsync(
            Db.Sqlite, setup => setup with { Settings = writer.Setup.Settings, PlansInBackground = true });
        using var stream = await EventReader.OpenAsync(other, "?type=task");
        await writer.SubmitAsync("t1");
        Assert.Equal("t1", await stream.NextTaskAsync());
    }

    [Fact]
    public async Task A_reader_that_stalls_holds_up_nobody_and_misses_nothing()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        using var stalled = await EventReader.OpenAsync(service);
        using var lively = await EventReader.OpenAsync(service, "?type=task");
        var details = Enumerable.Range(0, 700).Select(i => $"{i}\n\ndata: {new string('x', 20_000)}").ToList();
        await service.Part<FleetStore>().ExecuteAsync(
            new DirectWrite(draft => details.ForEach(detail => draft.Record(new("site.replaced") { Detail = detail }))));
        await service.SubmitAsync("t1");

        Assert.Equal("t1", await lively.NextTaskAsync());
        foreach (var detail in details)
        {
            Assert.Equal(detail, (string)(await stalled.NextAsync())["data"]["detail"]);
        }
    }

    [Fact]
    public async Task A_ward_hears_its_own_tasks_until_its_key_is_revoked()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var (store, secret) = (service.Part<FleetStore>(), KeySecrets.Create());
        await store.ExecuteAsync(new AddKey("w", KeySecrets.HashOf(secret), Role.Ward, Subject: "icu"));
        using var stream = await EventReader.OpenAsync(service, key: secret);
        await service.RegisterAsync("r1");
        await service.SubmitAsync("nobody's");
        await store.ExecuteAsync(new DirectWrite(draft => draft.Record(new("task.queued") { Task = "theirs", Ward = "maternity" })));
        service.Key = secret;
        await service.SubmitAsync("ours");
        Assert.Equal("ours", await stream.NextTaskAsync());

        service.Key = TestService.AdminKey;
        (await service.SendAsync(HttpMethod.Delete, "keys/w")).Succeeded();
        (await service.PostAsync("tasks/ours/cancel")).Succeeded();
        Assert.Null(await stream.NextAsync());
    }

    [Fact]
    public async Task A_quiet_stream_has_a_heartbeat_that_gives_its_position()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        using var stream = await EventReader.OpenAsync(service);
        service.Advance(15);
        var id = $"id: {service.Part<FleetStore>().State.Head.LastNumber}";
        foreach (var line in new[] { ": heartbeat", id, "" })
        {
            Assert.Equal(line, await stream.LineAsync());
        }
    }

    [Fact]
    public async Task A_position_from_before_a_restore_is_reset_and_a_malformed_one_refused()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        using var stream = await EventReader.OpenAsync(service, "?after=999999");
        Assert.Equal("reset", (string)(await stream.NextAsync())["type"]);
        await service.SubmitAsync("t1");
        Assert.Equal("t1", await stream.NextTaskAsync());

        (await service.GetAsync("events?after=-1")).IsProblem(400, "after");
        (await service.GetAsync("events?type=task.*")).IsProblem(400, "type");
        (await service.GetAsync("events", ("Last-Event-ID", "x"))).IsProblem(400, "Last-Event-ID");
    }
}
