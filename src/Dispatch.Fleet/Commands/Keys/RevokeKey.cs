using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Keys;

/// <summary>An admin has revoked an API key.</summary>
internal sealed record RevokeKey(string Id) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var key = draft.State.FindKey(Id) ?? throw new NotFoundException("id", $"there is no key '{Id}'");
        if (key.RevokedAt is null)
        {
            draft.Put(key with { RevokedAt = draft.Now });
            draft.Record(new EventRow("key.revoked") { Detail = Id });
        }
    }
}
