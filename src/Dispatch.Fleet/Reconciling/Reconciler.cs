using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Reconciling.Alerts;
using Dispatch.Fleet.Reconciling.Routes;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling;

/// <summary>Draws the consequences of what commands have written, so that no command and no caller has to.</summary>
/// <remarks>
/// It starts from the rows that were written, and finds what they affect through the state's indexes. So its cost follows what changed,
/// and not the size of the fleet. It looks at every robot only when the site, its zones or its closures change, when a blockage may hold
/// robots short of it, or to judge whether any charger is in reach.
/// </remarks>
internal sealed class Reconciler(FleetDraft draft)
{
    private readonly FleetState start = draft.State;
    private FleetState lastReconciled = draft.State;
    private int rowsReconciled;
    private bool aRobotNeedsARoute;

    /// <summary>Brings routes up to date with the latest command, since the next command may read them.</summary>
    public void AfterCommand()
    {
        var affected = AffectedRobots.Find(lastReconciled, draft.State, draft.Written[rowsReconciled..]);
        foreach (var proposal in draft.ProposedRoutes)
        {
            UpdateRoute(proposal.Robot, proposal);
            affected.Remove(proposal.Robot);
        }

        foreach (var robot in affected)
        {
            UpdateRoute(robot, proposal: null);
        }

        draft.ProposedRoutes = [];
        lastReconciled = draft.State;
        rowsReconciled = draft.Written.Length;
    }

    /// <summary>
    /// Raises and clears alerts, and decides whether to plan. Both go by the state after the last command, so that a state which lasts only
    /// between two commands raises no alert.
    /// </summary>
    /// <returns>Whether a new plan is wanted.</returns>
    public bool AfterLastCommand()
    {
        var wantsPlan = aRobotNeedsARoute || PlanTriggers.AnyIn(draft, start);

        // A report that calls for no plan leaves clearing to the next round. Otherwise a reading that wavers about a limit would end an
        // alert that staff have acknowledged, and raise a new one a moment later.
        AlertUpdates.Update(draft, start, mayClear: wantsPlan || draft.IsPartOfRound);
        return wantsPlan;
    }

    private void UpdateRoute(string robot, RouteProposal? proposal)
    {
        GiveUpPickupsIfOffDuty(robot);
        if (RouteUpdates.Update(draft, robot, lastReconciled, proposal) == RouteOutcome.NeedsAPlan)
        {
            aRobotNeedsARoute = true;
        }
    }

    /// <summary>The pickups of a robot that is off duty go back to the queue. What it carries stays with it.</summary>
    private void GiveUpPickupsIfOffDuty(string robot)
    {
        if (draft.State.FindRobotEvenIfRetired(robot)!.IsOnDuty())
        {
            return;
        }

        foreach (var task in draft.State.TasksOf(robot))
        {
            TaskTransitions.Requeue(draft, task);
        }
    }
}
