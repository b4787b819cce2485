using Dispatch.Fleet.Changes;

namespace Dispatch.Fleet.Commands.Housekeeping;

/// <summary>
/// A replica has become the leader. Raising the epoch, which counts leaders, makes the store refuse every earlier leader's writes.
/// </summary>
internal sealed record BeginEpoch : ICommand
{
    public void Apply(FleetDraft draft) => draft.Put(draft.State.Head with { Epoch = draft.State.Head.Epoch + 1 });
}
