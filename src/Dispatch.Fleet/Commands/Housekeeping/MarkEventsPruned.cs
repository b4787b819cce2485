using Dispatch.Fleet.Changes;

namespace Dispatch.Fleet.Commands.Housekeeping;

/// <summary>
/// Old events, up to a number, are about to be deleted. The number is stored so that a reader who is behind it can be told of the gap.
/// </summary>
internal sealed record MarkEventsPruned(long ThroughNumber) : ICommand
{
    public void Apply(FleetDraft draft) => draft.Put(draft.State.Head with { PrunedThrough = ThroughNumber });
}
