using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests;

public class LimitTests
{
    private static readonly object Delivery = new { pickup = "pharmacy", dropoff = "ward-1n5" };

    [Fact]
    public async Task A_body_that_is_too_large_or_too_deep_is_refused()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, "Limits:SiteBytes=1000000");
        var large = new string(' ', 5_000_000);

        (await service.PostAsync("tasks", large)).IsProblem(413, "body", "65536");
        (await service.SendAsync(HttpMethod.Post, "tasks", large, ("Transfer-Encoding", "chunked"))).IsProblem(413, "body", "65536");
        (await service.PutAsync("site", large)).IsProblem(413, "body", "SiteBytes");
        (await service.PostAsync("tasks", Nested(33))).IsProblem(422, "body", "Nesting");
        (await service.PostAsync("tasks", Nested(32))).Succeeded();
        (await service.PostAsync("tasks", Nested(2).PadRight(65_536))).Succeeded();

        static string Nested(int depth) =>
            $$"""{"pickup": "pharmacy", "dropoff": "ward-1n5", "extra": {{new string('[', depth - 1)}}{{new string(']', depth - 1)}} }""";
    }

    [Fact]
    public async Task A_site_of_20000_nodes_fits_and_one_past_the_limit_does_not()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);

        (await service.PutAsync("site", Site(20_000, edges: 19_999))).Succeeded();
        (await service.PutAsync("site", Site(50_001, edges: 1))).IsProblem(422, "nodes", "SiteNodes");

        static object Site(int nodes, int edges) => new
        {
            name = "corridor",
            nodes = Enumerable.Range(0, nodes).Select(i => new { id = $"n{i}", floor = "1", x = i, y = 0 }),
            edges = Enumerable.Range(0, edges).Select(i => new { id = $"e{i}", from = $"n{i}", to = $"n{i + 1}", travelSeconds = 1 }),
        };
    }

    [Fact]
    public async Task A_full_service_refuses_only_what_is_new()
    {
        await using var service = await TestService.StartAsync(
            Db.Sqlite, null, "Limits:OpenTasks=1", "Limits:Robots=1", "Limits:RequestsPerSecond=0");
        await service.SubmitAsync("t1");
        await service.RegisterAsync("r1");

        IsTooMany(await service.PostAsync("tasks", Delivery), "tasks", "OpenTasks");
        (await service.PutAsync("robots/r2", new { node = "pharmacy", capacity = 1 })).IsProblem(422, "id", "Robots");
        await service.SubmitAsync("t1");
        await service.RegisterAsync("r1");
        (await service.PostAsync("tasks/t1/cancel")).Succeeded();
        await service.SubmitAsync("t2");
        Assert.Equal(["t1", "t2"], (await service.GetAsync("tasks")).Each("id"));
    }

    [Fact]
    public async Task One_key_past_its_rate_does_not_stop_another()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, "Limits:RequestsPerSecond=2");
        var (busy, quiet) = (await service.BecomeAsync("viewer"), await service.BecomeAsync("viewer"));

        service.Key = busy;
        var answers = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => service.GetAsync("me")));

        IsTooMany(answers.First(answer => answer.Status != 200), "Authorization", "RequestsPerSecond");
        (await service.GetAsync("/health/live")).Succeeded();
        service.Key = quiet;
        (await service.GetAsync("me")).Succeeded();
    }

    [Fact]
    public async Task Writes_past_the_limit_are_refused_while_the_store_is_held_up()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, "Limits:WaitingWrites=2");
        using var released = new ManualResetEventSlim();
        var holdUp = service.Part<FleetStore>().WriteAsync(_ => released.Wait(TimeSpan.FromSeconds(30)));

        var writes = Enumerable.Range(0, 3).Select(_ => service.PostAsync("tasks", Delivery)).ToList();
        IsTooMany(await await Task.WhenAny(writes), "service", "WaitingWrites");
        (await service.GetAsync("robots")).Succeeded();
        released.Set();

        await holdUp;
        Assert.Equal([201, 201, 429], (await Task.WhenAll(writes)).Select(answer => answer.Status).Order());
        await service.SubmitAsync("afterwards");
    }

    private static void IsTooMany(Answer answer, string field, string cause)
    {
        answer.IsProblem(429, field, cause);
        Assert.Equal(TimeSpan.FromSeconds(1), answer.Headers.RetryAfter.Delta);
    }
}
