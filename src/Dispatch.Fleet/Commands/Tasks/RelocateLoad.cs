using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>Staff have taken a load off its robot, and left it at a node. If the load was going there, the task is over.</summary>
/// <param name="Robot">The robot that the load came off, if staff say.</param>
internal sealed record RelocateLoad(string TaskId, string Node, string? Robot = null) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var task = draft.RequireTask(TaskId);
        draft.State.RequireGraph().RequireNode("node", Node);

        var liesThereAlready = task.RelocatedTo == Node && (task.Robot is null || task.Progress.AwaitsPickup);
        if (liesThereAlready)
        {
            return;
        }

        CheckCanBeMoved(task);
        draft.Record(new EventRow("task.relocated") { Task = TaskId, Robot = task.Robot, Node = Node });
        task = draft.Put(task with
        {
            RelocatedTo = Node,
            ToBeReturned = task.IsGoingBack(),
            PinnedTo = null,
            HoldReason = null,
            Assignment = task.Progress.IsOnBoard ? TakenOffItsRobot(task) : task.Assignment,
        });
        TaskTransitions.AdvanceByHand(draft, task, ProgressAfterwards(task), Node);
    }

    private static Assignment TakenOffItsRobot(TaskRow task)
    {
        var carrier = task.Robot!;
        var assignment = task.Assignment ?? new Assignment(carrier, AssignmentCause.ReportedPickup);
        return assignment with { TakenOff = [.. assignment.TakenOff, carrier] };
    }

    private void CheckCanBeMoved(TaskRow task)
    {
        if (task.Progress.IsFinished)
        {
            throw new WrongStateException("status", "the task is finished");
        }

        if (task.Progress.AwaitsPickup && task.RelocatedTo is null)
        {
            throw new WrongStateException("status", "no robot has picked the load up: cancel the task, and submit it from there");
        }

        // The same request may come again after another robot has fetched the load, and must not take the load off that one.
        var mayBeARepeat = Robot is null && task.RelocatedTo == Node;
        var namesAnotherRobot = Robot is not null && Robot != task.Robot;
        if (task.Progress.IsOnBoard && (mayBeARepeat || namesAnotherRobot))
        {
            throw new WrongStateException("robot", $"the load is now on board robot '{task.Robot}': name that robot if it has come off it");
        }
    }

    private TaskProgress ProgressAfterwards(TaskRow task)
    {
        if (Node == task.Dropoff)
        {
            return task.Progress.DeliverByHand();
        }

        var hasBeenReturned = Node == task.Destination();
        return hasBeenReturned ? TaskProgress.Queued.Cancel() : TaskProgress.Queued;
    }
}
