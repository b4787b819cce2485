using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Webhooks;

/// <summary>An admin wants a webhook that is disabled, or that waits to retry, to go on at once from where it stopped.</summary>
internal sealed record EnableWebhook(string Id) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var webhook = draft.State.RequireWebhook(Id);
        if (webhook.DisabledAt is not null || webhook.RetryAt is not null)
        {
            draft.Put(webhook with { DisabledAt = null, RetryAt = null, FailuresInARow = 0 });
            draft.Record(new EventRow("webhook.enabled") { Detail = Id });
        }
    }
}
