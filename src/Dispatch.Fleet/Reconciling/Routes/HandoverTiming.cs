using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Routes;

/// <summary>Notes when a robot begins a pickup or a dropoff, so that the time which it has spent on it counts.</summary>
/// <remarks>
/// A task's ETA is its step's ETA plus the whole handling time, so the first step's ETA is set to when the handover began.
/// </remarks>
internal static class HandoverTiming
{
    /// <summary>The handover that the steps ask for at this moment; null if there is none, or if it takes no time.</summary>
    public static HandoverStart? Of(RobotRow robot, ImmutableArray<Step> steps, FleetState state, DateTimeOffset now)
    {
        if (robot.Edge is not null || steps[0].Actions is not [{ NotReady: false } action, ..] || SecondsOf(action, state) == 0)
        {
            return null;
        }

        var known = robot.Headway?.Handover;
        return known?.Action == action ? known : new HandoverStart(action, now);
    }

    /// <param name="isNewPlan">Whether the steps are from a plan, whose first ETA is when the rest of the handover starts.</param>
    public static ImmutableArray<Step> WithStart(
        ImmutableArray<Step> steps, HandoverStart? handover, RobotRow robot, FleetState state, bool isNewPlan)
    {
        if (handover is null)
        {
            return steps;
        }

        var hasJustBegun = handover != robot.Headway?.Handover;
        if (!isNewPlan && !hasJustBegun)
        {
            return steps;
        }

        var eta = handover.At;
        if (isNewPlan)
        {
            // A handover that has overrun is expected to end as soon as the plan has the robot free.
            var endsWhenFree = Instants.FromSeconds(steps[0].Eta.ToSeconds() - SecondsOf(handover.Action, state));
            eta = Instants.Later(eta, endsWhenFree);
        }

        return steps.SetItem(0, steps[0] with { Eta = eta });
    }

    private static double SecondsOf(StepAction action, FleetState state) => state.OpenTasks[action.Task].HandlingSeconds(action.Type);
}
