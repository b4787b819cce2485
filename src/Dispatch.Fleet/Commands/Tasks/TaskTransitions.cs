using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>Writes a task's move from one stage of its life cycle to the next. <see cref="TaskProgress"/> says which are allowed.</summary>
/// <remarks>Each method does nothing if the task is at that stage already.</remarks>
internal static class TaskTransitions
{
    private static readonly Dictionary<TaskState, string> EventTypes =
        Enum.GetValues<TaskState>().ToDictionary(status => status, status => $"task.{ApiNames.Of(status)}");

    /// <param name="choice">The plan's reason, if a plan gives the task to a robot.</param>
    public static TaskRow Advance(FleetDraft draft, TaskRow task, TaskProgress next, Choice? choice = null)
    {
        if (next == task.Progress)
        {
            return task;
        }

        var advanced = draft.Put(Advanced(task, next, choice, draft.Now));
        var robot = next.Robot ?? task.Robot;
        var node = robot is null ? null : draft.State.FindRobotEvenIfRetired(robot)!.Node;
        draft.Record(new EventRow(EventTypes[next.Status]) { Task = task.Id, Robot = robot, Node = node });
        return advanced;
    }

    /// <summary>For a move that people brought about, so that its event names no robot.</summary>
    /// <param name="node">Where the people put the load.</param>
    public static void AdvanceByHand(FleetDraft draft, TaskRow task, TaskProgress next, string node)
    {
        if (next != task.Progress)
        {
            draft.Put(Advanced(task, next, choice: null, draft.Now));
            draft.Record(new EventRow(EventTypes[next.Status]) { Task = task.Id, Node = node });
        }
    }

    /// <summary>For a pickup or a dropoff. Either shows that the robot is working, so this also ends a stall.</summary>
    public static void HandOver(FleetDraft draft, TaskRow task, TaskProgress next, RobotRow robot)
    {
        if (next != task.Progress)
        {
            draft.Put(RobotRules.RecordProgress(draft, robot));
            Advance(draft, task, next);
        }
    }

    /// <summary>Takes a task that has not been picked up away from its robot. A load on board stays where it is.</summary>
    public static TaskRow Requeue(FleetDraft draft, TaskRow task) => Advance(draft, task, task.Progress.AssignTo(null));

    private static TaskRow Advanced(TaskRow task, TaskProgress next, Choice? choice, DateTimeOffset now)
    {
        if (next.Robot is { } taker && taker != task.Robot)
        {
            task = WithAssignment(task, AssignmentOf(task, taker, next, choice));
        }

        var isPickup = next.IsOnBoard && !task.Progress.IsOnBoard;
        var stillAwaitsPickup = next.AwaitsPickup && task.Progress.AwaitsPickup;
        return task with
        {
            Status = next.Status,
            Robot = next.Robot,
            HoldReason = null,
            PromisedTo = next.AwaitsPickup ? task.PromisedTo : null,
            Failure = stillAwaitsPickup ? task.Failure : null,
            PickedUpAt = isPickup ? now : task.PickedUpAt,
            FinishedAt = next.IsFinished ? now : null,
        };
    }

    private static Assignment AssignmentOf(TaskRow task, string taker, TaskProgress next, Choice? choice)
    {
        if (next.IsOnBoard)
        {
            return new Assignment(taker, AssignmentCause.ReportedPickup);
        }

        return task.PinnedTo == taker ? new Assignment(taker, AssignmentCause.Pinned) : Assignment.Planned(taker, choice);
    }

    /// <summary>Stores how the task came to its new robot, and counts a reassignment if another robot had it before.</summary>
    private static TaskRow WithAssignment(TaskRow task, Assignment assignment)
    {
        assignment = assignment with { TakenOff = task.Assignment?.TakenOff ?? [] };
        var previous = task.Robot ?? task.Assignment?.Robot;
        if (previous is null || previous == assignment.Robot)
        {
            return task with { Assignment = assignment };
        }

        return task with { Assignment = assignment with { Previous = previous }, Reassignments = task.Reassignments + 1 };
    }
}
