using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Routes;

/// <summary>Cuts from a route what has been passed, confirmed or cancelled, or has gone to another robot.</summary>
internal static class RouteRemainder
{
    /// <returns>The steps from where the robot is; null if it is not on them, or has passed something that it had to do.</returns>
    public static List<Step>? Of(ImmutableArray<Step> planned, RobotRow robot, FleetState state)
    {
        var steps = WithOpenActionsOnly(planned, robot, state);
        var startNode = state.StartNodeOf(robot);
        var first = steps.FindIndex(step => step.Node == startNode || step.IsStop());
        if (first < 0 || steps[first].Node != startNode)
        {
            return null;
        }

        var hasLostAStop = HasLostAStopAfter(first, planned, steps);
        steps.RemoveRange(0, first);
        if (steps[0].Edge is not null)
        {
            steps[0] = steps[0] with { Edge = null };
        }

        // A route that was for work ends at its last stop. An idle robot's route has no stops, and is kept whole.
        if (planned.Any(static step => step.HasActions()))
        {
            var last = Math.Max(0, steps.FindLastIndex(static step => step.IsStop()));
            steps.RemoveRange(last + 1, steps.Count - (last + 1));
        }

        return hasLostAStop ? WithoutLoops(steps) : steps;
    }

    private static List<Step> WithOpenActionsOnly(ImmutableArray<Step> planned, RobotRow robot, FleetState state)
    {
        List<Step> steps = [.. planned];
        var cargo = new PlannedCargo(robot, state);
        for (var index = 0; index < steps.Count; index++)
        {
            var step = steps[index];
            var open = step.Actions;
            foreach (var action in step.Actions)
            {
                if (!cargo.TryApply(action, step.Node))
                {
                    open = open.Remove(action, ReferenceEqualityComparer.Instance);
                }
            }

            if (open.Length < step.Actions.Length)
            {
                steps[index] = step with { Actions = open };
            }
        }

        return steps;
    }

    private static bool HasLostAStopAfter(int first, ImmutableArray<Step> planned, List<Step> steps)
    {
        for (var index = first + 1; index < steps.Count; index++)
        {
            if (planned[index].IsStop() && !steps[index].IsStop())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Cuts out each trip that comes back to a node with no stop made on the way.</summary>
    private static List<Step> WithoutLoops(List<Step> steps)
    {
        List<Step> kept = [];
        foreach (var step in steps)
        {
            var visit = kept.FindLastIndex(earlier => earlier.Node == step.Node || earlier.IsStop());
            var closesALoop = visit >= 0 && kept[visit].Node == step.Node;
            if (closesALoop)
            {
                var loopStart = kept[visit];
                kept.RemoveRange(visit, kept.Count - visit);
                kept.Add(step with { Edge = loopStart.Edge, Actions = [.. loopStart.Actions, .. step.Actions] });
            }
            else
            {
                kept.Add(step);
            }
        }

        return kept;
    }
}
