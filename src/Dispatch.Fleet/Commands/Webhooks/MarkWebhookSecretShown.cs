using Dispatch.Fleet.Changes;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Commands.Webhooks;

/// <summary>A new webhook's secret is about to be shown to its maker. From here on, the same request again is refused.</summary>
/// <param name="Secret">In the form in which it is stored.</param>
internal sealed record MarkWebhookSecretShown(string Id, string Secret) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var webhook = draft.State.Webhooks.GetValueOrDefault(Id);
        if (webhook?.Secret != Secret)
        {
            throw new WrongStateException("id", $"another request has made the webhook '{Id}' at the same time");
        }

        draft.Put(webhook with { SecretReplaceableUntil = null });
    }
}
