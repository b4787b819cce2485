using System.Collections.Immutable;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rounds;

/// <summary>
/// The planner has made a plan from a snapshot of the fleet. This assigns its tasks and proposes its routes, except where something that
/// has happened since the snapshot rules them out.
/// </summary>
/// <param name="Graph">The site that the plan is for.</param>
/// <param name="Held">The tasks that the plan leaves out.</param>
/// <param name="Choices">Why tasks went to their robots.</param>
internal sealed record AdoptPlan(
    SiteGraph Graph,
    ImmutableArray<RouteProposal> Routes,
    IReadOnlyList<HeldTask> Held,
    IReadOnlyDictionary<(string Task, string Robot), Choice> Choices) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        // The site has changed during planning, so this plan is dropped. That change has called for another.
        if (draft.State.Graph != Graph)
        {
            return;
        }

        foreach (var route in Routes)
        {
            if (draft.State.FindRobot(route.Robot)?.IsOnDuty() == true)
            {
                AssignTasks(draft, route);
            }
        }

        StoreHolds.LeaveOut(draft, Held);
        draft.IsPartOfRound = true;
        draft.ProposedRoutes = Routes;
    }

    /// <summary>
    /// Since the snapshot, the load may have been moved, the task reserved for another robot, or a failed pickup put off until later.
    /// </summary>
    private static bool MayStillFetch(string robot, TaskRow task, string node, DateTimeOffset now) =>
        node == task.Origin() && !task.IsReservedForOtherThan(robot) && !task.IsWaitingToRetry(now);

    private void AssignTasks(FleetDraft draft, RouteProposal route)
    {
        foreach (var step in route.Steps)
        {
            foreach (var action in step.Actions)
            {
                if (draft.State.FindOpenTask(action.Task) is not { } task)
                {
                    continue;
                }

                var fetchesIt = action.Type == ActionType.Pickup && MayStillFetch(route.Robot, task, step.Node, draft.Now);
                if (fetchesIt || task.Progress.IsOnBoard)
                {
                    Assign(draft, task, route.Robot);
                }
            }
        }
    }

    private void Assign(FleetDraft draft, TaskRow task, string robot)
    {
        var next = task.Progress.AssignTo(robot);
        if (next != task.Progress)
        {
            TaskTransitions.Advance(draft, task, next, Choices.GetValueOrDefault((task.Id, robot)));
        }
        else if (task.HoldReason is not null)
        {
            draft.Put(task with { HoldReason = null });
        }
    }
}
