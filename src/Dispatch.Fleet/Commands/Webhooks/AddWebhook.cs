using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Commands.Webhooks;

/// <summary>An admin has made a webhook, which is to be sent the events from now on.</summary>
/// <param name="Types">The beginnings of the event types that the receiver wants, with commas between.</param>
internal sealed record AddWebhook(string Id, string Url, string Secret, string Types) : ICommand
{
    private const int MaxWebhooks = 100;

    public void Apply(FleetDraft draft)
    {
        var earlier = draft.State.Webhooks.GetValueOrDefault(Id);
        if (earlier is not null && RepeatsUnansweredRequestFor(earlier, draft.Now))
        {
            draft.Record(new EventRow("webhook.created") { Detail = $"{Id}: a new secret, since the first was never shown" });
            draft.Put(earlier with { Secret = Secret });
            return;
        }

        if (earlier is { Removed: false })
        {
            throw new WrongStateException("id", $"there is already a webhook '{Id}': delete it first");
        }

        if (draft.State.Webhooks.Values.Count(other => !other.Removed) >= MaxWebhooks)
        {
            throw new InvalidInputException("webhooks", $"there can be at most {MaxWebhooks}: delete one first");
        }

        draft.Record(new EventRow("webhook.created") { Detail = Id });
        draft.Put(new WebhookRow(Id, Url, Secret, Types)
        {
            // A webhook that was deleted has left a row with this id, which is to be replaced.
            Revision = earlier?.Revision ?? 0,
            DeliveredThrough = draft.State.Head.LastNumber,
            SecretReplaceableUntil = draft.Now + UnshownSecrets.TimeToRepeat,
        });
    }

    private bool RepeatsUnansweredRequestFor(WebhookRow webhook, DateTimeOffset now) =>
        now < webhook.SecretReplaceableUntil && !webhook.Removed && webhook.Url == Url && webhook.Types == Types;
}
