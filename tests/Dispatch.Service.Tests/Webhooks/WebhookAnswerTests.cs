using Dispatch.Service.Webhooks;
using Microsoft.Extensions.Time.Testing;

namespace Dispatch.Service.Tests;

/// <summary>What a receiver's answer asks for, by Standard Webhooks.</summary>
public class WebhookAnswerTests
{
    [Theory]
    [InlineData(429, "120", 120)]
    [InlineData(503, "Mon, 02 Mar 2026 09:00:00 GMT", 3600)]
    [InlineData(502, "Monday, 02-Mar-26 08:10:00 GMT", 600)]
    [InlineData(504, "9000000", 86_400)]
    [InlineData(500, "60", 60)]
    [InlineData(429, "0", 5)]
    [InlineData(429, "Mon, 02 Mar 2026 07:00:00 GMT", 5)]
    [InlineData(429, "soon", 5)]
    public async Task The_next_attempt_waits_for_Retry_After(int status, string retryAfter, int seconds)
    {
        await using var receiver = await Receiver.StartAsync();
        await using var service = await WebhookSteps.StartLeadingAsync(Db.Sqlite);
        await service.AddWebhookAsync(receiver);
        receiver.Status = _ => status;
        receiver.RetryAfter = retryAfter;
        await service.SubmitAsync("t1");

        var failing = await service.WebhookFailuresAsync(1);
        Assert.Equal(service.Now.AddSeconds(seconds), failing.Time("items.0.retryAt"));

        receiver.Status = _ => 200;
        service.Advance(seconds);
        await service.WebhookFailuresAsync(0);
        Assert.Equal(2, receiver.Requests.Count);
    }

    [Fact]
    public async Task A_pause_outlasts_a_restart_and_an_admin_can_end_it()
    {
        await using var receiver = await Receiver.StartAsync();
        await using var other = await Receiver.StartAsync();
        await using var service = await WebhookSteps.StartLeadingAsync(Db.Sqlite);
        await service.AddWebhookAsync(receiver);
        receiver.Status = _ => 503;
        receiver.RetryAfter = "3600";
        await service.SubmitAsync("t1");
        await service.WebhookFailuresAsync(1);

        await service.RestartAsync();
        await service.AddWebhookAsync(other, "b");
        await service.SubmitAsync("t2");
        await service.AdvanceUntilReceivedAsync(other, 1);
        Assert.Single(receiver.Requests);

        receiver.Status = _ => 200;
        (await service.PostAsync("webhooks/a/enable")).Succeeded();
        await service.EventuallyAsync(() => Task.FromResult(receiver.Requests.Count == 3));
    }

    [Theory]
    [InlineData(Db.Sqlite, false)]
    [InlineData(Db.Sqlite, true)]
    [InlineData(Db.Postgres, true)]
    public async Task Gone_disables_a_webhook_and_enabling_it_loses_no_event(Db db, bool restarts)
    {
        await using var receiver = await Receiver.StartAsync();
        await using var service = await WebhookSteps.StartLeadingAsync(db);
        await service.AddWebhookAsync(receiver);
        receiver.Status = _ => 410;
        await service.SubmitAsync("t1");
        var disabled = await service.WebhookShowsAsync("disabled", "true");
        Assert.Equal(service.Now, disabled.Time("items.0.disabledAt"));
        Assert.Equal("it answered 410", disabled["items.0.lastFailure"]);
        Assert.Null(disabled["items.0.retryAt"]);

        if (restarts)
        {
            await service.RestartAsync();
        }

        service.Advance(2 * 86_400);
        await service.SubmitAsync("t2");
        receiver.Status = _ => 200;
        Assert.Single(receiver.Requests);
        Assert.Equal("false", (await service.PostAsync("webhooks/a/enable"))["disabled"]);

        await service.EventuallyAsync(() => Task.FromResult(receiver.Requests.Count == 3));
        Assert.Equal(["t1", "t1", "t2"], receiver.Requests.Select(request => request.Task));
        (await service.PostAsync("webhooks/a/enable")).Succeeded();
        (await service.PostAsync("webhooks/b/enable")).IsProblem(404, "id");
    }

    [Theory, InlineData(429), InlineData(502), InlineData(504)]
    public async Task After_an_overload_the_backlog_does_not_come_at_once(int status)
    {
        await using var receiver = await Receiver.StartAsync();
        await using var service = await WebhookSteps.StartLeadingAsync(Db.Sqlite);
        await service.AddWebhookAsync(receiver);
        receiver.Status = _ => status;
        await service.SubmitAsync("t1");
        await service.WebhookFailuresAsync(1);

        receiver.Status = _ => 200;
        service.Advance(5);
        await service.WebhookFailuresAsync(0);
        await service.SubmitAsync("t2");
        await service.AdvanceUntilReceivedAsync(receiver, 3);

        var sentAt = receiver.Requests.Select(request => long.Parse(request.Headers["webhook-timestamp"], null)).ToList();
        Assert.True(sentAt[2] > sentAt[1]);
    }

    [Fact]
    public async Task The_gaps_after_an_overload_halve_until_there_is_none()
    {
        var clock = new FakeTimeProvider();
        var throttle = new Throttle(clock);
        throttle.SlowDown();

        foreach (var milliseconds in new[] { 1000, 500, 250, 125, 62 })
        {
            var waiting = throttle.WaitBeforeNextEventAsync(CancellationToken.None);
            Assert.False(waiting.IsCompleted);
            clock.Advance(TimeSpan.FromMilliseconds(milliseconds + 1));
            await waiting;
        }

        Assert.True(throttle.WaitBeforeNextEventAsync(CancellationToken.None).IsCompleted);
    }
}
