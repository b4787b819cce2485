using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Keys;

/// <summary>The service has made an admin key, as none is configured. Nothing changes if an earlier start showed one.</summary>
/// <param name="Hash">The hash of the key's secret.</param>
internal sealed record AddFirstKey(string Hash) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var earlier = draft.State.FindKey(KeyRow.FirstAdminId);
        if (earlier is null)
        {
            var key = new KeyRow(KeyRow.FirstAdminId, Hash, draft.Now) { Role = Role.Admin };
            draft.Put(key with { SecretReplaceableUntil = draft.Now + UnshownSecrets.TimeToRepeat });
        }
        else if (draft.Now < earlier.SecretReplaceableUntil)
        {
            draft.Put(earlier with { Hash = Hash });
        }
    }
}
