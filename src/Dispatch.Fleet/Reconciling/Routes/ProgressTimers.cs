using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.Reconciling.Routes;

/// <summary>Starts the timers by which a robot comes to count as stalled or stuck, and stops them while nothing is asked of it.</summary>
internal static class ProgressTimers
{
    /// <returns>The robot with the timers that its next route calls for; the same row if they have not changed.</returns>
    public static RobotRow For(RobotRow robot, Route route, DateTimeOffset now)
    {
        // A robot that has strayed stands still until the next plan. If that stopped its timers, it could wander for ever.
        if (robot.Headway?.Setback?.AwaitsRoute() == true)
        {
            return robot;
        }

        DateTimeOffset? toldToMoveAt = null;
        DateTimeOffset? sentToChargerAt = null;
        if (AsksForProgress(route))
        {
            toldToMoveAt = robot.ToldToMoveAt ?? now;
        }
        else if (IsOnItsWayToCharge(robot, route))
        {
            sentToChargerAt = robot.Headway?.SentToChargerAt ?? now;
        }

        if (sentToChargerAt != robot.Headway?.SentToChargerAt)
        {
            robot = robot.With(robot.HeadwayOrNone() with { SentToChargerAt = sentToChargerAt });
        }

        return toldToMoveAt == robot.ToldToMoveAt ? robot : robot with { ToldToMoveAt = toldToMoveAt };
    }

    /// <summary>
    /// Whether a robot that does not follow this route counts as stalled. It does not if it is only going to a place to wait, or to a
    /// charge that it could do without.
    /// </summary>
    private static bool AsksForProgress(Route route)
    {
        var leadsToNeededCharge = route.Steps.Length > 1 && route.ChargeStep()?.Charge?.IsNeeded() == true;
        return route.State == RouteState.Moving && (leadsToNeededCharge || route.HasActions());
    }

    private static bool IsOnItsWayToCharge(RobotRow robot, Route route)
    {
        var hasYetToArrive = route.Steps.Length > 1 || robot.Edge is not null;
        return route.State == RouteState.Moving && route.ChargeStep() is not null && hasYetToArrive;
    }
}
