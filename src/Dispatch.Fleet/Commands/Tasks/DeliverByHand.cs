using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>Staff have carried a load to its dropoff themselves.</summary>
internal sealed record DeliverByHand(string TaskId) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var task = draft.RequireTask(TaskId);
        if (!task.Progress.IsFinished)
        {
            draft.Record(new EventRow("task.deliveredByHand") { Task = TaskId, Node = task.Dropoff });
        }

        TaskTransitions.AdvanceByHand(draft, task, task.Progress.DeliverByHand(), task.Dropoff);
    }
}
