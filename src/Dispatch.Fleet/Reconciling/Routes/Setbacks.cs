using System.Collections.Immutable;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Reconciling.Routes;

/// <summary>
/// Decides whether a robot's move is progress. Each method returns the changed row, which the caller writes to the draft.
/// </summary>
/// <remarks>
/// Following the route is progress, wherever the plan leads. A robot that has left its route has a <see cref="Setback"/>, and then makes
/// progress only by coming nearer to its stop than it was, or by following its route further than it has managed since. All distances are
/// read off the route, so nothing is searched.
/// </remarks>
internal static class Setbacks
{
    // Sums of the same travel times may differ by rounding.
    private const double RoundingSeconds = 1e-6;

    /// <param name="earlier">The robot before the move.</param>
    /// <param name="robot">The robot after the move, still with the route that it had.</param>
    /// <param name="isOnRoute">Whether something is left of that route.</param>
    public static RobotRow AfterMove(FleetDraft draft, RobotRow earlier, RobotRow robot, bool isOnRoute)
    {
        var start = draft.State.StartNodeOf(robot);
        var hasSameStart = robot.Route.Steps is [var first, ..] && first.Node == start;
        var hasArrived = hasSameStart && earlier.Edge is not null && robot.Edge is null;
        var hasFollowed = isOnRoute && !hasSameStart;
        if (robot.Headway?.Setback is not { } setback)
        {
            var isProgress = hasArrived || hasFollowed || !robot.IsSentSomewhere();
            return isProgress ? RobotRules.RecordProgress(draft, robot) : AfterFirstStray(draft, robot);
        }

        // Moving is all that can be asked of a robot that stalled by standing still, and has since lost its work.
        var hasNowhereToGo = setback.Stop is null && !robot.Headway.IsWandering();
        if (hasNowhereToGo)
        {
            return RobotRules.RecordProgress(draft, robot);
        }

        if (hasArrived)
        {
            robot = With(robot, setback with { ArrivalCounts = false });
            return setback.ArrivalCounts ? ProgressRules.GiveMoreTime(draft, robot) : robot;
        }

        return hasFollowed ? AfterFollowing(draft, robot, setback, start) : AfterAnotherStray(robot, setback);
    }

    /// <summary>Measures a robot with a setback against its next route.</summary>
    /// <param name="isNewPlan">Whether a plan has proposed the route.</param>
    public static RobotRow AfterRouting(FleetDraft draft, RobotRow robot, Route route, bool isNewPlan)
    {
        if (robot.Headway?.Setback is not { } setback)
        {
            return robot;
        }

        var stop = NextStop(route.Steps);
        if (setback.AwaitsRoute() && robot.IsOnDuty())
        {
            if (stop is null && !isNewPlan)
            {
                return robot;
            }

            // It is not the robot's fault if the plan was long in coming.
            if (draft.Now - robot.MovedAt >= draft.Settings.StallTime && !robot.IsStuck())
            {
                robot = ProgressRules.GiveMoreTime(draft, robot);
            }
        }

        if (stop is null)
        {
            var withoutStop = setback with { Stop = null, NearestSeconds = null, RemainingSeconds = 0 };
            return With(robot, robot.IsStuck() ? withoutStop : null);
        }

        var remainingSeconds = SecondsUpTo(stop, route.Steps, draft.State.RequireGraph());
        var nearestSeconds = NearestSecondsFor(setback, stop, remainingSeconds);
        if (remainingSeconds < nearestSeconds - RoundingSeconds)
        {
            return RobotRules.RecordProgress(draft, robot);
        }

        return With(robot, setback with { Stop = stop, NearestSeconds = nearestSeconds, RemainingSeconds = remainingSeconds });
    }

    /// <summary>A robot may be pushed aside, or set out just before its route changes. So its first stray costs it no time.</summary>
    private static RobotRow AfterFirstStray(FleetDraft draft, RobotRow robot)
    {
        var stop = NextStop(robot.Route.Steps);
        var nearestSeconds = SecondsUpTo(stop, robot.Route.Steps, draft.State.RequireGraph());
        var isExcused = !robot.IsStuck();
        robot = With(robot, new Setback(stop, nearestSeconds) { ArrivalCounts = isExcused });
        return isExcused ? ProgressRules.GiveMoreTime(draft, robot) : robot;
    }

    private static RobotRow AfterAnotherStray(RobotRow robot, Setback setback) => With(robot, setback with
    {
        TimesStrayed = setback.TimesStrayed + 1,
        RemainingSeconds = null,
        RunSeconds = 0,
        LongestRunSeconds = Math.Max(setback.LongestRunSeconds, setback.RunSeconds),
        ArrivalCounts = false,
    });

    private static RobotRow AfterFollowing(FleetDraft draft, RobotRow robot, Setback setback, string start)
    {
        var drivenSeconds = SecondsUpTo(start, robot.Route.Steps, draft.State.RequireGraph());
        var runSeconds = setback.RunSeconds + drivenSeconds;
        var isLongestRun = runSeconds > setback.LongestRunSeconds + RoundingSeconds;
        var remainingSeconds = setback.RemainingSeconds - drivenSeconds;
        robot = With(robot, setback with { RemainingSeconds = remainingSeconds, RunSeconds = runSeconds, ArrivalCounts = isLongestRun });
        return isLongestRun ? ProgressRules.GiveMoreTime(draft, robot) : robot;
    }

    private static double? NearestSecondsFor(Setback setback, string stop, double remainingSeconds)
    {
        if (setback.RemainingSeconds is not { } expectedSeconds)
        {
            return stop == setback.Stop ? setback.NearestSeconds : null;
        }

        // What the plan adds to the way, or takes off it, is not the robot's doing.
        return setback.NearestSeconds + (remainingSeconds - expectedSeconds);
    }

    private static string? NextStop(ImmutableArray<Step> steps) => steps.FirstOrDefault(static step => step.IsStop())?.Node;

    /// <summary>The travel time along the steps, until they first come to the node.</summary>
    private static double SecondsUpTo(string? node, ImmutableArray<Step> steps, SiteGraph graph)
    {
        var seconds = 0.0;
        for (var index = 1; index < steps.Length && steps[index - 1].Node != node; index++)
        {
            seconds += graph.EdgeOf(steps[index].Edge!).TravelSeconds;
        }

        return seconds;
    }

    private static RobotRow With(RobotRow robot, Setback? setback) => robot.With(robot.HeadwayOrNone() with { Setback = setback });
}
