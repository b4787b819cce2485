using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Robots;

/// <summary>A robot is to stand still until staff put it back. What it carries stays with it.</summary>
/// <param name="Reason">Given if the service takes the robot out by itself, so that staff are alerted.</param>
internal sealed record TakeOutOfService(string Robot, string? Reason = null) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var robot = draft.State.RequireRobot(Robot);
        var hasNewReason = Reason is not null && Reason != robot.OutOfServiceReason;
        if (!robot.OutOfService || hasNewReason)
        {
            draft.Record(EventRow.About(robot, "robot.outOfService", Reason));
            draft.Put(robot with { OutOfService = true, OutOfServiceReason = Reason });
        }
    }
}
