using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>
/// Staff have chosen the robot for a task (pinned it), or have withdrawn their choice. Either way they also confirm that the load has not
/// been picked up.
/// </summary>
/// <param name="Robot">The only robot that may fetch the load from now on; null to leave the choice to the planner again.</param>
internal sealed record ReassignTask(string TaskId, string? Robot) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        var task = draft.RequireTask(TaskId);
        var robot = Robot is null ? null : draft.State.RequireNamedRobot(Robot);
        task = RuleOutUnheardPickup(draft, task);
        if (IsARepeat(task))
        {
            return;
        }

        CheckCanBePinned(task, robot);
        draft.Record(new EventRow(Robot is null ? "task.unpinned" : "task.pinned") { Task = TaskId, Robot = Robot ?? task.PinnedTo });
        task = draft.Put(task with { PinnedTo = Robot, HoldReason = null, Failure = null });

        // If another robot has already been sent for the load, the task stays reserved for that one until its outcome is known.
        if (robot is not null && task.Robot != Robot && task.ReservedRobot() == Robot)
        {
            var canStartNow = robot.IsOnDuty() && task.ReleasedAt() <= draft.Now;
            TaskTransitions.Advance(draft, task, task.Progress.AssignTo(canStartNow ? Robot : null));
        }
    }

    private static void CheckCanBePinned(TaskRow task, RobotRow? robot)
    {
        if (task.Progress.IsFinished)
        {
            throw new WrongStateException("status", "the task is finished");
        }

        if (task.Progress.IsOnBoard)
        {
            throw new WrongStateException("status", $"the load is on board robot '{task.Robot}': relocate it first");
        }

        if (robot is not null && robot.Capacity < task.Load)
        {
            throw new InvalidInputException("robot", $"robot '{robot.Id}' has a capacity of {robot.Capacity}, and the load is {task.Load}");
        }
    }

    /// <summary>
    /// Records that a robot which was sent for the load has not picked it up. This is only for a robot that is off duty, and so cannot say
    /// so itself.
    /// </summary>
    private TaskRow RuleOutUnheardPickup(FleetDraft draft, TaskRow task)
    {
        var sent = task.PromisedTo ?? draft.State.VehicleSentForCancelled(TaskId)?.Id;
        if (sent is null || draft.State.Robots[sent].IsOnDuty())
        {
            return task;
        }

        draft.Record(new EventRow("task.pickupRuledOut") { Task = TaskId, Robot = sent });
        new EndPromise(TaskId, sent).Apply(draft);
        CancelledPicks.Remove(draft, TaskId);
        return draft.RequireTask(TaskId);
    }

    private bool IsARepeat(TaskRow task)
    {
        var wasFetchedByAnother = Robot is not null && !task.Progress.AwaitsPickup && task.Robot != Robot;
        return task.PinnedTo == Robot && !wasFetchedByAnother;
    }
}
