using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>Alerts about the fleet as a whole. Each stands for all the tasks that wait for the same reason.</summary>
internal static class FleetAlerts
{
    /// <summary>Whether the last plan left the task out for a reason that one of these alerts is about.</summary>
    public static bool Concerns(TaskRow? task) => task?.HoldReason is HoldReason.NoRobot or HoldReason.LowBattery;

    public static void Find(AlertFindings findings)
    {
        var state = findings.State;
        var withoutRobot = state.TasksByHoldReason[HoldReason.NoRobot];
        if (!withoutRobot.IsEmpty && withoutRobot.Any(task => AnyRobotWouldDo(state.OpenTasks[task])))
        {
            findings.Add(new AlertCause("noRobot"), "Tasks are waiting, and no robot is available.");
        }

        var anyWaitsForCharge = !state.TasksByHoldReason[HoldReason.LowBattery].IsEmpty;
        if (anyWaitsForCharge && IsEveryChargerOutOfReach(state))
        {
            findings.Add(
                new AlertCause("noCharger"), "Tasks are waiting for a robot with enough charge, and no robot has a charger to go to.");
        }
    }

    /// <summary>False for a task that waits for one particular robot, or whose pickup has failed. Those have alerts of their own.</summary>
    private static bool AnyRobotWouldDo(TaskRow task) => task.ReservedRobot() is null && task.Failure is null;

    private static bool IsEveryChargerOutOfReach(FleetState state)
    {
        var graph = state.RequireGraph();
        var robots = state.Robots.Values;
        var robotNodes = robots.Where(BatteryAlerts.IsWatched).Select(robot => graph.NodeIndex[robot.Node]).ToList();
        var obstructedNodes = robots.Where(robot => robot.IsInTheWay()).Select(robot => graph.NodeIndex[robot.Node]);
        var freeChargers = graph.NodesTagged(NodeTags.Charger).Except(obstructedNodes);
        var anyInReach = freeChargers.Any(charger => robotNodes.Exists(node => graph.Connects(node, charger)));
        return robotNodes.Count > 0 && !anyInReach;
    }
}
