using Dispatch.Fleet.Commands.Webhooks;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Webhooks;

/// <summary>How far one webhook's worker has come, and the stored pauses that it keeps: until a retry, or until it is enabled.</summary>
internal sealed class WebhookProgress(WebhookRow webhook, FleetStore store, TimeProvider clock)
{
    /// <summary>The number of the last event that the webhook is done with.</summary>
    public long Position { get; set; } = webhook.DeliveredThrough;

    /// <summary>This runs on from an event that was given up to the next.</summary>
    public int FailuresInARow { get; set; } = webhook.FailuresInARow;

    private WebhookRow? Stored => store.State.Webhooks.GetValueOrDefault(webhook.Id);

    public Task SaveAsync(string? failure = null, string? skipped = null) =>
        store.ExecuteAsLeaderAsync(ToCommand() with { Failure = failure, Skipped = skipped });

    /// <summary>Stores the failure, and returns when the pause is over or an admin has cut it short.</summary>
    public async Task PauseAsync(string failure, TimeSpan pause, CancellationToken cancellation)
    {
        var retryAt = (clock.GetUtcNow() + pause).ToStoredPrecision();

        // The pause starts before the commit, so that it ends at the time that is stored.
        using var timer = new CancellationTokenSource(pause, clock);
        await store.ExecuteAsLeaderAsync(ToCommand() with { Failure = failure, RetryAt = retryAt });
        await WaitOutPauseAsync(timer.Token, cancellation);
    }

    /// <summary>Disables the webhook, and returns when an admin has enabled it again.</summary>
    public async Task DisableAsync(string failure, CancellationToken cancellation)
    {
        await store.ExecuteAsLeaderAsync(ToCommand() with { Failure = failure, Disables = true });
        await WaitOutPauseAsync(timeIsUp: CancellationToken.None, cancellation);
    }

    /// <summary>Waits out a pause that was stored earlier, as by another leader.</summary>
    public async Task FinishStoredPauseAsync(CancellationToken cancellation)
    {
        var stored = Stored;
        var timeLeft = stored?.RetryAt - clock.GetUtcNow();
        if (stored?.DisabledAt is not null)
        {
            await WaitOutPauseAsync(timeIsUp: CancellationToken.None, cancellation);
        }
        else if (timeLeft > TimeSpan.Zero)
        {
            using var timer = new CancellationTokenSource(timeLeft.Value, clock);
            await WaitOutPauseAsync(timer.Token, cancellation);
        }
    }

    private SaveWebhookProgress ToCommand() => new(webhook.Id, webhook.Secret, Position, FailuresInARow);

    /// <summary>An admin who enables the webhook cuts the pause short, and its failures are then counted afresh.</summary>
    private async Task WaitOutPauseAsync(CancellationToken timeIsUp, CancellationToken cancellation)
    {
        var enabled = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var stopWaiting = CancellationTokenSource.CreateLinkedTokenSource(timeIsUp, cancellation);
        store.Committed += SignalIfEnabled;
        SignalIfEnabled([]);
        await enabled.Task.WaitAsync(stopWaiting.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        store.Committed -= SignalIfEnabled;

        cancellation.ThrowIfCancellationRequested();
        if (enabled.Task.IsCompleted)
        {
            FailuresInARow = 0;
        }

        void SignalIfEnabled(IReadOnlyList<Row> committed)
        {
            // A webhook that was made anew under the same id has another secret, and another worker.
            if (Stored is { DisabledAt: null, RetryAt: null } stored && stored.Secret == webhook.Secret)
            {
                enabled.TrySetResult();
            }
        }
    }
}
