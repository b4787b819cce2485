using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rounds;

/// <summary>A plan leaves tasks out. They go back to the queue, unless their load is on board, and the reason is stored.</summary>
/// <param name="Graph">The site that the plan is for.</param>
internal sealed record StoreHolds(SiteGraph Graph, IReadOnlyList<HeldTask> Held) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        // The site has changed during planning, which has called for another plan.
        if (draft.State.Graph != Graph)
        {
            return;
        }

        draft.IsPartOfRound = true;
        LeaveOut(draft, Held);
    }

    public static void LeaveOut(FleetDraft draft, IReadOnlyList<HeldTask> holds)
    {
        foreach (var held in holds)
        {
            if (draft.State.FindOpenTask(held.Delivery.Id) is { } task)
            {
                LeaveOut(draft, task, held.Reason);
            }
        }
    }

    private static void LeaveOut(FleetDraft draft, TaskRow task, HoldReason reason)
    {
        task = TaskTransitions.Requeue(draft, task);

        // Stranded is the only reason for a load on board, and applies to no other. The load may have been picked up or taken off since the
        // snapshot, and then the reason no longer fits.
        var isReasonForLoadOnBoard = reason == HoldReason.Stranded;
        var stillApplies = isReasonForLoadOnBoard == task.Progress.IsOnBoard;
        if (stillApplies && task.HoldReason != reason)
        {
            draft.Put(task with { HoldReason = reason });
        }
    }
}
