using Dispatch.Fleet;
using Dispatch.Fleet.Commands.Webhooks;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Events;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Webhooks;

/// <summary>Takes one receiver through the events, in order. Its place is committed after each page and each failure.</summary>
internal sealed partial class WebhookCourier(
    WebhookRow webhook, EventFeed feed, WebhookSender sender, FleetStore store, TimeProvider clock, ILogger logger)
{
    private const int LeastAttempts = 8;

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan LongestOutage = TimeSpan.FromDays(1);

    private readonly TypeFilter types = TypeFilter.Parse(webhook.Types);
    private long position = webhook.DeliveredThrough;
    private int failuresInARow = webhook.FailuresInARow;

    private SaveWebhookProgress Progress => new(webhook.Id, webhook.Secret, position, failuresInARow);

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await feed.WaitAsync(position, cancellation);
                await DeliverAsync(await feed.ReadAfterAsync(position, cancellation), cancellation);
            }
            catch (Exception failure) when (failure is not DeposedException && !cancellation.IsCancellationRequested)
            {
                Interrupted(webhook.Id, failure.GetBaseException().Message);
                await Task.Delay(FirstPause, clock, cancellation);
            }
        }
    }

    private async Task DeliverAsync(EventPage page, CancellationToken cancellation)
    {
        // News of a skip is not sent, or a receiver that refuses everything would feed itself for ever.
        foreach (var happening in page.Events.Where(row => row.Type != SaveWebhookProgress.SkippedEventType && types.Matches(row)))
        {
            await DeliverAsync(happening, cancellation);
        }

        position = page.Through;
        await SaveAsync(Progress with { Skipped = page.HasGap ? $"events up to {position} were deleted before they were sent" : null });
    }

    private async Task DeliverAsync(EventRow happening, CancellationToken cancellation)
    {
        var (pause, refusals) = (FirstPause, 0);
        while (await sender.SendAsync(webhook, happening, cancellation) is { } failure)
        {
            if (++failuresInARow == 1)
            {
                Failing(webhook.Id, failure.Cause);
            }

            refusals += failure.IsRefusal ? 1 : 0;
            if (refusals == LeastAttempts || (failuresInARow >= LeastAttempts && clock.GetUtcNow() - happening.At > LongestOutage))
            {
                position = happening.Number;
                await SaveAsync(Progress with { Failure = failure.Cause, Skipped = $"event {position} was given up, as {failure.Cause}" });
                return;
            }

            var retryAt = (clock.GetUtcNow() + pause).ToStoredPrecision();
            await Task.WhenAll(
                Task.Delay(pause, clock, cancellation), SaveAsync(Progress with { Failure = failure.Cause, RetryAt = retryAt }));
            pause = pause * 2 < LongestPause ? pause * 2 : LongestPause;
        }

        (position, failuresInARow) = (happening.Number, 0);
    }

    private Task<FleetChange> SaveAsync(SaveWebhookProgress progress) => store.ExecuteAsLeaderAsync(progress);

    [LoggerMessage(LogLevel.Warning, "Webhook {Webhook} is failing, and will be tried again: {Cause:l}")]
    private partial void Failing(string webhook, string cause);

    [LoggerMessage(LogLevel.Warning, "Delivery to webhook {Webhook} was interrupted, and will go on: {Cause}")]
    private partial void Interrupted(string webhook, string cause);
}
