using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>Turns the end of an order's action into a pickup, a dropoff or a failure, once. It never guesses where a load is.</summary>
internal static class ActionOutcomes
{
    public static void Settle(Turn turn, OrderStanding standing)
    {
        if (turn.Order is not { } order || order.OpenAction() is not { } action)
        {
            return;
        }

        var reported = turn.State.StatusOf(action.Id) is { } status && status.HasEnded() ? status : default(ActionState?);
        if (reported is null && standing is OrderStanding.NotBegun or OrderStanding.UnderWay)
        {
            return;
        }

        turn.Order = order with { Action = action with { IsSettled = true } };
        if (action.Task is not { } id)
        {
            if (reported is not null && !order.IsCancelled)
            {
                turn.Session = turn.Session with { ChargeTries = turn.Session.ChargeTries + 1, ChargeTriedAt = turn.Now };
            }
        }
        else if (turn.Fleet.FindTask(id) is { } task)
        {
            // A cancelled order's pick may have been too far along to stop, so the vehicle's word counts even then.
            var neverBegan = standing == OrderStanding.Over && (!order.IsAccepted || turn.State.StatusOf(action.Id) is not null);
            var isDone = reported?.ActionStatus switch
            {
                ActionStatus.Finished => true,
                ActionStatus.Failed when action.Type == ActionType.Pickup && ListsLoadOf(turn, id) == true => null,
                ActionStatus.Failed => false,
                _ => neverBegan ? false : Infer(turn, order, action.Type, id),
            };
            turn.Session = turn.Session.WithCancelledPicksSettled(cancelled => cancelled == id && isDone is not null);
            Apply(turn, order, action, task, isDone, reported);
        }
    }

    private static void Apply(Turn turn, VehicleOrder order, OrderAction action, TaskRow task, bool? isDone, ActionState? reported)
    {
        var (verb, node) = (action.Type == ActionType.Pickup ? "pick up" : "drop", order.Nodes[^1].Id);
        if (isDone is null)
        {
            turn.Fleet.Execute(new TakeOutOfService(turn.Id, reported is null
                ? $"It lost its order at '{node}', and cannot say whether it did {verb} task '{task.Id}'."
                : $"It failed to pick up task '{task.Id}' at '{node}', and yet lists a load more."));
        }
        else if (isDone.Value)
        {
            Confirm(turn, action.Type, task, node);
        }
        else
        {
            if (reported is { } failed && !order.IsCancelled && order.Nodes.Count == 1 && !task.Progress.IsFinished)
            {
                var message = $"Robot '{turn.Id}' failed to {verb} the load at '{node}'{CauseOf(failed, turn.State)}.";
                turn.Fleet.Execute(new FailHandover(task.Id, turn.Id, message, turn.Settings.RetryAfter));
            }

            turn.Fleet.Execute(new EndPromise(task.Id, turn.Id));
        }
    }

    private static void Confirm(Turn turn, ActionType type, TaskRow task, string node)
    {
        try
        {
            turn.Fleet.Execute(type == ActionType.Pickup ? new ConfirmPickup(task.Id, turn.Id) : new ConfirmDropoff(task.Id, turn.Id, node));
        }
        catch (WrongStateException refusal)
        {
            turn.Fleet.Execute(new EndPromise(task.Id, turn.Id));
            turn.Fleet.Execute(new TakeOutOfService(turn.Id, $"It handled a load at '{node}' for task '{task.Id}', but {refusal.Conflicts[0].Cause}."));
        }
    }

    /// <summary>For an action that is no longer listed. An order ends at its action, so a vehicle that did it is still there.</summary>
    /// <returns>Null if there is no telling.</returns>
    private static bool? Infer(Turn turn, VehicleOrder order, ActionType type, string task)
    {
        if (ListsLoadOf(turn, task) is { } isOnBoard)
        {
            return type == ActionType.Pickup ? isOnBoard
                : isOnBoard ? false
                : turn.Robot.Node == order.Nodes[^1].Id ? true
                : null;
        }

        // It is taken not to have got there only if it is still where the order was last known to have brought it.
        var isShortOfIt = order.Nodes.Count > 1 && order.Nodes.SkipLast(1).Any(node => node.Id == turn.Robot.Node)
            && Whereabouts.IsKnown(turn);
        return isShortOfIt ? false : null;
    }

    /// <returns>Null if it does not sense its loads.</returns>
    private static bool? ListsLoadOf(Turn turn, string task) => turn.State.Loads is { } loads && turn.Session.SensesLoads
        ? loads.Exists(load => load.LoadId == task)
            || loads.Count > turn.Fleet.State.TasksOf(turn.Id).Count(other => other.Progress.IsOnBoard && other.Id != task)
        : null;

    private static string CauseOf(ActionState failed, StateMessage state) =>
        state.Errors.FindIndex(error => error.Reference("actionId") == failed.ActionId) is var index and >= 0
            ? $": {state.Errors[index].Describe()}"
            : string.IsNullOrEmpty(failed.ResultDescription) ? "" : $": {Printable.Quote(failed.ResultDescription)}";
}
