using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.Commands.Robots;

/// <summary>The ways in which a robot is given more time. Each returns the changed row, which the caller writes to the draft.</summary>
internal static class ProgressRules
{
    /// <summary>Ends a stall and restarts its timers, but remembers that the robot has strayed or restarted.</summary>
    public static RobotRow GiveMoreTime(FleetDraft draft, RobotRow robot)
    {
        if (robot.Stalled)
        {
            draft.Record(EventRow.About(robot, "robot.recovered"));
        }

        var headway = robot.HeadwayOrNone();
        if (headway.SentToChargerAt is not null)
        {
            headway = headway with { SentToChargerAt = draft.Now };
        }

        if (robot.ToldToMoveAt is not null)
        {
            robot = robot with { ToldToMoveAt = draft.Now };
        }

        return robot.With(headway with { IsStuck = false }) with { Stalled = false };
    }

    /// <summary>A restart may cure a robot that stood still, so it gets one more chance. A robot that keeps restarting does not.</summary>
    public static RobotRow RecordRestart(FleetDraft draft, RobotRow robot)
    {
        if (robot.Retired)
        {
            return RobotRules.RecordProgress(draft, robot);
        }

        var headway = robot.HeadwayOrNone();
        var isOverdueOrTimed = robot.IsStuck() || robot.IsSentSomewhere();
        if (!isOverdueOrTimed || headway.HasRestarted || headway.IsWandering())
        {
            return robot;
        }

        return GiveMoreTime(draft, robot.With(headway with { HasRestarted = true }));
    }
}
