using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Robots;

/// <summary>A robot has fallen silent, or its connection has broken. What it carries stays with it.</summary>
internal sealed record MarkOffline(string Robot) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var robot = draft.State.RequireRobot(Robot);
        if (robot.Online)
        {
            draft.Record(EventRow.About(robot, "robot.offline"));
            draft.Put(robot with { Online = false });
        }
    }
}
