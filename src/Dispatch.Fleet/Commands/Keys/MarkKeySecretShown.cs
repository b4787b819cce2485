using Dispatch.Fleet.Changes;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Commands.Keys;

/// <summary>A new key's secret is about to be shown to its maker. From here on, the same request again is refused.</summary>
internal sealed record MarkKeySecretShown(string Id, string Hash) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var key = draft.State.FindKey(Id);
        if (key?.Hash != Hash)
        {
            throw new WrongStateException("id", $"another request has made the key '{Id}' at the same time");
        }

        draft.Put(key with { SecretReplaceableUntil = null });
    }
}
