using Dispatch.Fleet.Commands.Zones;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>
/// The standard has no message for a blocked edge. One is inferred from an error of a configured type, or from a vehicle that stands
/// still with the edge released. That an edge is free follows from the position reports, as for any robot.
/// </summary>
internal static class BlockageWatch
{
    public static void Observe(Turn turn, OrderStanding standing)
    {
        var state = turn.State;
        var order = standing is OrderStanding.UnderWay or OrderStanding.Over ? turn.Order : null;
        var ahead = order?.Next()?.Edge is { } edge && !state.Driving && turn.Graph.EdgeIndex.ContainsKey(edge) ? edge : null;
        var blamed = NewlyBlamedEdge(turn, ahead);
        if (blamed is not null && blamed != ahead)
        {
            turn.Fleet.Execute(new ReportObservation(Blocked: true) { Edge = blamed, Robot = turn.Id });
        }

        if (order is null)
        {
            return;
        }

        var isStanding = ahead is not null && !order.IsCancelled && state.Paused != true && !state.IsActing()
            && !state.BatteryState.Charging && Fitness.FaultOf(turn) is null;
        turn.Order = order = order with
        {
            StandingSince = isStanding ? order.StandingSince ?? turn.Mail.HeardAt : null,
            BlockedAt = isStanding ? order.BlockedAt : null,
        };
        if (ahead is null || (!isStanding && blamed != ahead))
        {
            return;
        }

        var dueAt = order.BlockedAt + turn.Settings.BlockedAfter ?? order.StandingSince + Patience(turn, ahead);
        if (blamed == ahead || turn.Mail.HeardAt >= dueAt)
        {
            Whereabouts.MoveTo(turn, order.Nodes[0].Id, ahead);
            turn.Fleet.Execute(new ReportObservation(Blocked: true) { Edge = ahead, Robot = turn.Id });
            turn.Order = order with { BlockedAt = turn.Mail.HeardAt };
        }
        else if (order.BlockedAt is null && turn.Now >= dueAt)
        {
            // The state that said that it drove on may have been lost.
            turn.AskForState(notWithin: turn.Settings.BlockedAfter < Turn.RepeatAfter ? turn.Settings.BlockedAfter : Turn.RepeatAfter);
        }
    }

    /// <summary>A vehicle in a lift is not driving.</summary>
    private static TimeSpan Patience(Turn turn, string edgeId)
    {
        var edge = turn.Graph.Site.Edges[turn.Graph.EdgeIndex[edgeId]];
        var isRide = turn.NodeOf(edge.From)!.Floor != turn.NodeOf(edge.To)!.Floor;
        return turn.Settings.BlockedAfter + TimeSpan.FromSeconds(isRide ? turn.SecondsOf(edgeId) : 0);
    }

    /// <summary>The edge that an error names, or else the one ahead. An error counts once, however long it is shown.</summary>
    private static string? NewlyBlamedEdge(Turn turn, string? ahead)
    {
        var before = turn.Session.ErrorEdge;
        var index = turn.State.Errors.FindLastIndex(error => turn.Settings.BlockedErrorTypes.Contains(error.ErrorType));
        var edge = index < 0 ? null
            : turn.State.Errors[index].Reference("edgeId") is { } named && turn.Graph.EdgeIndex.ContainsKey(named) ? named
            : before ?? ahead;
        turn.Session = turn.Session with { ErrorEdge = edge };
        return edge == before ? null : edge;
    }
}
