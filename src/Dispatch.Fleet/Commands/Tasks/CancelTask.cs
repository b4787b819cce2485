using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>A task is no longer wanted. A load that has been picked up is brought back to its pickup first.</summary>
internal sealed record CancelTask(string TaskId) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var task = draft.RequireTask(TaskId);

        // This load is lying where staff left it. It still has to be fetched, and is then brought back.
        if (task.Progress.AwaitsPickup && task.Origin() != task.Pickup)
        {
            MarkToBeReturned(draft, task);
            return;
        }

        // This robot has been sent for the load, and may pick it up before it hears of the cancellation.
        if (task.PromisedTo is { } robot)
        {
            CancelledPicks.Add(draft, TaskId, robot);
        }

        TaskTransitions.Advance(draft, task, task.Progress.Cancel());
    }

    private static void MarkToBeReturned(FleetDraft draft, TaskRow task)
    {
        if (!task.ToBeReturned)
        {
            draft.Put(task with { ToBeReturned = true, HoldReason = null });
            draft.Record(new EventRow("task.toBeReturned") { Task = task.Id, Node = task.Origin() });
        }
    }
}
