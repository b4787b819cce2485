using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>Keeps an order in step with the route: repeats it until it is taken, updates it, or cancels it.</summary>
/// <remarks>A base is short, so a route that merely turns another way is taken up at its end. It is cancelled only if it must be.</remarks>
internal static class OrderUpkeep
{
    private const int MostRefusals = 3;

    // Driving on for longer than this the wrong way, as into a lift, is worse than stopping.
    private const double MostWastedSeconds = 10;

    private static readonly string[] RefusalTypes = ["validationError", "orderError", "orderUpdateError", "noRouteError"];

    public static void Tend(Turn turn, VehicleOrder order)
    {
        var itinerary = Itinerary.Of(turn, startsOffNode: order.Nodes[0].IsTemporary);
        if (order.IsCancelled || MustStop(turn, order, itinerary))
        {
            Cancel(turn, order);
        }
        else if (!order.IsAccepted)
        {
            Repeat(turn, order);
        }
        else
        {
            Update(turn, order, itinerary);
            AskIfOverdue(turn, order);
        }
    }

    private static bool MustStop(Turn turn, VehicleOrder order, Itinerary itinerary)
    {
        var robot = turn.Robot;
        if (!robot.IsOnDuty() || (order.OpenAction() is { } action && !Itinerary.IsWanted(turn, action, order.Nodes[^1].Id)))
        {
            return true;
        }

        if (order.Nodes.Count > 1 && Itinerary.IsForAnother(turn, order.OpenAction()?.Task))
        {
            return true;
        }

        // It has been moved since the order was made, and could only refuse it.
        if (order is { IsAccepted: false, UpdateId: 0, Nodes: [{ IsTemporary: false } start, ..] } && start.Id != robot.Node)
        {
            return true;
        }

        if (order.BlockedAt is not null && order.Next() is { } next)
        {
            // It stays for as long as the plan is to wait, and drives on the moment that the way clears.
            var waits = itinerary.Hops is [var hop, ..] && hop == new Hop(next.Edge, next.Id);
            return !(waits || Itinerary.AwaitsPlan(turn)) || (next.Edge is { } edge && turn.Fleet.State.IsEdgeClosed(edge, turn.Now));
        }

        // A robot always finishes the edge that it is on.
        var entered = robot.Edge is null ? 0 : 1;
        var released = Hop.ReleasedIn(order);
        var agreed = released.Zip(itinerary.Hops).TakeWhile(pair => pair.First == pair.Second).Count();
        return released.Skip(entered).Any(hop => !Itinerary.MayEnter(turn, hop.Edge))
            || (robot.Route.Steps.Any(step => step.IsStop())
                && released.Skip(Math.Max(entered, agreed)).Sum(hop => turn.SecondsOf(hop.Edge)) > MostWastedSeconds);
    }

    private static void Cancel(Turn turn, VehicleOrder order)
    {
        if (!order.IsCancelled)
        {
            turn.Session = turn.Session with { ToldAt = null };
        }

        var isStopping = turn.State.StatusOf(order.CancelId)?.HasEnded() == false;
        var isUnheard = !order.IsCancelled || (OrderProgress.IsBusy(turn.State, order) && !isStopping);
        if (isUnheard && turn.Tell(InstantActions.CancelOrder) is { } id)
        {
            turn.Order = order with { IsCancelled = true, CancelId = order.IsAccepted ? id : null };
        }

        AskSparingly(turn, waitingSince: turn.Session.ToldAt, TimeSpan.Zero);
    }

    private static void Repeat(Turn turn, VehicleOrder order)
    {
        if (turn.Now - order.SentAt < Turn.RepeatAfter)
        {
            return;
        }

        // Only on its word that it lacks the order. One that has carried it out and restarted unheard would carry it out again.
        var isNamedInError = turn.State.Errors.Exists(error => error.Reference("orderId") == order.Id);
        if (turn.Mail.HeardAt <= order.SentAt || (OrderProgress.MayPredate(turn, order) && !isNamedInError))
        {
            turn.AskForState(notWithin: Turn.RepeatAfter);
        }
        else if (order.Sends > 1 && turn.State.Errors.FindLastIndex(IsRefusal) is var index and >= 0)
        {
            GiveUp(turn, order, turn.State.Errors[index]);
        }
        else if (!turn.State.SafetyState.FieldViolation)
        {
            turn.Send(order);
        }

        bool IsRefusal(VehicleError error) =>
            error.Reference("orderId") is { } id ? id == order.Id : RefusalTypes.Contains(error.ErrorType);
    }

    /// <summary>The order may only have been out of date, so a new one is tried, a few times.</summary>
    private static void GiveUp(Turn turn, VehicleOrder order, VehicleError error)
    {
        Cancel(turn, order);
        turn.Session = turn.Session with { Refusals = (turn.Session.Refusals + 1) % MostRefusals };
        if (turn.Session.Refusals == 0)
        {
            turn.Fleet.Execute(new TakeOutOfService(turn.Id, $"It refuses its orders with the error {error.Describe()}."));
        }
    }

    private static void Update(Turn turn, VehicleOrder order, Itinerary itinerary)
    {
        var released = Hop.ReleasedIn(order);
        var endsInAction = order.Action is not null && order.IsReleased(order.Nodes[^1]);
        if (endsInAction || turn.State.SafetyState.FieldViolation || !itinerary.Hops.Take(released.Count).SequenceEqual(released))
        {
            return;
        }

        var draft = OrderDraft.Extend(turn, order, [.. itinerary.Hops.Skip(released.Count)], itinerary.Action);
        if (!OrderDraft.SaysTheSame(draft, order))
        {
            OrderDraft.Issue(turn, draft, order.UpdateId + 1);
        }
    }

    /// <summary>The state that says that it has arrived, or is done, may have been lost, and it need not speak again for 30 s.</summary>
    private static void AskIfOverdue(Turn turn, VehicleOrder order)
    {
        if (order.BlockedAt is null && (order.Next() is not null || !order.Horizon.Any()))
        {
            AskSparingly(turn, waitingSince: order.SentAt, TimeSpan.FromSeconds(turn.SecondsOf(order.Next()?.Edge)));
        }
    }

    /// <summary>Vehicles list every request until their next order, so the longer a wait has lasted, the rarer they become.</summary>
    private static void AskSparingly(Turn turn, DateTimeOffset? waitingSince, TimeSpan expectedSilence) =>
        turn.AskForStateIfSilentSince(turn.Mail.HeardAt + expectedSilence + ((turn.Mail.HeardAt - waitingSince) / 2));
}
