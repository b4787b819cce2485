using Dispatch.Fleet.Commands.Webhooks;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Events;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Webhooks;

/// <summary>
/// Sends events to one webhook, in order, with retries. Its position, the number of the last event that it is done with, is committed after
/// each page of events and each failure.
/// </summary>
internal sealed partial class WebhookWorker(
    WebhookRow webhook, EventFeed feed, WebhookSender sender, FleetStore store, TimeProvider clock, ILogger logger)
{
    private const int AttemptsBeforeGivingUp = 8;

    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan MaxPause = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan MaxEventAge = TimeSpan.FromDays(1);

    private readonly EventTypeFilter types = EventTypeFilter.Parse(webhook.Types);
    private long position = webhook.DeliveredThrough;

    // Only a success resets this, so it runs on from an event that was given up to the next.
    private int failuresInARow = webhook.FailuresInARow;

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await feed.WaitAsync(position, cancellation);
                var page = await feed.ReadAfterAsync(position, cancellation);
                await DeliverPageAsync(page, cancellation);
            }
            catch (Exception failure) when (failure is not DeposedException && !cancellation.IsCancellationRequested)
            {
                LogInterrupted(webhook.Id, failure.GetBaseException().Message);
                await Task.Delay(FirstPause, clock, cancellation);
            }
        }
    }

    private static TimeSpan PauseAfter(TimeSpan lastPause) => TimeSpan.FromTicks(Math.Min(2 * lastPause.Ticks, MaxPause.Ticks));

    private async Task DeliverPageAsync(EventPage page, CancellationToken cancellation)
    {
        foreach (var row in page.Events.Where(IsToBeSent))
        {
            await DeliverEventAsync(row, cancellation);
        }

        position = page.NextPosition;
        var skipped = page.HasGap ? $"events up to {position} were deleted before they were sent" : null;
        await SaveProgressAsync(skipped: skipped);
    }

    // Giving an event up makes a "skipped" event. If that were sent, a receiver that refuses everything would never run out of them.
    private bool IsToBeSent(EventRow row) => row.Type != SaveWebhookProgress.SkippedEventType && types.Matches(row);

    /// <summary>Returns once the receiver has taken the event, or it has been given up.</summary>
    private async Task DeliverEventAsync(EventRow row, CancellationToken cancellation)
    {
        var refusals = 0;
        for (var pause = FirstPause; ; pause = PauseAfter(pause))
        {
            var failure = await sender.SendAsync(webhook, row, cancellation);
            if (failure is null)
            {
                position = row.Number;
                failuresInARow = 0;
                return;
            }

            CountFailure(failure);
            if (failure.IsRefusal)
            {
                refusals++;
            }

            if (ShouldGiveUp(row, refusals))
            {
                position = row.Number;
                await SaveProgressAsync(failure.Cause, skipped: $"event {position} was given up, as {failure.Cause}");
                return;
            }

            await WaitToRetryAsync(failure, pause, cancellation);
        }
    }

    private void CountFailure(DeliveryFailure failure)
    {
        failuresInARow++;
        if (failuresInARow == 1)
        {
            LogFailing(webhook.Id, failure.Cause);
        }
    }

    /// <summary>An event is given up if the receiver keeps refusing it, or if it has grown old while the receiver keeps failing.</summary>
    private bool ShouldGiveUp(EventRow row, int refusals)
    {
        if (refusals == AttemptsBeforeGivingUp)
        {
            return true;
        }

        return failuresInARow >= AttemptsBeforeGivingUp && clock.GetUtcNow() - row.At > MaxEventAge;
    }

    private async Task WaitToRetryAsync(DeliveryFailure failure, TimeSpan pause, CancellationToken cancellation)
    {
        var retryAt = (clock.GetUtcNow() + pause).ToStoredPrecision();

        // The pause starts before the commit, so that it ends at the time that is stored.
        var pausing = Task.Delay(pause, clock, cancellation);
        var saving = SaveProgressAsync(failure.Cause, retryAt);
        await Task.WhenAll(pausing, saving);
    }

    private async Task SaveProgressAsync(string? failure = null, DateTimeOffset? retryAt = null, string? skipped = null)
    {
        var progress = new SaveWebhookProgress(webhook.Id, webhook.Secret, position, failuresInARow)
        {
            Failure = failure,
            RetryAt = retryAt,
            Skipped = skipped,
        };
        await store.ExecuteAsLeaderAsync(progress);
    }

    [LoggerMessage(LogLevel.Warning, "Webhook {Webhook} is failing, and will be tried again: {Cause:l}", EventName = "Failing")]
    private partial void LogFailing(string webhook, string cause);

    [LoggerMessage(LogLevel.Warning, "Delivery to webhook {Webhook} was interrupted, and will go on: {Cause}", EventName = "Interrupted")]
    private partial void LogInterrupted(string webhook, string cause);
}
