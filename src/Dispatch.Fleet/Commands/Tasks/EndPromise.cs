using Dispatch.Fleet.Changes;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>
/// A robot that was sent for a load is known not to have picked it up, and is no longer about to. That ends the promise, which kept every
/// other robot from being sent for the load.
/// </summary>
internal sealed record EndPromise(string TaskId, string Robot) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var task = draft.State.FindOpenTask(TaskId);
        if (task is null || task.PromisedTo != Robot)
        {
            return;
        }

        task = draft.Put(task with { PromisedTo = null });

        // Staff may have chosen another robot for the task meanwhile, which could not take effect until now.
        if (task.IsPinnedToOtherThan(task.Robot))
        {
            TaskTransitions.Requeue(draft, task);
        }
    }
}
