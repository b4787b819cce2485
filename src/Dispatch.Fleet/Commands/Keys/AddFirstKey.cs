using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Keys;

/// <summary>The service has started with no admin key configured, and has made one. Nothing changes if an earlier start did so.</summary>
/// <param name="Hash">The hash of the key's secret.</param>
internal sealed record AddFirstKey(string Hash) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        if (draft.State.FindKey(KeyRow.FirstAdminId) is null)
        {
            draft.Put(new KeyRow(KeyRow.FirstAdminId, Hash, draft.Now) { Role = Role.Admin });
        }
    }
}
