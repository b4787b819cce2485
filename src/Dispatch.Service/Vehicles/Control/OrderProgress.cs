using Dispatch.Fleet.Rows;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control;

internal enum OrderStanding
{
    /// <summary>There is no order, or the vehicle has not shown it yet.</summary>
    NotBegun,
    UnderWay,

    /// <summary>The vehicle has finished it, or stopped, or is now known never to have taken it.</summary>
    Over,

    /// <summary>The vehicle may have had it and no longer does, as after a restart.</summary>
    Lost,
}

/// <summary>Holds a vehicle's state against its order.</summary>
internal static class OrderProgress
{
    public static OrderStanding Follow(Turn turn)
    {
        if (turn.Order is not { } order)
        {
            return OrderStanding.NotBegun;
        }

        var state = turn.State;
        if (MayPredate(turn, order))
        {
            return OrderStanding.NotBegun;
        }

        var isGivenUp = order.IsCancelled && turn.Mail.HeardAt - order.SentAt > Turn.LongestDelay;
        if (state.OrderId != order.Id)
        {
            var mayHaveHadIt = order.IsAccepted || order.UpdateId > 0 || state.OrderId != order.Follows;
            return mayHaveHadIt ? OrderStanding.Lost : isGivenUp ? OrderStanding.Over : OrderStanding.NotBegun;
        }

        turn.Order = order = Advance(turn, order) with { IsAccepted = order.IsAccepted || state.OrderUpdateId >= order.UpdateId };
        turn.Session = turn.Session with { Refusals = order.IsAccepted ? 0 : turn.Session.Refusals };
        return !IsBusy(state, order) && (order.IsAccepted || isGivenUp) ? OrderStanding.Over : OrderStanding.UnderWay;
    }

    /// <summary>
    /// The state lacks a new order that handles a load, but may have left before the order arrived. Believed, it could repeat the handover.
    /// </summary>
    public static bool MayPredate(Turn turn, VehicleOrder order) => order is { IsAccepted: false, UpdateId: 0 } && turn.State.OrderId != order.Id
        && order.OpenAction()?.Task is not null && turn.Mail.HeardAt - order.SentAt <= Turn.LongestDelay;

    /// <summary>At its node, an action that is still waiting is about to begin, unless the vehicle has heard the cancel.</summary>
    public static bool IsBusy(StateMessage state, VehicleOrder order) => state.HasPathLeft() || state.IsActing()
        || (order.Nodes.Count == 1 && state.StatusOf(order.OpenAction()?.Id)?.HasEnded() == false
            && state.StatusOf(order.CancelId)?.HasEnded() != true);

    /// <summary>Reports each edge up to the last node reached, so that states that were lost leave no gap.</summary>
    private static VehicleOrder Advance(Turn turn, VehicleOrder order)
    {
        // Just after a new order is taken, the last node is still the previous order's.
        var state = turn.State;
        var reached = order.Base.Index()
            .FirstOrDefault(node => node.Item.SequenceId == state.LastNodeSequenceId && node.Item.Id == state.LastNodeId).Index;
        if (reached == 0 || state.NodeStates.Exists(node => node.SequenceId <= state.LastNodeSequenceId))
        {
            return order;
        }

        foreach (var (from, to) in order.Nodes.Zip(order.Nodes.Skip(1)).Take(reached))
        {
            Whereabouts.MoveTo(turn, from.Id, to.Edge);
            Whereabouts.MoveTo(turn, to.Id, null);
        }

        return order with { Nodes = [.. order.Nodes.Skip(reached)], StandingSince = null, BlockedAt = null };
    }
}
