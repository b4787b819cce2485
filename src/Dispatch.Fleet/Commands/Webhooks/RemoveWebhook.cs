using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Webhooks;

/// <summary>An admin has deleted a webhook. Its address and its secret are forgotten.</summary>
internal sealed record RemoveWebhook(string Id) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var webhook = draft.State.RequireWebhook(Id);
        draft.Put(webhook with { Removed = true, Url = "", Secret = "" });
        draft.Record(new EventRow("webhook.deleted") { Detail = Id });
    }
}
