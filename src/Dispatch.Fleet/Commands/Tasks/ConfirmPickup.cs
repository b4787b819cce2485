using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>A robot has picked a load up. The first robot to say so has the load, whatever was planned.</summary>
/// <param name="Node">Where the load was taken from, if that is known better than by the robot's position.</param>
internal sealed record ConfirmPickup(string TaskId, string Robot, string? Node = null) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var task = draft.RequireTask(TaskId);
        var robot = draft.State.RequireNamedRobot(Robot);
        var next = task.Progress.PickUp(Robot);
        if (next == task.Progress)
        {
            return;
        }

        // A robot may still be repeating its first pickup after staff have taken the load off it.
        var wasTakenOff = task.Assignment?.TakenOff.Contains(Robot) == true;
        var wasSentBackForIt = task.Robot == Robot && draft.State.StartNodeOf(robot) == task.Origin();
        if (wasTakenOff && !wasSentBackForIt)
        {
            throw new WrongStateException("robot", $"staff have taken the load off robot '{Robot}', and left it at '{task.Origin()}'");
        }

        if (task.Status == TaskState.Cancelled)
        {
            CheckCanBeReturned(draft.State, task);
            CancelledPicks.Remove(draft, TaskId);
        }

        // The task was cancelled, and staff took the load off an earlier robot. It is fetched only to be brought back.
        if (task.ToBeReturned)
        {
            next = next.Cancel();
        }

        TaskTransitions.HandOver(draft, task, next, robot);
        if (Node != task.Origin())
        {
            HandoverPlaces.CheckPickup(draft, task, robot);
        }
    }

    /// <summary>A new site may drop the nodes of a cancelled task. If that task opened again, no round could plan.</summary>
    private static void CheckCanBeReturned(FleetState state, TaskRow task)
    {
        string[] needed = [task.Pickup, task.Origin()];
        if (needed.FirstOrDefault(node => !state.RequireGraph().NodeIndex.ContainsKey(node)) is { } missing)
        {
            throw new WrongStateException("status", $"the task is cancelled, and the site no longer has '{missing}': take the load off");
        }
    }
}
