using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.State;
using Dispatch.Service.Vehicles.Control.Steps;

namespace Dispatch.Service.Vehicles.Control.Reports;

/// <summary>Tells the fleet where a vehicle is: by its order while it drives one, and otherwise by its coordinates.</summary>
internal static class PositionReports
{
    /// <summary>Registers the vehicle as a robot. If it cannot be located on the site, the reason is stored for staff to read.</summary>
    public static bool TryRegisterRobot(VehicleStep step)
    {
        if (VehicleLocator.Locate(step, robot: null) is not { } place)
        {
            step.Session = step.Session with { NotJoinedBecause = VehicleLocator.ExplainFailure(step) };
            return false;
        }

        var vehicle = step.Vehicle;
        step.Session = step.Session with { NotJoinedBecause = null };
        step.Fleet.Execute(new RegisterRobot(step.Id, place.Node, vehicle.Capacity, vehicle.SpeedFactor) { IsFromVehicle = true });
        return true;
    }

    /// <summary>
    /// Reports both. That is also the robot's heartbeat, so a vehicle that cannot be located is reported where it last was.
    /// </summary>
    /// <returns>Why the vehicle cannot be located on the site; null if it can.</returns>
    public static string? ReportPositionAndBattery(VehicleStep step, OrderStatus orderStatus)
    {
        var robot = step.Robot;
        var located = orderStatus == OrderStatus.UnderWay ? PlaceByOrder(step) : VehicleLocator.Locate(step, robot);
        var place = located ?? Place.Of(robot);

        // Once its order is cancelled, a paused vehicle's coordinates may put it at the node in place of the edge, or the reverse.
        // The fleet would take that for a move, and so for the end of the stall.
        var isStalledAndPaused = robot.Stalled && step.StateMessage.Paused == true;
        if (isStalledAndPaused && place.Node == robot.Node)
        {
            place = Place.Of(robot);
        }

        var percent = step.StateMessage.BatteryState.WholePercent();
        var report = new ReportPosition(step.Id, place.Node, place.Edge)
        {
            BatteryPercent = percent,
            IsBatteryLeftOut = percent is null,
            IsFromVehicle = true,
        };
        var isHeartbeatDue = step.Fleet.Settings.IsHeartbeatDue(robot.LastSeenAt, step.HeardAt);
        if (isHeartbeatDue || !report.IsOnlyAHeartbeatOf(robot))
        {
            step.Fleet.Execute(report);
        }

        return located is null ? VehicleLocator.ExplainFailure(step) : null;
    }

    /// <summary>Does nothing if the robot is there already, or if the site has no such place, as after it was replaced.</summary>
    public static void ReportMove(VehicleStep step, Place place)
    {
        if (IsOnSite(step, place) && place != Place.Of(step.Robot))
        {
            step.Fleet.Execute(new ReportPosition(step.Id, place.Node, place.Edge) { IsFromVehicle = true });
        }
    }

    /// <summary>A vehicle that drives is on its order's next edge. One that stands is where it was last reported.</summary>
    private static Place PlaceByOrder(VehicleStep step)
    {
        if (step.StateMessage.Driving && step.Order is { } order && order.Next() is { } next)
        {
            var from = order.Nodes[0];
            var onNextEdge = new Place(from.Id, next.Edge);
            if (!from.IsTemporary && IsOnSite(step, onNextEdge))
            {
                return onNextEdge;
            }
        }

        return Place.Of(step.Robot);
    }

    private static bool IsOnSite(VehicleStep step, Place place)
    {
        if (place.Edge is null)
        {
            return step.FindNode(place.Node) is not null;
        }

        return step.Graph.Across(place.Edge, place.Node) is not null;
    }
}
