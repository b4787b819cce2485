using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Storage;
using Dispatch.Service.Tasks;
using Dispatch.Service.Vehicles;

namespace Dispatch.Service.Robots;

/// <summary>The ways in which a robot leaves the plan, and comes back to it.</summary>
internal static class DutyChanges
{
    /// <summary>Hands a silent robot's pickups to others. What it carries stays with it.</summary>
    public static void TakeOffline(this Change change, RobotRow robot)
    {
        change.Record(new("robot.offline") { Robot = robot.Id, Node = robot.Node });
        change.Withdraw(robot with { Online = false });
    }

    public static void RetireRobot(this Change change, string id)
    {
        var robot = change.State.RequireRobot(id);
        if (change.State.TasksOf(id).Where(task => task.Progress.IsOnBoard).Select(task => task.Id).ToList() is { Count: > 0 } loads)
        {
            throw new WrongStateException("id", $"robot '{id}' still carries {Printable.List(loads)}: confirm each dropoff first");
        }

        var promised = change.State.OpenTasks.Values.Where(task => task.PromisedTo == id).Select(task => task.Id);
        if (promised.Concat(change.State.CancelledPicksOf(id)).FirstOrDefault() is { } unconfirmed)
        {
            throw new WrongStateException(
                "id",
                $"robot '{id}' may have picked up '{unconfirmed}': take it out of service, then confirm the pickup or reassign the task");
        }

        change.Record(new("robot.removed") { Robot = id, Node = robot.Node });
        change.Withdraw(robot with { Online = false, Retired = true, Fault = null });
    }

    /// <summary>Tells a robot to stand still, and hands its pickups to others. What it carries stays with it.</summary>
    /// <param name="reason">Given if the service does this by itself, so that staff are alerted.</param>
    public static RobotRow TakeOutOfService(this Change change, string id, string? reason = null)
    {
        var robot = change.State.RequireRobot(id);
        if (!robot.OutOfService || (reason is not null && reason != robot.OutOfServiceReason))
        {
            change.Record(new("robot.outOfService") { Robot = id, Node = robot.Node, Detail = reason });
            change.Withdraw(robot with { OutOfService = true, OutOfServiceReason = reason });
        }

        return change.State.Robots[id];
    }

    public static RobotRow PutBackInService(this Change change, string id)
    {
        var robot = change.State.RequireRobot(id);
        if (!robot.OutOfService && !robot.Stalled)
        {
            return robot;
        }

        change.Record(new("robot.backInService") { Robot = id, Node = robot.Node });
        change.RequestPlan();

        // Its battery may have been seen to.
        robot = robot.OutOfService ? robot with { BatteryRecord = null, FailedCharge = null } : robot;
        return change.Follow(change.NoteProgress(robot) with { OutOfService = false, OutOfServiceReason = null });
    }

    /// <param name="fault">Why the robot says that it cannot work; null if it can.</param>
    public static void ReportFault(this Change change, RobotRow robot, string? fault)
    {
        if (fault != robot.Fault)
        {
            var happening = fault is null ? "robot.faultCleared" : "robot.faulted";
            change.Record(new(happening) { Robot = robot.Id, Node = robot.Node, Detail = fault });
            change.Withdraw(robot with { Fault = fault });
        }
    }

    private static void Withdraw(this Change change, RobotRow robot)
    {
        foreach (var task in change.State.TasksOf(robot.Id).ToList())
        {
            change.Advance(task, task.Progress.AssignTo(null));
        }

        change.Follow(robot, []);
    }
}
