using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;

namespace Dispatch.Service.Tasks;

/// <summary>Works out why a task is not moving.</summary>
internal static class WaitReasons
{
    /// <summary>How long a ready task can be without a robot before it is taken to have been passed over by a round.</summary>
    private static readonly TimeSpan TimeToBePlanned = TimeSpan.FromSeconds(10);

    /// <summary>Gives the first reason that applies; null if none does.</summary>
    /// <param name="robot">The task's robot, if it has one.</param>
    public static WaitView? Find(TaskRow task, RobotRow? robot, FleetState state, DateTimeOffset now)
    {
        if (task.Progress.IsFinished)
        {
            return null;
        }

        if (robot is null)
        {
            return HandoverFailed(task) ?? HeldBack(task, state, now);
        }

        return RobotCannotWork(robot)
            ?? HandoverFailed(task)
            ?? RobotIsDelayed(robot)
            ?? WayIsShut(robot, state, now)
            ?? HeldBack(task, state, now)
            ?? OtherStopsFirst(task, robot);
    }

    private static WaitView? RobotCannotWork(RobotRow robot)
    {
        if (!robot.Online)
        {
            return new WaitView("robotOffline", $"It is on board robot '{robot.Id}', which fell silent at '{robot.Node}'.");
        }

        if (robot.OutOfService)
        {
            return new WaitView("robotOutOfService", $"It is on board robot '{robot.Id}', which is out of service at '{robot.Node}'.");
        }

        if (robot.Fault is not null)
        {
            return new WaitView("robotFault", $"It is on board robot '{robot.Id}', which cannot work. {robot.Fault}");
        }

        return null;
    }

    private static WaitView? HandoverFailed(TaskRow task)
    {
        if (task.Failure is null)
        {
            return null;
        }

        return new WaitView("handoverFailed", task.Failure.Message);
    }

    private static WaitView? RobotIsDelayed(RobotRow robot)
    {
        if (robot.Route.ChargeStep() is { Charge.PutsOffStops: true } charger)
        {
            return new WaitView("robotCharging", $"Robot '{robot.Id}' has to charge at '{charger.Node}' before it can deliver.");
        }

        if (robot.Stalled)
        {
            return new WaitView("robotStalled", $"Robot '{robot.Id}' has stalled at '{robot.Node}'.");
        }

        return null;
    }

    private static WaitView? WayIsShut(RobotRow robot, FleetState state, DateTimeOffset now)
    {
        var edge = robot.Route.AwaitedEdge();
        if (edge is null)
        {
            return null;
        }

        var closure = state.LastClosureOf(edge);
        if (closure is not null && closure.IsClosedAt(now))
        {
            var message = $"Robot '{robot.Id}' is waiting at '{robot.Node}' until {closure.ClosedUntil:u}: {closure.ClosedReason}";
            return new WaitView("closed", message, closure.Id);
        }

        if (state.BlockingZone(edge, now) is { } zone)
        {
            var node = robot.Route.Steps[0].Node;
            return new WaitView("blocked", $"Robot '{robot.Id}' is waiting at '{node}' for '{zone.Id}' to clear.", zone.Id);
        }

        return null;
    }

    /// <summary>For a task that the plan leaves out. The cause is called its hold reason.</summary>
    private static WaitView? HeldBack(TaskRow task, FleetState state, DateTimeOffset now)
    {
        if (HoldReasonOf(task, state, now) is not { } reason)
        {
            return null;
        }

        return new WaitView(ApiNames.Of(reason), HoldExplanations.Of(reason, task));
    }

    private static HoldReason? HoldReasonOf(TaskRow task, FleetState state, DateTimeOffset now)
    {
        if (task.Progress.AwaitsPickup && task.ReadyAt > now)
        {
            return HoldReason.NotReady;
        }

        return task.HoldReason ?? InferHoldReason(task, state, now);
    }

    /// <summary>A round stores the reason for only some of the tasks that merely wait their turn. This supplies it for the rest.</summary>
    private static HoldReason? InferHoldReason(TaskRow task, FleetState state, DateTimeOffset now)
    {
        var hasEverHadRobot = task.Robot is not null || task.Assignment is not null;
        if (hasEverHadRobot)
        {
            return null;
        }

        if (!state.Robots.Values.Any(robot => robot.IsOnDuty()))
        {
            return HoldReason.NoRobot;
        }

        if (now - task.ReleasedAt() > TimeToBePlanned)
        {
            return HoldReason.SchedulesFull;
        }

        return null;
    }

    private static WaitView? OtherStopsFirst(TaskRow task, RobotRow robot)
    {
        var pickup = new StepAction(ActionType.Pickup, task.Id);
        if (!robot.Route.Actions.Contains(pickup))
        {
            return null;
        }

        var stepsBeforePickup = robot.Route.Steps.TakeWhile(step => !step.Actions.Contains(pickup));
        var stops = stepsBeforePickup.Where(step => step.Actions.Length > 0).ToList();
        return stops.Count switch
        {
            0 => null,
            1 => new("otherStopsFirst", $"Robot '{robot.Id}' has a stop to make first, at '{stops[0].Node}'."),
            _ => new("otherStopsFirst", $"Robot '{robot.Id}' has {stops.Count} stops to make first, the next at '{stops[0].Node}'."),
        };
    }
}
