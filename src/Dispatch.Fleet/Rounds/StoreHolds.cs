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
                LeaveOut(draft, task, held);
            }
        }
    }

    /// <summary>Whether the task's row gives this reason already.</summary>
    public static bool IsStored(HeldTask held, TaskRow task, FleetState state)
    {
        var zone = held.Zone is { } index ? state.SiteZones()[index].Id : null;
        return task.HoldReason == held.Reason && task.CutOffZone() == zone;
    }

    private static void LeaveOut(FleetDraft draft, TaskRow task, HeldTask held)
    {
        task = TaskTransitions.Requeue(draft, task);

        // Stranded is the only reason for a load on board, and applies to no other. The load may have been picked up or taken off since the
        // snapshot, and then the reason no longer fits.
        var isReasonForLoadOnBoard = held.Reason == HoldReason.Stranded;
        var stillApplies = isReasonForLoadOnBoard == task.Progress.IsOnBoard;
        if (stillApplies && !IsStored(held, task, draft.State))
        {
            draft.Put(task with { HoldReason = held.Reason, CutOffBy = CutOffOf(held, draft.State) });
        }
    }

    private static CutOff? CutOffOf(HeldTask held, FleetState state)
    {
        if (held.Zone is not { } zone)
        {
            return null;
        }

        return new CutOff(state.SiteZones()[zone].Id, held.Delivery.EarliestSeconds - held.Delivery.ReadySeconds);
    }
}
