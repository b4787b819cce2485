using Dispatch.Fleet.Changes;

namespace Dispatch.Fleet.Commands.Housekeeping;

/// <summary>Another replica leads from now on.</summary>
internal sealed record BeginEpoch : ICommand
{
    public void Apply(FleetDraft draft) => draft.Put(draft.State.Head with { Epoch = draft.State.Head.Epoch + 1 });
}
