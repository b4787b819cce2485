using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Vehicles.Control.Steps;

namespace Dispatch.Service.Vehicles.Control.Reports;

/// <summary>Tells the fleet of the edges that a vehicle finds blocked.</summary>
/// <remarks>
/// VDA 5050 has no message for this. It is inferred from an error of a configured type, or from a vehicle that stands still although its
/// order lets it drive the edge ahead (the edge is released). That an edge is free follows from the position reports, as for any robot.
/// </remarks>
internal static class BlockageReports
{
    public static void ReportIfBlocked(VehicleStep step, OrderStatus orderStatus)
    {
        var isOrderCurrent = orderStatus is OrderStatus.UnderWay or OrderStatus.Ended;
        var order = isOrderCurrent ? step.Order : null;
        var edgeAhead = EdgeAheadIfStanding(step, order);
        var newErrorEdge = UpdateErrorEdge(step, edgeAhead);
        if (newErrorEdge is not null && newErrorEdge != edgeAhead)
        {
            ReportBlocked(step, newErrorEdge);
        }

        if (order is null)
        {
            return;
        }

        var isHeldUp = edgeAhead is not null && !HasOtherReasonToStand(step, order);
        order = WithStandstill(order, isHeldUp, step.HeardAt);
        step.Order = order;
        if (edgeAhead is null)
        {
            return;
        }

        if (newErrorEdge == edgeAhead)
        {
            ReportBlockedAhead(step, order, edgeAhead);
        }
        else if (isHeldUp)
        {
            ReportIfHeldUpForLong(step, order, edgeAhead);
        }
    }

    /// <summary>The site's edge that is released ahead of the vehicle; null if there is none, or the vehicle is driving.</summary>
    private static string? EdgeAheadIfStanding(VehicleStep step, VehicleOrder? order)
    {
        var edge = order?.Next()?.Edge;
        if (step.StateMessage.Driving || edge is null || !step.SiteHasEdge(edge))
        {
            return null;
        }

        return edge;
    }

    /// <summary>
    /// Remembers the edge that a blockage error is about, so that the error is reported once however long the vehicle shows it.
    /// </summary>
    /// <returns>The edge, unless it was remembered already.</returns>
    private static string? UpdateErrorEdge(VehicleStep step, string? edgeAhead)
    {
        var edge = FindErrorEdge(step, edgeAhead);
        if (edge == step.Session.ErrorEdge)
        {
            return null;
        }

        step.Session = step.Session with { ErrorEdge = edge };
        return edge;
    }

    /// <summary>The edge that a blockage error names, or else the one that was ahead when the error appeared.</summary>
    private static string? FindErrorEdge(VehicleStep step, string? edgeAhead)
    {
        var blockageError = step.StateMessage.FindLastError(error => step.Settings.BlockedErrorTypes.Contains(error.ErrorType));
        if (blockageError is null)
        {
            return null;
        }

        var namedEdge = blockageError.Value.FindReference("edgeId");
        if (namedEdge is not null && step.SiteHasEdge(namedEdge))
        {
            return namedEdge;
        }

        return step.Session.ErrorEdge ?? edgeAhead;
    }

    private static bool HasOtherReasonToStand(VehicleStep step, VehicleOrder order) =>
        order.IsCancelled
        || step.StateMessage.Paused == true
        || step.StateMessage.IsRunningAnAction()
        || step.StateMessage.BatteryState.Charging
        || VehicleFaults.Find(step) is not null;

    /// <summary>Notes on the order since when the vehicle has been held up, or clears that if it no longer is.</summary>
    private static VehicleOrder WithStandstill(VehicleOrder order, bool isHeldUp, DateTimeOffset heardAt)
    {
        if (isHeldUp)
        {
            return order with { StandingSince = order.StandingSince ?? heardAt };
        }

        return order with { StandingSince = null, BlockedAt = null };
    }

    /// <summary>Reports a standstill that has lasted long enough, and reports it again at intervals while it lasts.</summary>
    private static void ReportIfHeldUpForLong(VehicleStep step, VehicleOrder order, string edge)
    {
        var firstReportAt = order.StandingSince + AllowedStandstill(step, edge);
        var nextReportAt = order.BlockedAt + step.Settings.BlockedAfter;
        var dueAt = nextReportAt ?? firstReportAt;
        if (step.HeardAt >= dueAt)
        {
            ReportBlockedAhead(step, order, edge);
        }
        else if (order.BlockedAt is null && step.Now >= dueAt)
        {
            // The vehicle may have driven on, and the state that said so may have been lost. So the first report needs a fresh one.
            step.RequestState(minInterval: MessageTiming.Min(step.Settings.BlockedAfter, MessageTiming.RepeatAfter));
        }
    }

    private static TimeSpan AllowedStandstill(VehicleStep step, string edgeId)
    {
        var edge = step.Graph.EdgeOf(edgeId);
        var isLiftRide = step.FindNode(edge.From)!.Floor != step.FindNode(edge.To)!.Floor;
        if (isLiftRide)
        {
            // A vehicle in a lift says that it is not driving.
            return step.Settings.BlockedAfter + TimeSpan.FromSeconds(step.SecondsToDrive(edgeId));
        }

        return step.Settings.BlockedAfter;
    }

    private static void ReportBlockedAhead(VehicleStep step, VehicleOrder order, string edge)
    {
        // The vehicle may be part of the way along, so the fleet is told that it has stopped on the edge.
        PositionReports.ReportMove(step, new Place(order.Nodes[0].Id, edge));
        ReportBlocked(step, edge);
        step.Order = order with { BlockedAt = step.HeardAt };
    }

    private static void ReportBlocked(VehicleStep step, string edge) =>
        step.Fleet.Execute(new ReportObservation(Blocked: true) { Edge = edge, Robot = step.Id });
}
