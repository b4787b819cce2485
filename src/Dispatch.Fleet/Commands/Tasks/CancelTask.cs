using Dispatch.Fleet.Changes;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>A task is no longer wanted. A load that has been picked up is brought back to its pickup first.</summary>
internal sealed record CancelTask(string TaskId) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var task = draft.RequireTask(TaskId);

        // This load was cancelled before, and is lying where staff left it. It still has to be fetched and brought back.
        if (task.ToBeReturned && task.Progress.AwaitsPickup)
        {
            return;
        }

        // This robot has been sent for the load, and may pick it up before it hears of the cancellation.
        if (task.PromisedTo is { } robot)
        {
            CancelledPicks.Add(draft, TaskId, robot);
        }

        TaskTransitions.Advance(draft, task, task.Progress.Cancel());
    }
}
