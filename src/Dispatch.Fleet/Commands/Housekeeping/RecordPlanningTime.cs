using Dispatch.Fleet.Changes;

namespace Dispatch.Fleet.Commands.Housekeeping;

/// <summary>A planning round has succeeded. Its time is stored so that every replica can tell whether any of them is planning.</summary>
internal sealed record RecordPlanningTime : ICommand
{
    public void Apply(FleetDraft draft) => draft.Put(draft.State.Head with { PlannedAt = draft.Now });
}
