using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Routes;

/// <summary>
/// Works out what is left of a route. It cuts the steps that the robot has passed, and the pickups and dropoffs that are done, cancelled or
/// another robot's. A stop is a step with a pickup, a dropoff or a charge.
/// </summary>
internal static class RouteRemainder
{
    /// <returns>The steps from where the robot is; null if it is not on them, or has passed something that it had to do.</returns>
    public static ImmutableArray<Step>? Of(ImmutableArray<Step> planned, RobotRow robot, FleetState state)
    {
        var wasForWork = planned.Any(static step => step.HasActions());
        var steps = wasForWork ? WithOpenActionsOnly(planned, robot, state) : planned;
        if (IndexOfStart(steps, state.StartNodeOf(robot)) is not { } first)
        {
            return null;
        }

        // A route for work ends at its last stop. An idle robot's route leads to where it is to wait, and is kept whole.
        var last = wasForWork ? IndexOfLastStop(steps, first) : steps.Length - 1;
        var ahead = steps.Slice(first, last + 1 - first);
        if (ahead[0].Edge is not null)
        {
            ahead = ahead.SetItem(0, ahead[0] with { Edge = null });
        }

        return HasLostAStopAfter(first, planned, steps) ? WithoutLoops(ahead) : ahead;
    }

    private static ImmutableArray<Step> WithOpenActionsOnly(ImmutableArray<Step> steps, RobotRow robot, FleetState state)
    {
        var cargo = new PlannedCargo(robot, state);
        for (var index = 0; index < steps.Length; index++)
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
                steps = steps.SetItem(index, step with { Actions = open });
            }
        }

        return steps;
    }

    /// <returns>Null if the steps do not come to the node, or come to a stop first.</returns>
    private static int? IndexOfStart(ImmutableArray<Step> steps, string node)
    {
        for (var index = 0; index < steps.Length; index++)
        {
            if (steps[index].Node == node)
            {
                return index;
            }

            if (steps[index].IsStop())
            {
                break;
            }
        }

        return null;
    }

    /// <returns>The first index, if no stop comes after it.</returns>
    private static int IndexOfLastStop(ImmutableArray<Step> steps, int first)
    {
        var index = steps.Length - 1;
        while (index > first && !steps[index].IsStop())
        {
            index--;
        }

        return index;
    }

    private static bool HasLostAStopAfter(int first, ImmutableArray<Step> planned, ImmutableArray<Step> steps)
    {
        for (var index = first + 1; index < steps.Length; index++)
        {
            if (planned[index].IsStop() && !steps[index].IsStop())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Cuts out each trip that comes back to a node with no stop made on the way.</summary>
    private static ImmutableArray<Step> WithoutLoops(ImmutableArray<Step> steps)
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

        return [.. kept];
    }
}
