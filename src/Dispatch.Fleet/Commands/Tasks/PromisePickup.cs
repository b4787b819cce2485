using Dispatch.Fleet.Changes;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>
/// A robot has been told to pick a load up, and may do so before its report arrives. So the task is promised to it: no other robot is sent
/// for the load until the outcome is known.
/// </summary>
internal sealed record PromisePickup(string TaskId, string Robot) : ICommand
{
    public void Apply(FleetDraft draft) => draft.Put(draft.RequireTask(TaskId) with { PromisedTo = Robot });
}
