using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.Commands.Webhooks;

/// <summary>A webhook's secret has been encrypted with the operator's present key. The secret itself is the same.</summary>
/// <param name="StoredBefore">Tells the webhook from a later one with the same id, whose secret this is not.</param>
internal sealed record EncryptWebhookSecret(string Id, string StoredBefore, string Encrypted) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var webhook = draft.State.Webhooks.GetValueOrDefault(Id);
        if (webhook?.Secret == StoredBefore)
        {
            draft.Put(webhook with { Secret = Encrypted });
            draft.Record(new EventRow("webhook.encrypted") { Detail = Id });
        }
    }
}
