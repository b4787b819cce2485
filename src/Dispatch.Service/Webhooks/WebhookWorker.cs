using Dispatch.Fleet.Commands.Webhooks;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Events;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Webhooks;

/// <summary>Sends events to one webhook, in order, with retries. Progress is committed after each page and each failure.</summary>
internal sealed partial class WebhookWorker(
    WebhookRow webhook, EventFeed feed, WebhookSender sender, StoredSecrets secrets, FleetStore store, TimeProvider clock, ILogger logger)
{
    // This is real time, even where a test fakes the clock.
    private static readonly TimeSpan PauseUntilShown = TimeSpan.FromMilliseconds(100);

    private readonly EventTypeFilter types = EventTypeFilter.Parse(webhook.Types);
    private readonly WebhookProgress progress = new(webhook, store, clock);
    private readonly Throttle throttle = new(clock);

    public async Task RunAsync(CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await WorkAsync(cancellation);
                return;
            }
            catch (Exception failure) when (failure is not DeposedException && !cancellation.IsCancellationRequested)
            {
                LogInterrupted(webhook.Id, failure.GetBaseException().Message);
                await Task.Delay(RetryPolicy.FirstPause, clock, cancellation);
            }
        }
    }

    /// <summary>Returns only if there is nothing more that this worker can do.</summary>
    private async Task WorkAsync(CancellationToken cancellation)
    {
        if (!secrets.TryRead(webhook, out var secret, out var fault))
        {
            // The position stays, so a leader that has the key goes on from here.
            LogSecretUnreadable(webhook.Id, fault);
            progress.FailuresInARow = Math.Max(progress.FailuresInARow, 1);
            await progress.SaveAsync(fault);
            return;
        }

        if (secrets.NeedsEncrypting(webhook))
        {
            await WaitUntilShownAsync(cancellation);

            // The new stored secret gets a worker of its own.
            await store.ExecuteAsLeaderAsync(new EncryptWebhookSecret(webhook.Id, webhook.Secret, secrets.ToStored(secret, webhook.Id)));
            return;
        }

        await progress.FinishStoredPauseAsync(cancellation);
        await EndFailureForLackOfKeyAsync();
        while (true)
        {
            await feed.WaitAsync(progress.Position, cancellation);
            var page = await feed.ReadAfterAsync(progress.Position, cancellation);
            await DeliverPageAsync(page, secret, cancellation);
        }
    }

    /// <summary>The request that makes a webhook knows it by its stored secret, which must not change before that request ends.</summary>
    private async Task WaitUntilShownAsync(CancellationToken cancellation)
    {
        while (clock.GetUtcNow() < store.State.Webhooks.GetValueOrDefault(webhook.Id)?.SecretReplaceableUntil)
        {
            await Task.Delay(PauseUntilShown, cancellation);
        }
    }

    private async Task EndFailureForLackOfKeyAsync()
    {
        var lackedKey = webhook.LastFailure?.StartsWith(StoredSecrets.FaultStart, StringComparison.Ordinal) == true;
        if (lackedKey && progress.FailuresInARow > 0)
        {
            progress.FailuresInARow = 0;
            await progress.SaveAsync();
        }
    }

    private async Task DeliverPageAsync(EventPage page, string secret, CancellationToken cancellation)
    {
        foreach (var row in page.Events.Where(IsToBeSent))
        {
            await throttle.WaitBeforeNextEventAsync(cancellation);
            await DeliverEventAsync(row, secret, cancellation);
        }

        progress.Position = page.NextPosition;
        var skipped = page.HasGap ? $"events up to {progress.Position} were deleted before they were sent" : null;
        await progress.SaveAsync(skipped: skipped);
    }

    // Giving an event up makes a "skipped" event. If that were sent, a receiver that refuses everything would never run out of them.
    private bool IsToBeSent(EventRow row) => row.Type != SaveWebhookProgress.SkippedEventType && types.Matches(row);

    /// <summary>Returns once the receiver has taken the event, or it has been given up.</summary>
    private async Task DeliverEventAsync(EventRow row, string secret, CancellationToken cancellation)
    {
        var retries = new RetryPolicy(row);
        while (await sender.SendAsync(webhook.Url, secret, row, cancellation) is { } failure)
        {
            progress.FailuresInARow++;
            if (failure.Kind == FailureKind.Gone)
            {
                LogDisabled(webhook.Id, failure.Cause);
                await progress.DisableAsync(failure.Cause, cancellation);
                retries = new RetryPolicy(row);
                continue;
            }

            if (progress.FailuresInARow == 1)
            {
                LogFailing(webhook.Id, failure.Cause);
            }

            if (failure.Kind == FailureKind.Overloaded)
            {
                throttle.SlowDown();
            }

            var pause = retries.CountFailure(failure);
            if (retries.ShouldGiveUp(progress.FailuresInARow, clock.GetUtcNow()))
            {
                await GiveUpAsync(row, failure, cancellation);
                return;
            }

            await progress.PauseAsync(failure.Cause, pause, cancellation);
        }

        progress.Position = row.Number;
        progress.FailuresInARow = 0;
    }

    private async Task GiveUpAsync(EventRow row, DeliveryFailure failure, CancellationToken cancellation)
    {
        progress.Position = row.Number;
        await progress.SaveAsync(failure.Cause, skipped: $"event {row.Number} was given up, as {failure.Cause}");

        // The receiver's wish to be left alone holds for the next event too.
        if (failure.RetryAfter > TimeSpan.Zero)
        {
            await progress.PauseAsync(failure.Cause, failure.RetryAfter, cancellation);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Webhook {Webhook} is failing, and will be tried again: {Cause:l}", EventName = "Failing")]
    private partial void LogFailing(string webhook, string cause);

    [LoggerMessage(LogLevel.Warning, "Webhook {Webhook} is disabled until an admin enables it: {Cause:l}", EventName = "Disabled")]
    private partial void LogDisabled(string webhook, string cause);

    [LoggerMessage(LogLevel.Error, "Events for webhook {Webhook} are held back, as {Cause:l}", EventName = "SecretUnreadable")]
    private partial void LogSecretUnreadable(string webhook, string cause);

    [LoggerMessage(LogLevel.Warning, "Delivery to webhook {Webhook} was interrupted, and will go on: {Cause}", EventName = "Interrupted")]
    private partial void LogInterrupted(string webhook, string cause);
}
