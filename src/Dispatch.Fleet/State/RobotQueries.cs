using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;

namespace Dispatch.Fleet.State;

/// <summary>Finds robots and vehicles, and what they carry.</summary>
internal static class RobotQueries
{
    public static RobotRow? FindRobot(this FleetState state, string id) => state.Robots.TryGetValue(id, out var robot) ? robot : null;

    public static RobotRow? FindRobotEvenIfRetired(this FleetState state, string id) =>
        state.FindRobot(id) ?? state.RetiredRobots.GetValueOrDefault(id);

    /// <summary>Finds the robot that a request is about.</summary>
    public static RobotRow RequireRobot(this FleetState state, string id) =>
        state.FindRobot(id) ?? throw new NotFoundException("id", $"there is no robot '{id}': register it with PUT /api/v1/robots/{{id}}");

    /// <summary>Finds the robot that a request names in its field <c>robot</c>.</summary>
    public static RobotRow RequireNamedRobot(this FleetState state, string id) =>
        state.FindRobot(id) ?? throw new InvalidInputException("robot", $"there is no robot '{id}'");

    /// <summary>Whether the robot has stalled, and so loses its pickups to other robots.</summary>
    /// <remarks>With no other robot that can take work, it keeps them, and so has a route to recover on.</remarks>
    public static bool IsSidelined(this FleetState state, RobotRow robot) => robot.Stalled && state.AnyRobotCanTakeWork();

    public static int MaxCapacityFitToWork(this FleetState state) =>
        state.Robots.Values.Where(robot => robot.CanTakeWork()).Select(robot => robot.Capacity).DefaultIfEmpty().Max();

    public static bool AnyRobotCanTakeWork(this FleetState state)
    {
        foreach (var (_, robot) in state.Robots)
        {
            if (robot.CanTakeWork())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Where a robot's route begins: its node, or the end of the edge that it is crossing.</summary>
    public static string StartNodeOf(this FleetState state, RobotRow robot) =>
        robot.IsUnderWay() ? state.RequireGraph().Across(robot.Edge!, robot.Node)! : robot.Node;

    /// <summary>The robot's open tasks, in order of submission.</summary>
    public static ImmutableArray<TaskRow> TasksOf(this FleetState state, string robot) =>
        state.OpenTasksByRobot.TryGetValue(robot, out var tasks) ? tasks : [];

    public static IEnumerable<TaskRow> TasksOnBoard(this FleetState state, string robot) =>
        state.TasksOf(robot).Where(task => task.Progress.IsOnBoard);

    public static long LoadOnBoard(this FleetState state, string robot)
    {
        var load = 0L;
        foreach (var task in state.TasksOf(robot))
        {
            if (task.Progress.IsOnBoard)
            {
                load += task.Load;
            }
        }

        return load;
    }

    public static VehicleRow? FindVehicle(this FleetState state, string id) =>
        state.Vehicles.TryGetValue(id, out var vehicle) && !vehicle.Retired ? vehicle : null;

    public static VehicleRow RequireVehicle(this FleetState state, string id) =>
        state.FindVehicle(id)
        ?? throw new NotFoundException("id", $"there is no vehicle '{id}': enrol it with PUT /api/v1/vehicles/{{id}}");

    /// <summary>The cancelled tasks whose loads the robot was sent for, and may have picked up.</summary>
    public static IReadOnlyList<string> CancelledPicksOf(this FleetState state, string robot) =>
        state.FindVehicle(robot)?.Session.CancelledPicks ?? [];

    /// <summary>The vehicle that may have picked up a cancelled task's load, if any.</summary>
    public static VehicleRow? VehicleSentForCancelled(this FleetState state, string task) =>
        state.Vehicles.Values.FirstOrDefault(vehicle => vehicle.Session.CancelledPicks.Contains(task));
}
