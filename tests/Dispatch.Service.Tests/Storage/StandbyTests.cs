using Dispatch.Service.Storage;
using static Dispatch.Service.Tests.Storage.OnPostgres;

namespace Dispatch.Service.Tests.Storage;

/// <summary>The service on a real primary with a streaming standby.</summary>
public class StandbyTests
{
    [Fact]
    public async Task After_a_fail_over_that_loses_commits_every_replica_follows_the_new_history()
    {
        await using var primary = await PostgresCluster.StartAsync();
        await using var standby = await primary.StartStandbyAsync();
        var bothHosts = $"{primary.ConnectionString};Host={standby.Address},{primary.Address}";
        await using var first = await StartAsync(bothHosts);
        await using var second = await StartAsync(bothHosts);
        var wardKey = (await first.PostAsync("keys", new { id = "ward", role = "ward", subject = "icu" })).Succeeded()["key"];
        await first.RegisterAsync("r1");
        await first.SubmitAsync("kept");
        await UntilStandbyHasAsync(first, standby, "kept");

        await standby.StopAsync();
        using var reader = await EventReader.OpenAsync(second, "?type=task.queued");
        await second.SubmitAsync("lost", dropoff: "ward-2n5");
        await second.PlanAsync();
        var lostEvent = await reader.NextAsync();
        var lostRoute = await second.RouteAsync("r1");
        var lostRevision = second.Part<FleetStore>().State.Head.Revision;

        await primary.StopAsync();
        await standby.ListenAsync();
        await standby.PromoteAsync();
        first.Advance(30);
        second.Advance(30);
        (await first.PostUntilAnsweredAsync("tasks", Order("new"))).Succeeded();
        (await first.SendAsync(HttpMethod.Delete, "keys/ward")).Succeeded();
        await first.Part<FleetStore>().ClaimEpochAsync();
        await first.PlanAsync();
        Assert.True(first.Part<FleetStore>().State.Head.Revision > lostRevision);

        var resent = await second.PostUntilAnsweredAsync("tasks", new { id = "lost", pickup = "pharmacy", dropoff = "ward-2n5" });
        Assert.Equal(201, resent.Status);
        Assert.Equal("kept new lost", await RunAsync(standby.ConnectionString, "SELECT string_agg(id, ' ' ORDER BY number) FROM tasks"));
        Assert.Contains("may lack commits", second.Log);
        Assert.Equal(1L, await RunAsync(standby.ConnectionString, "SELECT count(*) FROM events WHERE type = 'site.commitsLost'"));

        // Both replicas have claimed the same epoch, each in its own history.
        Assert.False(second.Part<FleetStore>().IsLeader);
        Assert.Equal(200, (await second.GetAsync("robots/r1/route", ("If-None-Match", lostRoute.Headers.ETag.Tag))).Status);

        using var resumed = await EventReader.OpenAsync(first, "?type=task.queued", $"{lostEvent["id"]}");
        Assert.Equal("reset", (string)(await resumed.NextAsync())["type"]);
        Assert.Equal("new", await resumed.NextTaskAsync());

        second.Key = wardKey;
        (await second.GetAsync("tasks")).IsProblem(401, "Authorization", "revoked");
    }

    [Fact]
    public async Task No_write_succeeds_while_the_synchronous_standby_is_away_not_even_a_repeat()
    {
        await using var primary = await PostgresCluster.StartAsync("--client_min_messages=error");
        await using var standby = await primary.StartStandbyAsync();
        await using var first = await StartAsync($"{primary.ConnectionString};Command Timeout=2");
        await using var second = await StartAsync($"{primary.ConnectionString};Command Timeout=2");
        await RunAsync(primary.ConnectionString, "ALTER SYSTEM SET synchronous_standby_names = '*'");
        await RunAsync(primary.ConnectionString, "SELECT pg_reload_conf()");
        await first.EventuallyAsync(async () =>
            await RunAsync(primary.ConnectionString, "SELECT sync_state FROM pg_stat_replication") is "sync");
        await first.SubmitAsync("before");

        await standby.StopAsync();
        (await first.PostAsync("tasks", Order("t1"))).IsProblem(503, "database", "synchronous standby");
        var repeats = await Task.WhenAll(first.PostAsync("tasks", Order("t1")), second.PostAsync("tasks", Order("t1")));
        Assert.All(repeats, repeat => repeat.IsProblem(503, "database"));
        Assert.Equal(503, (await first.GetAsync("/health/ready")).Status);

        await standby.ListenAsync();
        Assert.Equal(200, (await first.PostUntilAnsweredAsync("tasks", Order("t1"))).Status);
        (await first.GetAsync("/health/ready")).Succeeded();
        await UntilStandbyHasAsync(first, standby, "t1");
    }

    [Fact]
    public async Task A_replica_that_has_reached_the_standby_follows_its_host_name_back_to_the_primary()
    {
        await using var primary = await PostgresCluster.StartAsync();
        await using var standby = await primary.StartStandbyAsync();
        using var hostName = new LossyLink(primary.ConnectionString);
        await using var service = await StartAsync(hostName.ConnectionString);
        await service.SubmitAsync("before");
        await UntilStandbyHasAsync(service, standby, "before");

        hostName.MoveTo(standby.ConnectionString);
        await primary.StopAsync();
        await service.EventuallyAsync(async () => await Record.ExceptionAsync(service.Part<FleetStore>().RefreshAsync) is null);
        (await service.PostAsync("tasks", Order("t1"))).IsProblem(503, "database");
        await primary.ListenAsync();
        hostName.MoveTo(primary.ConnectionString);

        Assert.Equal(201, (await service.PostUntilAnsweredAsync("tasks", Order("t1"))).Status);
    }

    private static Task UntilStandbyHasAsync(TestService service, PostgresCluster standby, string task) =>
        service.EventuallyAsync(async () =>
            await RunAsync(standby.ConnectionString, "SELECT to_regclass('tasks') IS NOT NULL") is true
            && await RunAsync(standby.ConnectionString, $"SELECT id FROM tasks WHERE id = '{task}'") is not null);
}
