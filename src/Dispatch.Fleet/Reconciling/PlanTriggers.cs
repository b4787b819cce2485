using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling;

/// <summary>The changes that call for a new plan at once. Smaller ones wait for the next periodic round.</summary>
internal static class PlanTriggers
{
    // A round is called for each time that a battery's level crosses a multiple of this.
    private const double BatteryStepPercent = 5;

    // A waiting robot reports its blocked zone every second. Repeats that follow each other this closely call for no round.
    private static readonly TimeSpan RepeatWindow = TimeSpan.FromSeconds(5);

    /// <param name="before">The state before the draft's first command.</param>
    public static bool AnyIn(FleetDraft draft, FleetState before)
    {
        foreach (var written in draft.Written)
        {
            var callsForAPlan = written.Row switch
            {
                SiteRow => true,
                EventRow { Type: "robot.registered" } => true,
                TaskRow task => CallsForAPlan(before.FindOpenTask(task.Id), task),
                RobotRow robot => CallsForAPlan(before.FindRobot(robot.Id), robot, draft.Now),
                ZoneRow zone => CallsForAPlan(before.ZoneRowOf(zone.Id), zone, draft.Now),
                _ => false,
            };
            if (callsForAPlan)
            {
                return true;
            }
        }

        return false;
    }

    private static bool CallsForAPlan(TaskRow? before, TaskRow after)
    {
        if (before is null)
        {
            return true;
        }

        // Which robot is to fetch a load is what a plan decides, so a change of that alone is no reason for another plan.
        var stillAwaitsPickup = before.Progress.AwaitsPickup && after.Progress.AwaitsPickup;
        var hasMovedOn = after.Status != before.Status && !stillAwaitsPickup;

        // A promise keeps a task for the robot that has been sent for its load. Once it ends, any robot may fetch the load.
        var promiseHasEnded = before.PromisedTo is not null && after.PromisedTo is null;
        return hasMovedOn
            || promiseHasEnded
            || after.PinnedTo != before.PinnedTo
            || after.RelocatedTo != before.RelocatedTo
            || after.ToBeReturned != before.ToBeReturned
            || after.Failure != before.Failure;
    }

    private static bool CallsForAPlan(RobotRow? before, RobotRow after, DateTimeOffset now)
    {
        if (before is null)
        {
            return true;
        }

        var dutyChanged = after.Online != before.Online
            || after.OutOfService != before.OutOfService
            || after.Fault != before.Fault
            || after.Stalled != before.Stalled
            || after.Retired;
        var abilityChanged = after.Capacity != before.Capacity || after.SpeedFactor != before.SpeedFactor;
        var batteryChanged = BatteryStepOf(after) != BatteryStepOf(before) || after.FailedCharger(now) != before.FailedCharger(now);
        var hasStopped = after.StoppedOnEdge && !before.StoppedOnEdge;
        return dutyChanged || abilityChanged || batteryChanged || hasStopped;
    }

    private static bool CallsForAPlan(ZoneRow before, ZoneRow after, DateTimeOffset now)
    {
        if (!after.HasSameClosureAs(before) || after.Blocked != before.Blocked)
        {
            return true;
        }

        // While a sensor watches a zone, to hear that nothing has changed is no news.
        if (before.IsWatchedAt(now) && after.IsWatchedAt(now))
        {
            return false;
        }

        var wasSeen = after.SeenAt != before.SeenAt;
        var isQuickRepeat = before.SeenAt is not null && after.SeenAt - before.SeenAt < RepeatWindow;
        return wasSeen && !isQuickRepeat;
    }

    private static double? BatteryStepOf(RobotRow robot) =>
        robot.BatteryPercent is { } percent ? Math.Floor(percent / BatteryStepPercent) : null;
}
