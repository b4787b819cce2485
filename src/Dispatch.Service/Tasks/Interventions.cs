using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Robots;
using Dispatch.Service.Sites;
using Dispatch.Service.Storage;
using Dispatch.Service.Vehicles;

namespace Dispatch.Service.Tasks;

/// <summary>What staff can do to a task over the planner's head.</summary>
internal static class Interventions
{
    /// <summary>The load is off its robot and at a node. If that is where it was going, the task is over.</summary>
    /// <param name="robot">The robot that it came off, if staff say.</param>
    public static TaskRow Relocate(this Change change, string id, string node, string? robot = null)
    {
        var task = change.RequireTask(id);
        InvalidInputException.ThrowIfAny(change.State.RequireGraph().CheckNode("node", node));
        if (task.RelocatedTo == node && (task.Robot is null || task.Progress.AwaitsPickup))
        {
            return task;
        }

        if (task.Progress.IsFinished || (task.Progress.AwaitsPickup && task.RelocatedTo is null))
        {
            throw new WrongStateException(
                "status", task.Progress.IsFinished
                    ? "the task is finished"
                    : "no robot has picked the load up: cancel the task, and submit it from there");
        }

        // The same request again, once another robot has fetched the load, must not take it off that one.
        if (task.Progress.IsOnBoard && (robot ?? (task.RelocatedTo == node ? null : task.Robot)) != task.Robot)
        {
            throw new WrongStateException("robot", $"the load is now on board robot '{task.Robot}': name that robot if it has come off it");
        }

        change.Record(new("task.relocated") { Task = id, Robot = task.Robot, Node = node });
        change.RequestPlan();
        task = change.Put(task with
        {
            RelocatedTo = node,
            ToBeReturned = task.ToBeReturned || task.Status == TaskState.Returning,
            PinnedTo = null,
            HoldReason = null,
            Assignment = task is { Progress.IsOnBoard: true, Robot: { } carrier }
                ? (task.Assignment
                    ?? new(carrier, AssignmentCause.ReportedPickup)) with
                { TakenOff = [.. task.Assignment?.TakenOff ?? [], carrier] }
                : task.Assignment,
        });
        return change.Report(
            task,
            node == task.Dropoff ? task.Progress.DeliverByHand() : node == task.Destination()
                ? TaskProgress.Queued.Cancel()
                : TaskProgress.Queued,
            byHandAt: node);
    }

    public static TaskRow DeliverByHand(this Change change, string id)
    {
        var task = change.RequireTask(id);
        if (!task.Progress.IsFinished)
        {
            change.Record(new("task.deliveredByHand") { Task = id, Node = task.Dropoff });
        }

        return change.Report(task, task.Progress.DeliverByHand(), byHandAt: task.Dropoff);
    }

    /// <param name="robotId">The only robot that may fetch it from now on; null to leave the choice to the planner again.</param>
    public static TaskRow Reassign(this Change change, string id, string? robotId)
    {
        var task = change.RequireTask(id);
        var robot = robotId is null ? null : change.State.NamedRobot(robotId);
        if ((task.PromisedTo ?? change.State.VehicleSentForCancelled(id)?.Id) is { } sent && !change.State.Robots[sent].IsOnDuty())
        {
            // Staff have looked, and the load is still there.
            change.Record(new("task.pickupRuledOut") { Task = id, Robot = sent });
            change.EndPromise(id, sent);
            change.SettleCancelledPick(id);
            task = change.RequireTask(id);
        }

        if (task.PinnedTo == robotId && (robotId is null || task.Progress.AwaitsPickup || task.Robot == robotId))
        {
            return task;
        }

        if (!task.Progress.AwaitsPickup)
        {
            throw new WrongStateException(
                "status", task.Progress.IsFinished
                    ? "the task is finished"
                    : $"the load is on board robot '{task.Robot}': relocate it first");
        }

        if (robot?.Capacity < task.Load)
        {
            throw new InvalidInputException("robot", $"robot '{robot.Id}' has a capacity of {robot.Capacity}, and the load is {task.Load}");
        }

        change.Record(new(robot is null ? "task.unpinned" : "task.pinned") { Task = id, Robot = robotId ?? task.PinnedTo });
        change.RequestPlan();
        task = change.Put(task with { PinnedTo = robotId, HoldReason = null, Failure = null });
        return robot is null || robotId == task.Robot || task.OnlyFetcher() != robotId
            ? task
            : change.Report(task, task.Progress.AssignTo(robot.IsOnDuty() && task.ReleasedAt() <= change.Now ? robotId : null));
    }
}
