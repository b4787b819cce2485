using Dispatch.Service.Storage;
using Dispatch.Service.Webhooks;

namespace Dispatch.Service.Tests;

public class WebhookTests
{
    [Fact]
    public void The_signature_matches_the_published_vector() => Assert.Equal(
        "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=",
        WebhookSignature.Of("whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw", "msg_p5jXN8AQM9LWM0D4loKWxJek",
            "1614265330", """{"test": 2432232314}"""));

    [Theory, ClassData<BothDatabases>]
    public async Task Events_arrive_signed_and_in_order_across_an_outage_and_a_restart(Db db)
    {
        await using var receiver = await Receiver.StartAsync();
        await using var service = await WebhookSteps.StartLeadingAsync(db);
        var secret = (await service.AddWebhookAsync(receiver))["secret"];
        receiver.Status = _ => 503;
        await service.SubmitAsync("t1");
        await service.SubmitAsync("t2");
        await service.WebhookFailuresAsync(1);
        await service.StopAsync();
        service.Advance(5);
        await service.RestartAsync();
        var failing = await service.WebhookFailuresAsync(2);
        Assert.Equal("it answered 503", failing["items.0.lastFailure"]);

        receiver.Status = _ => 200;
        service.Advance(5);
        await service.WebhookFailuresAsync(0);

        Assert.Equal(["t1", "t1", "t1", "t2"], receiver.Requests.Select(request => request.Task));
        Assert.Equal(2, receiver.Requests.DistinctBy(request => request.Headers["webhook-id"]).Count());
        Assert.All(receiver.Requests, request => Assert.Equal(
            WebhookSignature.Of(secret, request.Headers["webhook-id"], request.Headers["webhook-timestamp"], request.Body),
            request.Headers["webhook-signature"]));
        Assert.DoesNotContain("whsec_", failing.Text + service.Log, StringComparison.Ordinal);
    }

    [Theory, InlineData(400), InlineData(500), InlineData(307)]
    public async Task A_refused_event_is_given_up_after_growing_pauses_and_no_redirect_is_followed(int status)
    {
        await using var receiver = await Receiver.StartAsync();
        await using var service = await WebhookSteps.StartLeadingAsync(Db.Sqlite);
        await service.AddWebhookAsync(receiver);
        using var skips = await EventReader.OpenAsync(service, "?type=webhook.skipped");
        receiver.Status = request => request.Task == "bad" ? status : 200;
        await service.SubmitAsync("bad");
        await service.SubmitAsync("good");

        foreach (var (index, seconds) in Enumerable.Range(0, 7).Select(i => Math.Min(5 << i, 300)).Index())
        {
            Assert.Equal(service.Now.AddSeconds(seconds), (await service.WebhookFailuresAsync(index + 1)).Time("items.0.retryAt"));
            service.Advance(seconds);
        }

        await service.WebhookFailuresAsync(0);
        Assert.Equal([.. Enumerable.Repeat("bad", 8), "good"], receiver.Requests.Select(request => request.Task));
        Assert.All(receiver.Requests, request => Assert.Equal("/", request.Path));
        Assert.Contains($"answered {status}", (string)(await skips.NextAsync())["data"]["detail"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_event_is_given_up_after_a_days_outage_and_that_news_is_not_sent()
    {
        await using var receiver = await Receiver.StartAsync();
        await using var service = await WebhookSteps.StartLeadingAsync(Db.Sqlite);
        (await service.PostAsync("webhooks", new { id = "a", url = receiver.Url })).Succeeded();
        receiver.Status = _ => 503;
        await service.SubmitAsync("t1");
        for (var failures = 1; failures <= 12; failures++)
        {
            await service.WebhookFailuresAsync(failures);
            service.Advance(failures < 12 ? 300 : 86_400);
        }

        var store = service.Part<FleetStore>();
        receiver.Status = request => request.Task == "t1" && request.Body.Contains("task.queued", StringComparison.Ordinal) ? 503 : 200;
        await service.EventuallyAsync(() =>
        {
            service.Advance(1);
            return Task.FromResult(store.State.Webhooks["a"].DeliveredThrough == store.State.Head.LastNumber);
        });
        Assert.DoesNotContain(receiver.Requests, request => request.Body.Contains("webhook.skipped", StringComparison.Ordinal));
        Assert.Contains("was given up", service.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_silent_receiver_holds_up_no_other_and_a_deleted_one_is_replaced()
    {
        await using var silent = await Receiver.StartAsync();
        await using var lively = await Receiver.StartAsync();
        await using var service = await WebhookSteps.StartLeadingAsync(Db.Sqlite, "WebhookTimeoutSeconds=300");
        silent.Status = _ => Receiver.NoAnswer;
        await service.AddWebhookAsync(silent);
        await service.AddWebhookAsync(lively, "b");
        await service.SubmitAsync("t1");
        await service.EventuallyAsync(() => Task.FromResult(silent.Requests.Count == 1 && lively.Requests.Count == 1));

        (await service.SendAsync(HttpMethod.Delete, "webhooks/a")).Succeeded();
        (await service.SendAsync(HttpMethod.Delete, "webhooks/a")).IsProblem(404, "id");
        await service.AddWebhookAsync(lively);
        await service.SubmitAsync("t2");
        await service.EventuallyAsync(() => Task.FromResult(lively.Requests.Count == 3));
        Assert.Equal(["t1", "t2", "t2"], lively.Requests.Select(request => request.Task));
        Assert.Single(silent.Requests);
    }

    [Fact]
    public async Task An_attempt_has_a_time_limit()
    {
        await using var receiver = await Receiver.StartAsync();
        await using var service = await WebhookSteps.StartLeadingAsync(Db.Sqlite, "WebhookTimeoutSeconds=0.1");
        receiver.Status = _ => Receiver.NoAnswer;
        await service.AddWebhookAsync(receiver);
        await service.SubmitAsync("t1");
        Assert.Equal("it did not answer in time", (await service.WebhookFailuresAsync(1))["items.0.lastFailure"]);
    }

    [Fact]
    public async Task Bad_requests_name_their_field()
    {
        await using var receiver = await Receiver.StartAsync();
        await using var service = await TestService.StartAsync(Db.Sqlite);
        foreach (var url in new[] { "", "/hook", receiver.Url.Replace("http", "ftp"), receiver.Url.Replace("//", "//me:secret@") })
        {
            (await service.PostAsync("webhooks", new { url })).IsProblem(422, "url");
        }

        (await service.PostAsync("webhooks", $$"""{ "url": "{{receiver.Url}}", "types": ["a,b"] }""")).IsProblem(422, "types");
        await service.AddWebhookAsync(receiver);
        (await service.PostAsync("webhooks", new { id = "a", url = receiver.Url })).IsProblem(409, "id");
    }
}
