using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Robots;

/// <summary>Staff have dealt with a robot that was out of service or had stalled, so it can take work again.</summary>
internal sealed record PutBackInService(string Robot) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var robot = draft.State.RequireRobot(Robot);
        if (!robot.OutOfService && !robot.IsStuck())
        {
            return;
        }

        if (robot.OutOfService)
        {
            // Its battery may have been repaired or replaced, so the rates are learnt afresh.
            robot = robot with { BatteryRecord = null, FailedCharge = null };
        }

        draft.Record(EventRow.About(robot, "robot.backInService"));
        draft.Put(RobotRules.RecordProgress(draft, robot) with { OutOfService = false, OutOfServiceReason = null });
    }
}
