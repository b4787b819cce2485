using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Http;
using Dispatch.Service.Robots;
using Dispatch.Service.Storage;
using Dispatch.Service.Vehicles;

namespace Dispatch.Service.Tasks;

/// <summary>Applies <see cref="TaskProgress"/>'s rules to stored tasks and the routes that they are in.</summary>
internal static class TaskChanges
{
    public static NotFoundException NoSuchTask(string id) => new("id", $"there is no task '{id}'");

    public static TaskRow RequireTask(this Change change, string id) => change.FindTask(id) ?? throw NoSuchTask(id);

    public static TaskRow ConfirmPickup(this Change change, string id, string robotId)
    {
        var task = change.RequireTask(id);
        var robot = change.State.NamedRobot(robotId);
        var next = task.Progress.PickUp(robot.Id);
        if (next == task.Progress)
        {
            return task;
        }

        var wasSentBackForIt = task.Robot == robot.Id && robot.StartNode(change.State) == task.Origin();
        if (task.Assignment?.TakenOff.Contains(robot.Id) == true && !wasSentBackForIt)
        {
            throw new WrongStateException("robot", $"staff have taken the load off robot '{robot.Id}', and left it at '{task.Origin()}'");
        }

        if (task.Status == TaskState.Cancelled)
        {
            change.SettleCancelledPick(id);
        }

        return change.HandOver(task, task.ToBeReturned ? next.Cancel() : next, robot);
    }

    /// <param name="node">Where it was unloaded, if that is known better than by the robot's position.</param>
    public static TaskRow ConfirmDropoff(this Change change, string id, string robotId, string? node = null)
    {
        var task = change.RequireTask(id);
        var robot = change.State.NamedRobot(robotId);
        var atDestination = (node ?? robot.StartNode(change.State)) == task.Dropoff;
        return change.HandOver(task, task.Progress.DropOff(robot.Id, atDestination), robot);
    }

    public static TaskRow CancelTask(this Change change, string id)
    {
        var task = change.RequireTask(id);
        if (task.ToBeReturned && task.Progress.AwaitsPickup)
        {
            return task;
        }

        change.NoteCancelledPick(task);
        return change.Report(task, task.Progress.Cancel());
    }

    /// <summary>Stores a task's next progress and its event. The caller brings the routes up to date.</summary>
    /// <param name="choice">The plan's reason, if it gives the task to a robot.</param>
    /// <param name="byHandAt">Where the load is, if people and no robot brought this about.</param>
    public static TaskRow Advance(this Change change, TaskRow task, TaskProgress next, Choice? choice = null, string? byHandAt = null)
    {
        if (next == task.Progress)
        {
            return task;
        }

        if (next.Robot is { } taker && taker != task.Robot)
        {
            task = task.GivenTo(
                next.IsOnBoard ? new(taker, AssignmentCause.ReportedPickup)
                : task.PinnedTo == taker ? new(taker, AssignmentCause.Pinned)
                : Assignment.Planned(taker, choice));
        }

        var advanced = change.Put(task with
        {
            Status = next.Status,
            Robot = next.Robot,
            HoldReason = null,
            PromisedTo = next.AwaitsPickup ? task.PromisedTo : null,
            Failure = next.AwaitsPickup && task.Progress.AwaitsPickup ? task.Failure : null,
            PickedUpAt = next.IsOnBoard && !task.Progress.IsOnBoard ? change.Now : task.PickedUpAt,
            FinishedAt = next.IsFinished ? change.Now : null,
        });
        var robot = byHandAt is null ? next.Robot ?? task.Robot : null;
        change.Record(new($"task.{ApiJson.NameOf(next.Status)}")
        {
            Task = task.Id,
            Robot = robot,
            Node = robot is null ? byHandAt : change.State.Robots[robot].Node,
        });
        return advanced;
    }

    /// <summary>Advances a task between plans, and brings the routes that it was and is in up to date.</summary>
    public static TaskRow Report(this Change change, TaskRow task, TaskProgress next, string? byHandAt = null)
    {
        if (next == task.Progress)
        {
            return task;
        }

        var advanced = change.Advance(task, next, byHandAt: byHandAt);
        foreach (var robot in new[] { task.Robot, next.Robot }.OfType<string>().Distinct())
        {
            change.Follow(change.State.Robots[robot]);
        }

        change.RequestPlan();
        return advanced;
    }

    private static TaskRow HandOver(this Change change, TaskRow task, TaskProgress next, RobotRow robot)
    {
        if (next != task.Progress)
        {
            change.Put(change.NoteProgress(robot));
        }

        return change.Report(task, next);
    }
}
