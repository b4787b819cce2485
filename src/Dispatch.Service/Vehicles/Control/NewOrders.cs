using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>Sets a vehicle that has no order on its way, if its route asks for anything.</summary>
internal static class NewOrders
{
    public const string TemporaryNodeId = "dispatch-start";

    private const int MostTries = 3;

    public static void Start(Turn turn)
    {
        var state = turn.State;
        if (!turn.Robot.IsOnDuty() || state.IsActing() || state.SafetyState.FieldViolation)
        {
            return;
        }

        // A vehicle that is only near its node stays there until it has a reason to move.
        var position = Whereabouts.OffNode(turn);
        var itinerary = Itinerary.Of(turn, startsOffNode: position is not null);
        if (itinerary is { Action: null, Hops: [] or [{ Edge: null }] } || (turn.Robot.IsCharging() && !MayDock(turn)))
        {
            return;
        }

        var here = OrderDraft.NodeAt(turn, new Hop(null, turn.Robot.Node), 0);
        here = position is { } off
            ? new OrderNode(TemporaryNodeId, null, 0, off.X, off.Y, off.MapId) { IsTemporary = true }
            : here with { MapId = state.AgvPosition?.MapId ?? here.MapId };
        var empty = new VehicleOrder("", [here], state.OrderId, turn.Settings.DeviationMetres);
        var draft = OrderDraft.Extend(turn, empty, itinerary.Hops, itinerary.Action);
        if ((draft.Next() is not null || draft.OpenAction() is not null) && HasUnplugged(turn))
        {
            // A vehicle that shows no order id looks the same whether it missed an order, or carried it out and restarted unheard.
            // So its first order handles no load.
            var isRisky = state.OrderId == "" && draft.OpenAction()?.Task is not null;
            OrderDraft.Issue(turn, (isRisky ? empty : draft) with { Id = turn.NewId() }, updateId: 0);
        }
    }

    /// <summary>Whether it is time for another try at starting to charge.</summary>
    private static bool MayDock(Turn turn)
    {
        var (session, robot) = (turn.Session, turn.Robot);
        if (turn.State.BatteryState.Charging || (session.ChargeTries > 0 && turn.Now - session.ChargeTriedAt < turn.Settings.RetryAfter))
        {
            return false;
        }

        if (session.ChargeTries >= MostTries && robot.BatteryPercent < robot.Route.ChargeStep()?.Charge?.RestUntilPercent)
        {
            turn.Session = session with { ChargeTries = 0 };
            turn.Fleet.Execute(new TakeOutOfService(turn.Id, $"It has failed {session.ChargeTries} times to start charging."));
        }

        return turn.Robot.IsOnDuty();
    }

    /// <summary>Many vehicles refuse orders while they charge. Others charge by contact, and only stop by driving off.</summary>
    private static bool HasUnplugged(Turn turn)
    {
        var session = turn.Session;
        if (!turn.State.BatteryState.Charging)
        {
            return true;
        }

        // Each try is judged by a state that has come well after it.
        if (session.StopChargingTries > 0 && turn.Mail.HeardAt - session.ToldAt < Turn.RepeatAfter)
        {
            turn.AskForStateIfSilentSince(session.ToldAt);
            return false;
        }

        if (session.StopChargingTries < MostTries && turn.Tell(InstantActions.StopCharging) is not null)
        {
            turn.Session = turn.Session with { StopChargingTries = session.StopChargingTries + 1 };
        }

        return session.StopChargingTries >= MostTries;
    }
}
