using static Dispatch.Service.Tests.Storage.OnPostgres;

namespace Dispatch.Service.Tests.Storage;

/// <summary>A commit lands and its answer is lost. The caller gets 503, and sends the same request to another replica.</summary>
public sealed class LostAnswerTests : IAsyncLifetime
{
    private LossyLink link;
    private TestService unlucky;
    private TestService other;

    public async ValueTask InitializeAsync()
    {
        var database = await PostgresServer.CreateDatabaseAsync();
        link = new LossyLink(database);
        other = await StartAsync(database);
        unlucky = await StartAsync(link.ConnectionString);
    }

    public async ValueTask DisposeAsync()
    {
        await (unlucky?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (other?.DisposeAsync() ?? ValueTask.CompletedTask);
        link?.Dispose();
    }

    [Fact]
    public async Task A_key_is_made_once_with_a_secret_that_works()
    {
        var request = new { id = "desk", role = "ward", subject = "icu" };
        await LoseAnswerAsync(HttpMethod.Post, "keys", request);
        (await other.PostAsync("keys", new { id = "desk", role = "admin" })).IsProblem(409, "id");

        var made = await other.PostAsync("keys", request);

        Assert.Equal(201, made.Status);
        Assert.Equal(["desk"], (await other.GetAsync("keys")).Each("id"));
        (await unlucky.PostAsync("keys", request)).IsProblem(409, "id", "revoke it");
        unlucky.Key = made["key"];
        Assert.Equal("desk", (await unlucky.GetAsync("me"))["name"]);
    }

    [Fact]
    public async Task A_key_that_was_never_marked_as_shown_is_not_replaced_long_after()
    {
        var request = new { id = "desk", role = "viewer" };
        await LoseAnswerAsync(HttpMethod.Post, "keys", request);

        other.Advance(15 * 60);

        (await other.PostAsync("keys", request)).IsProblem(409, "id", "revoke it");
    }

    [Fact]
    public async Task A_key_that_is_safely_stored_is_shown_whatever_becomes_of_the_commit_after()
    {
        link.LoseAnswerTo(commit: 2);

        other.Key = (await unlucky.PostAsync("keys", new { id = "desk", role = "viewer" })).Succeeded()["key"];

        Assert.Contains("is failing", unlucky.Log);
        Assert.Equal("desk", (await other.GetAsync("me"))["name"]);
    }

    [Fact]
    public async Task A_webhook_is_made_once_with_its_secret()
    {
        var request = new { id = "pager", url = "http://127.0.0.1:9/events" };
        await LoseAnswerAsync(HttpMethod.Post, "webhooks", request);

        Assert.StartsWith("whsec_", (await other.PostAsync("webhooks", request)).Succeeded()["secret"]);
        Assert.Equal(["pager"], (await other.GetAsync("webhooks")).Each("id"));
        (await unlucky.PostAsync("webhooks", request)).IsProblem(409, "id");
    }

    [Fact]
    public async Task The_writes_of_a_working_day_succeed_again_and_happen_once()
    {
        var until = unlucky.Now.AddHours(1);
        var zone = (await other.GetAsync("zones")).Each("id")[0];
        (HttpMethod Method, string Path, object Body)[] writes =
        [
            (HttpMethod.Put, "robots/r1", new { node = "pharmacy", capacity = 4 }),
            (HttpMethod.Post, "tasks", Order("t1")),
            (HttpMethod.Post, "task-lists", "id,pickup,dropoff\nt2,pharmacy,ward-1n5\nt3,pharmacy,ward-1n5\nt4,pharmacy,ward-1n5"),
            (HttpMethod.Post, "tasks/t1/reassign", new { robot = "r1" }),
            (HttpMethod.Post, "tasks/t1/pickup", new { robot = "r1" }),
            (HttpMethod.Post, "tasks/t2/pickup", new { robot = "r1" }),
            (HttpMethod.Post, "tasks/t2/relocate", new { node = "f1-c3" }),
            (HttpMethod.Post, "robots/r1/position", new { node = "ward-1n5" }),
            (HttpMethod.Post, "tasks/t1/dropoff", new { robot = "r1" }),
            (HttpMethod.Post, "tasks/t3/cancel", null),
            (HttpMethod.Post, "tasks/t4/delivered-by-hand", null),
            (HttpMethod.Post, "observations", new { zone, blocked = true, observedAt = unlucky.Now }),
            (HttpMethod.Post, $"zones/{zone}/close", new { until, reason = "repairs" }),
            (HttpMethod.Post, $"zones/{zone}/reopen", null),
            (HttpMethod.Post, "robots/r1/out-of-service", null),
            (HttpMethod.Post, "robots/r1/back-in-service", null),
        ];

        foreach (var (method, path, body) in writes)
        {
            await LoseAnswerAsync(method, path, body);
            var landed = await StateAsync();
            (await other.SendAsync(method, path, body)).Succeeded();
            Assert.Equal(landed, await StateAsync());
        }

        Assert.Equal(["delivered", "queued", "cancelled", "delivered"], (await other.GetAsync("tasks")).Each("status"));

        async Task<string> StateAsync()
        {
            var beliefs = string.Join(' ', (await other.GetAsync("zones")).Each("expectedWaitSeconds"));
            return (await other.GetAsync("tasks")).Text + (await other.GetAsync("robots")).Text + beliefs;
        }
    }

    private async Task LoseAnswerAsync(HttpMethod method, string path, object body)
    {
        // Catching up ends in a commit of its own, which is not the one to lose.
        (await unlucky.PutAsync("robots/bystander", new { node = "pharmacy", capacity = 1 })).Succeeded();
        link.LoseAnswerTo(commit: 1);
        (await unlucky.SendAsync(method, path, body)).IsProblem(503, "database", "may or may not have been stored");
    }
}
