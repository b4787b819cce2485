using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Vehicles.Control.Reports;
using Dispatch.Service.Vehicles.Control.Steps;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control.Orders;

/// <summary>Looks after an order that has been sent: repeats it until it is accepted, updates it, or cancels it.</summary>
/// <remarks>
/// A vehicle may drive only the released nodes of its order, called the base. An update releases more of the rest, called the horizon.
/// </remarks>
internal static class RunningOrders
{
    private const int MaxRefusals = 3;

    // The standard's error types for an order that a vehicle will not take.
    private static readonly string[] RefusalErrorTypes = ["validationError", "orderError", "orderUpdateError", "noRouteError"];

    public static void KeepUpToDate(VehicleStep step, VehicleOrder order)
    {
        var leg = RouteLeg.ToNextStop(step, startsOffNode: order.Nodes[0].IsTemporary);
        if (order.IsCancelled || CancelReasons.AnyApplies(step, order, leg))
        {
            Cancel(step, order);
        }
        else if (!order.IsAccepted)
        {
            RepeatIfMissed(step, order);
        }
        else
        {
            SendUpdateIfNeeded(step, order, leg);
            RequestStateIfProgressIsLate(step, order);
        }
    }

    /// <summary>Sends <c>cancelOrder</c>, and sends it again for as long as the vehicle seems not to have heard it.</summary>
    private static void Cancel(VehicleStep step, VehicleOrder order)
    {
        if (!order.IsCancelled)
        {
            // A cancel is an instant action, and those are spaced out in time. Forgetting the last one lets the first cancel go out at
            // once.
            step.Session = step.Session with { InstantActionSentAt = null };
            SendCancel(step, order);
        }
        else if (HasMissedCancel(step.StateMessage, order))
        {
            SendCancel(step, order);
        }

        RequestStateWithBackoff(step, waitingSince: step.Session.InstantActionSentAt, expectedSilence: TimeSpan.Zero);
    }

    private static bool HasMissedCancel(StateMessage state, VehicleOrder order)
    {
        var isStopping = state.ListsUnfinishedAction(order.CancelId);
        return OrderProgress.IsVehicleBusy(state, order) && !isStopping;
    }

    private static void SendCancel(VehicleStep step, VehicleOrder order)
    {
        var actionId = step.TryQueueInstantAction(InstantActions.CancelOrder);
        if (actionId is not null)
        {
            // A cancel may arrive before an order that is not accepted yet. That it has ended then proves nothing, so its id is not kept.
            step.Order = order with { IsCancelled = true, CancelId = order.IsAccepted ? actionId : null };
        }
    }

    private static void RepeatIfMissed(VehicleStep step, VehicleOrder order)
    {
        if (step.Now - order.SentAt < MessageTiming.RepeatAfter)
        {
            return;
        }

        // A vehicle that has carried the order out and then restarted would carry it out again. So the order is repeated only once a state
        // proves that the vehicle never took it.
        if (!IsKnownToLack(step, order))
        {
            step.RequestState(minInterval: MessageTiming.RepeatAfter);
            return;
        }

        var wasRepeated = order.Sends > 1;
        if (wasRepeated && step.StateMessage.FindLastError(error => IsRefusalOf(order, error)) is { } refusal)
        {
            CancelRefusedOrder(step, order, refusal);
        }
        else if (!step.StateMessage.SafetyState.FieldViolation)
        {
            step.QueueOrder(order);
        }
    }

    /// <summary>Whether the state, which does not show the order, is recent enough to prove that the vehicle has not taken it.</summary>
    private static bool IsKnownToLack(VehicleStep step, VehicleOrder order)
    {
        if (step.HeardAt <= order.SentAt)
        {
            return false;
        }

        var isNamedInError = step.StateMessage.Errors.Exists(error => error.FindReference("orderId") == order.Id);
        return isNamedInError || !OrderProgress.StateMayPredate(step, order);
    }

    private static bool IsRefusalOf(VehicleOrder order, VehicleError error)
    {
        if (error.FindReference("orderId") is { } orderId)
        {
            return orderId == order.Id;
        }

        return RefusalErrorTypes.Contains(error.ErrorType);
    }

    /// <summary>The order may only have been out of date, so the vehicle gets a few new ones before it is taken out of service.</summary>
    private static void CancelRefusedOrder(VehicleStep step, VehicleOrder order, VehicleError refusal)
    {
        Cancel(step, order);
        var refusals = step.Session.Refusals + 1;
        if (refusals < MaxRefusals)
        {
            step.Session = step.Session with { Refusals = refusals };
            return;
        }

        step.Session = step.Session with { Refusals = 0 };
        step.Fleet.Execute(new TakeOutOfService(step.Id, $"It refuses its orders with the error {refusal.Describe()}."));
    }

    private static void SendUpdateIfNeeded(VehicleStep step, VehicleOrder order, RouteLeg leg)
    {
        var released = Hop.ReleasedIn(order);
        var isBaseOnRoute = leg.Hops.Take(released.Count).SequenceEqual(released);
        var baseEndsInAction = order.Action is not null && order.IsReleased(order.Nodes[^1]);
        if (!isBaseOnRoute || baseEndsInAction || step.StateMessage.SafetyState.FieldViolation)
        {
            return;
        }

        var draft = OrderDrafts.Extend(step, order, leg.After(released.Count));
        if (!SaysTheSame(draft, order))
        {
            OrderDrafts.Send(step, draft, order.UpdateId + 1);
        }
    }

    private static bool SaysTheSame(VehicleOrder first, VehicleOrder second) =>
        first.DecisionSequenceId == second.DecisionSequenceId
        && first.Action?.Type == second.Action?.Type
        && first.Action?.Task == second.Action?.Task
        && first.Nodes.SequenceEqual(second.Nodes);

    /// <summary>
    /// Asks for the state if an arrival or an action's end is overdue. The state that told of it may be lost, and the next one need not
    /// come for 30 s.
    /// </summary>
    private static void RequestStateIfProgressIsLate(VehicleStep step, VehicleOrder order)
    {
        var next = order.Next();
        var waitsForRelease = next is null && order.Horizon.Any();
        var waitsAtBlockage = order.BlockedAt is not null;
        if (waitsForRelease || waitsAtBlockage)
        {
            return;
        }

        var driveTime = TimeSpan.FromSeconds(step.SecondsToDrive(next?.Edge));
        RequestStateWithBackoff(step, waitingSince: order.SentAt, expectedSilence: driveTime);
    }

    /// <summary>
    /// Asks for the state, more rarely the longer the wait has lasted. Each request lengthens the vehicle's list of actions until its next
    /// order.
    /// </summary>
    private static void RequestStateWithBackoff(VehicleStep step, DateTimeOffset? waitingSince, TimeSpan expectedSilence)
    {
        var waitedSoFar = step.HeardAt - waitingSince;
        var backoff = waitedSoFar / 2;
        step.RequestStateIfLate(expectedAt: step.HeardAt + expectedSilence + backoff);
    }
}
