using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.Commands.Webhooks;

/// <summary>Stores how far a webhook has come through the events, and why its last attempt failed if it did.</summary>
/// <param name="Secret">Tells the webhook from a later one with the same id, which this progress is not about.</param>
/// <param name="DeliveredThrough">The number of the last event that has been sent, passed over or given up.</param>
internal sealed record SaveWebhookProgress(string Id, string Secret, long DeliveredThrough, int FailuresInARow) : ICommand
{
    public const string SkippedEventType = "webhook.skipped";

    /// <summary>Why the last attempt failed, if it did.</summary>
    public string? Failure { get; init; }

    public DateTimeOffset? RetryAt { get; init; }

    /// <summary>Which events will never be sent, and why, if there are any.</summary>
    public string? Skipped { get; init; }

    /// <summary>The receiver wants no more events, until an admin enables the webhook again.</summary>
    public bool Disables { get; init; }

    public void Apply(FleetDraft draft)
    {
        var webhook = draft.State.Webhooks.GetValueOrDefault(Id);
        if (webhook is null || webhook.Secret != Secret)
        {
            return;
        }

        var disabledAt = webhook.DisabledAt;
        if (Disables && disabledAt is null)
        {
            disabledAt = draft.Now;
            draft.Record(new EventRow("webhook.disabled") { Detail = $"{Id}: {Failure}" });
        }

        // Progress alone records no event, or each delivery would call for another.
        draft.PutIfChanged(webhook, webhook with
        {
            DeliveredThrough = DeliveredThrough,
            FailuresInARow = FailuresInARow,
            RetryAt = RetryAt,
            DisabledAt = disabledAt,
            LastFailure = Failure ?? webhook.LastFailure,
        });
        if (Skipped is not null)
        {
            draft.Record(new EventRow(SkippedEventType) { Detail = $"{Id}: {Skipped}" });
        }
    }
}
