using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Reconciling.Routes;

/// <summary>
/// Sees to it that a robot stands only where it may stand and can get back from, under every policy. A robot waits right at a shut edge if
/// it can, since it then sees the edge clear. Otherwise it is held short of the edge, and goes to look now and then.
/// </summary>
internal static class WaitingSpot
{
    /// <param name="steps">From where the robot is, with its closed steps marked.</param>
    /// <returns>The steps with <see cref="Step.HeldFor"/> set, and with a way out of any node where the robot may not stay.</returns>
    public static ImmutableArray<Step> Apply(RobotRow robot, ImmutableArray<Step> steps, FleetState state, DateTimeOffset now)
    {
        steps = WithoutHold(steps);
        if (!robot.IsOnDuty() || robot.StoppedOnEdge)
        {
            return steps;
        }

        var graph = state.RequireGraph();
        if (FindWait(steps, state, now) is not { } wait)
        {
            var restsInTheWay = !steps[^1].IsStop() && !MayWaitAt(steps[^1], graph);
            return restsInTheWay ? WayAside.LeadOn(robot, steps, state, now) : steps;
        }

        if (ChooseSpot(steps, wait, state, now) is { } spot)
        {
            return HoldAt(spot, steps, wait.Index);
        }

        // The robot has come too far already, as when a lift is closed while it is in the cabin.
        var isThere = wait.FirstSpot == 0 && !steps[0].IsStop();
        if (isThere && WayAside.ThereAndBack(robot, steps[0], state, now) is { Length: > 0 } detour)
        {
            return HoldAt(detour.Length / 2, steps.InsertRange(1, detour), wait.Index + detour.Length);
        }

        return steps;
    }

    private static ImmutableArray<Step> WithoutHold(ImmutableArray<Step> steps)
    {
        for (var index = 0; index < steps.Length; index++)
        {
            if (steps[index].HeldFor is not null)
            {
                steps = steps.SetItem(index, steps[index] with { HeldFor = null });
            }
        }

        return steps;
    }

    private static ImmutableArray<Step> HoldAt(int spot, ImmutableArray<Step> steps, int shutIndex)
    {
        var next = spot + 1;
        return next == shutIndex ? steps : steps.SetItem(next, steps[next] with { HeldFor = steps[shutIndex].Edge });
    }

    /// <summary>The first step that the robot will have to wait for. A blockage that is due for a look does not count.</summary>
    private static Wait? FindWait(ImmutableArray<Step> steps, FleetState state, DateTimeOffset now)
    {
        var lastStop = 0;
        for (var index = 1; index < steps.Length; index++)
        {
            if (steps[index].Closed)
            {
                var isLong = state.IsEdgeClosed(steps[index].Edge!, now + ShutWays.LongWait);
                return new Wait(index, lastStop, isLong, Blockage: null);
            }

            if (state.BlockageOn(steps[index].Edge!, now) is { } zone && !zone.IsDueForALook(now))
            {
                return new Wait(index, lastStop, zone.HasLastingBlockage(now), zone);
            }

            if (steps[index].IsStop())
            {
                lastStop = index;
            }
        }

        return null;
    }

    /// <returns>The index of the step to wait at; null if the robot may wait at none of them.</returns>
    private static int? ChooseSpot(ImmutableArray<Step> steps, Wait wait, FleetState state, DateTimeOffset now)
    {
        var graph = state.RequireGraph();
        var furthest = FurthestWorthGoing(steps, wait, state, now);
        var goesToPeek = furthest == wait.Index - 1 && wait.Blockage?.IsDueForAPeek(now) == true;
        if (goesToPeek)
        {
            return furthest;
        }

        for (var index = furthest; index >= wait.FirstSpot; index--)
        {
            if (MayWaitAt(steps[index], graph))
            {
                return index;
            }
        }

        // Being in people's way is worse than having gone too far.
        for (var index = furthest + 1; index < wait.Index; index++)
        {
            if (MayWaitAt(steps[index], graph))
            {
                return index;
            }
        }

        return null;
    }

    private static int FurthestWorthGoing(ImmutableArray<Step> steps, Wait wait, FleetState state, DateTimeOffset now)
    {
        var atShutEdge = wait.Index - 1;
        if (!wait.IsLong)
        {
            return atShutEdge;
        }

        // A robot that is shut in by two blockages keeps watch on one, and does not pace between them.
        if (wait is { FirstSpot: 0, Blockage: not null } && SeesABlockage(steps[0], state))
        {
            return 0;
        }

        // Past a one-way edge with no way back, the robot would be lost to other work for as long as it waits.
        for (var index = wait.FirstSpot; index < atShutEdge; index++)
        {
            var next = steps[index + 1];
            if (state.RequireGraph().EdgeOf(next.Edge!).OneWay && !state.HasOpenWay(next.Node, steps[index].Node, now))
            {
                return index;
            }
        }

        return atShutEdge;
    }

    private static bool SeesABlockage(Step step, FleetState state)
    {
        var graph = state.RequireGraph();
        foreach (var zone in graph.ZonesSeenFrom(graph.NodeIndex[step.Node]))
        {
            if (state.FindZoneRow(graph.Site.Zones[zone].Id) is { Blocked: true })
            {
                return true;
            }
        }

        return false;
    }

    private static bool MayWaitAt(Step step, SiteGraph graph) => graph.MayWaitAt(graph.NodeIndex[step.Node]);

    /// <summary>A wait that lies ahead on a route.</summary>
    /// <param name="Index">The step whose edge is shut.</param>
    /// <param name="FirstSpot">The first step at which the robot could wait: its last stop before that edge, or else its start.</param>
    /// <param name="Blockage">Null if the edge is closed.</param>
    private readonly record struct Wait(int Index, int FirstSpot, bool IsLong, ZoneRow? Blockage);
}
