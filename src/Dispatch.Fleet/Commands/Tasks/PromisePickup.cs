using Dispatch.Fleet.Changes;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>From now on a robot may pick a load up without being heard to, so no other robot is to be sent for it.</summary>
internal sealed record PromisePickup(string TaskId, string Robot) : ICommand
{
    public void Apply(FleetDraft draft) => draft.Put(draft.RequireTask(TaskId) with { PromisedTo = Robot });
}
