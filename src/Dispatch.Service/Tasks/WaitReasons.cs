using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Service.Tasks;

/// <summary>Works out why a task is not moving.</summary>
internal static class WaitReasons
{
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
            return HandoverFailed(task) ?? HoldReasons.Find(task, state, now);
        }

        return RobotCannotWork(robot)
            ?? HandoverFailed(task)
            ?? RobotIsDelayed(robot)
            ?? RobotIsWaiting(robot, state, now)
            ?? HoldReasons.Find(task, state, now)
            ?? LoadIsOnNoRoute(task, robot, state)
            ?? WayAheadIsShut(task, robot, state, now)
            ?? RobotHasAStopHere(task, robot, state)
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

        if (robot.Stalled && robot.Headway?.IsWandering() == true)
        {
            return new WaitView("robotStalled", $"Robot '{robot.Id}' keeps leaving its route, and was last at '{robot.Node}'.");
        }

        if (robot.Stalled)
        {
            return new WaitView("robotStalled", $"Robot '{robot.Id}' has stalled at '{robot.Node}'.");
        }

        return null;
    }

    private static WaitView? RobotIsWaiting(RobotRow robot, FleetState state, DateTimeOffset now)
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

        var zone = state.BlockingZone(edge, now)?.Id ?? state.BlockageOn(edge, now)?.Id;
        if (zone is null)
        {
            return null;
        }

        return new WaitView("blocked", $"Robot '{robot.Id}' is waiting at '{robot.Route.Steps[0].Node}' for '{zone}' to clear.", zone);
    }

    /// <summary>A route leaves a load out while its robot queues for a charger, or has lost its way and awaits a plan.</summary>
    private static WaitView? LoadIsOnNoRoute(TaskRow task, RobotRow robot, FleetState state)
    {
        if (!task.Progress.IsOnBoard || state.EtaOf(task) is not null)
        {
            return null;
        }

        var isAnyChargerBooked = state.Robots.Values.Any(other => other.Route.ChargeStep() is not null);
        if (robot.BatteryPercent is not null && isAnyChargerBooked && !robot.Route.HasActions())
        {
            return new WaitView("robotCharging", $"Robot '{robot.Id}' has to charge before it can deliver, and waits for a charger.");
        }

        return HoldReasons.AwaitingPlan;
    }

    /// <summary>The robot does other work for now, and would then have to wait before the task's dropoff.</summary>
    private static WaitView? WayAheadIsShut(TaskRow task, RobotRow robot, FleetState state, DateTimeOffset now)
    {
        var steps = robot.Route.Steps;
        if (state.FirstShutStep(steps, now) is not { } shut)
        {
            return null;
        }

        var liesBeyond = steps.Skip(shut.Index).Any(step => step.Actions.Any(action => action.Task == task.Id));
        var hasOtherWorkFirst = steps.Take(shut.Index).Any(step => step.IsStop());
        if (!liesBeyond || !hasOtherWorkFirst)
        {
            return null;
        }

        var message = $"Robot '{robot.Id}' cannot deliver it yet: {ShutWays.Describe(shut.Zone, now)}.";
        return new WaitView(shut.Zone.IsClosedAt(now) ? "closed" : "blocked", message, shut.Zone.Id);
    }

    /// <summary>For a task whose robot stands still, since it has something else to do where it is.</summary>
    private static WaitView? RobotHasAStopHere(TaskRow task, RobotRow robot, FleetState state)
    {
        if (robot.Edge is not null || robot.Route.Steps is not [{ Actions: [var first, ..] } here, ..])
        {
            return null;
        }

        if (first.NotReady)
        {
            var readyAt = state.OpenTasks[first.Task].ReleasedAt();
            return new WaitView("otherStopsFirst", $"Robot '{robot.Id}' is waiting at '{here.Node}' until {readyAt:u} for another load.");
        }

        var isItsOwnStop = here.Actions.Any(action => action.Task == task.Id);
        if (isItsOwnStop || !task.Progress.IsOnBoard)
        {
            return null;
        }

        return new WaitView("otherStopsFirst", $"Robot '{robot.Id}' has a stop to make first, at '{here.Node}'.");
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
