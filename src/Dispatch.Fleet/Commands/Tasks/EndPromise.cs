using Dispatch.Fleet.Changes;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>A robot that was promised a pickup has not made it, and is no longer about to.</summary>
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

        // Staff may have pinned the task to another robot meanwhile. The pin has been waiting for the promise to end.
        if (task.IsPinnedToOtherThan(task.Robot))
        {
            TaskTransitions.Requeue(draft, task);
        }
    }
}
