using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Vehicles.Control.Steps;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control.Reports;

/// <summary>Tells the fleet, once, how an order's action has ended: in a pickup, a dropoff or a failure.</summary>
internal static class ActionReports
{
    public static void ReportIfEnded(VehicleStep step, OrderStatus orderStatus)
    {
        if (step.Order is not { } order || order.OpenAction() is not { } action)
        {
            return;
        }

        var result = step.StateMessage.FindEndedAction(action.Id);
        var isOrderOpen = orderStatus is OrderStatus.NotBegun or OrderStatus.UnderWay;
        if (result is null && isOrderOpen)
        {
            return;
        }

        step.Order = order with { Action = action with { IsSettled = true } };
        if (action.Task is null)
        {
            // The action was to start charging. The count goes back to zero when the vehicle is seen charging.
            if (result is not null && !order.IsCancelled)
            {
                step.Session = step.Session with { ChargeTries = step.Session.ChargeTries + 1, ChargeTriedAt = step.Now };
            }
        }
        else if (step.Fleet.FindTask(action.Task) is { } task)
        {
            ReportHandover(step, new Handover(order, action, task, result), orderStatus);
        }
    }

    /// <summary>
    /// A task that is cancelled after the vehicle was sent for its load is remembered, since the vehicle may pick it up anyway. This
    /// forgets each such task once that can no longer have happened unnoticed.
    /// </summary>
    public static void ForgetCancelledPicks(VehicleStep step)
    {
        // While the vehicle is out of service it is unknown what it carries. Staff settle that before they put it back.
        if (step.Robot.OutOfService)
        {
            return;
        }

        var taskStillOpen = step.Order?.OpenAction()?.Task;
        step.Session = step.Session.WithCancelledPicksSettled(task => task != taskStillOpen);
    }

    private static void ReportHandover(VehicleStep step, Handover handover, OrderStatus orderStatus)
    {
        var outcome = HandoverOutcomes.Of(step, handover, orderStatus);
        if (outcome == HandoverOutcome.Unknown)
        {
            step.Fleet.Execute(new TakeOutOfService(step.Id, ExplainUnknownOutcome(handover)));
            return;
        }

        step.Session = step.Session.WithCancelledPicksSettled(task => task == handover.Task.Id);
        if (outcome == HandoverOutcome.Done)
        {
            ReportDone(step, handover);
        }
        else
        {
            ReportNotDone(step, handover);
        }
    }

    private static void ReportDone(VehicleStep step, Handover handover)
    {
        var taskId = handover.Task.Id;
        try
        {
            if (handover.IsPickup)
            {
                step.Fleet.Execute(new ConfirmPickup(taskId, step.Id, handover.Node));
            }
            else
            {
                step.Fleet.Execute(new ConfirmDropoff(taskId, step.Id, handover.Node));
            }
        }
        catch (WrongStateException refusal)
        {
            // The load has moved, and the fleet's records say that it cannot have. Only staff can sort that out.
            var reason = $"It handled a load at '{handover.Node}' for task '{taskId}', but {refusal.Conflicts[0].Cause}.";
            step.Fleet.Execute(new EndPromise(taskId, step.Id));
            step.Fleet.Execute(new TakeOutOfService(step.Id, reason));
        }
    }

    private static void ReportNotDone(VehicleStep step, Handover handover)
    {
        var task = handover.Task;

        // A vehicle also lists an action as failed when it drops it with the rest of its order. That is no failed handover.
        var hasReachedTheNode = handover.Order.Nodes.Count == 1;
        var wasStillWanted = !handover.Order.IsCancelled && !task.Progress.IsFinished;
        if (handover.Result is { } failure && hasReachedTheNode && wasStillWanted)
        {
            var message = ExplainFailure(step, handover, failure);
            step.Fleet.Execute(new FailHandover(task.Id, step.Id, message, step.Settings.RetryAfter));
        }

        // The task was reserved for this vehicle while it might have picked the load up. Another robot may be sent now.
        step.Fleet.Execute(new EndPromise(task.Id, step.Id));
    }

    private static string ExplainUnknownOutcome(Handover handover)
    {
        if (handover.Result is null)
        {
            return $"It lost its order at '{handover.Node}', and cannot say whether it did {handover.Verb} task '{handover.Task.Id}'.";
        }

        return $"It failed to pick up task '{handover.Task.Id}' at '{handover.Node}', and yet lists a load more.";
    }

    private static string ExplainFailure(VehicleStep step, Handover handover, ActionState failure)
    {
        var whatFailed = $"Robot '{step.Id}' failed to {handover.Verb} the load at '{handover.Node}'";
        foreach (var error in step.StateMessage.Errors)
        {
            if (error.FindReference("actionId") == failure.ActionId)
            {
                return $"{whatFailed}: {error.Describe()}.";
            }
        }

        if (string.IsNullOrEmpty(failure.ResultDescription))
        {
            return $"{whatFailed}.";
        }

        return $"{whatFailed}: {Printable.Quote(failure.ResultDescription)}.";
    }
}
