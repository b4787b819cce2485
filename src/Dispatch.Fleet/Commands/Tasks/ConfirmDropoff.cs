using Dispatch.Fleet.Changes;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>A robot has unloaded a task. A cancelled load counts as delivered if it was unloaded at the dropoff all the same.</summary>
/// <param name="Node">Where the load was put, if that is known better than by the robot's position.</param>
internal sealed record ConfirmDropoff(string TaskId, string Robot, string? Node = null) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var task = draft.RequireTask(TaskId);
        var robot = draft.State.RequireNamedRobot(Robot);
        var node = Node ?? draft.State.StartNodeOf(robot);
        var next = task.Progress.DropOff(Robot, atDestination: node == task.Dropoff);
        TaskTransitions.HandOver(draft, task, next, robot);

        var destination = next.Status == TaskState.Delivered ? task.Dropoff : task.Pickup;
        if (next != task.Progress && Node != destination)
        {
            HandoverPlaces.CheckDropoff(draft, task, robot, destination);
        }
    }
}
