using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Robots;

/// <summary>A robot says that it cannot work, or that it can again.</summary>
/// <param name="Fault">Why it cannot work; null if it can.</param>
internal sealed record ReportFault(string Robot, string? Fault) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var robot = draft.State.RequireRobot(Robot);
        if (Fault != robot.Fault)
        {
            draft.Record(EventRow.About(robot, Fault is null ? "robot.faultCleared" : "robot.faulted", Fault));
            draft.Put(robot with { Fault = Fault });
        }
    }
}
