using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Charging;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>Alerts about a robot's battery, and about its way to a charger.</summary>
internal static class BatteryAlerts
{
    /// <summary>Whether the robot can have battery alerts: it reports a battery, is online and is in service.</summary>
    public static bool IsWatched(RobotRow robot) => robot is { BatteryPercent: not null, Online: true, OutOfService: false };

    public static void Find(AlertFindings findings, RobotRow robot)
    {
        if (!IsWatched(robot))
        {
            return;
        }

        var reservePercent = findings.Settings.Planner.Charging.ReservePercent;
        if (robot.BatteryPercent < reservePercent)
        {
            findings.Add(
                new AlertCause("lowBattery", robot.Id),
                FormattableString.Invariant($"Robot '{robot.Id}' has fallen under its reserve of {reservePercent}% at '{robot.Node}'."));
        }

        // A VDA 5050 vehicle has a fault for this, with an alert of its own.
        var unreadSeconds = findings.Now.ToSeconds() - robot.BatteryRecord?.GapSinceSeconds;
        if (unreadSeconds >= BatteryRecord.MaxSecondsWithoutReading && findings.State.FindVehicle(robot.Id) is null)
        {
            findings.Add(
                new AlertCause("batteryUnreadable", robot.Id),
                $"Robot '{robot.Id}' reports a battery level that makes no sense, so plans go by its last good one.");
        }

        if (robot.FailedCharger(findings.Now) is { } failedCharger)
        {
            findings.Add(new AlertCause("notCharging", robot.Id), $"Robot '{robot.Id}' gained no charge at '{failedCharger}'.");
        }

        if (robot.Route.ChargeStep() is { } chargeStep)
        {
            FindChargerCutOff(findings, robot, chargeStep);
            FindLoadsWaitingForCharge(findings, robot, chargeStep);
        }
    }

    private static void FindChargerCutOff(AlertFindings findings, RobotRow robot, Step chargeStep)
    {
        var isWayShut = robot.Route.State == RouteState.Waiting || robot.Route.Steps.Any(static step => step.Closed);
        var isFarOff = chargeStep.Eta - findings.Now > ShutWays.LongWait;
        if (chargeStep.Charge!.IsNeeded() && isWayShut && isFarOff)
        {
            findings.Add(
                new AlertCause("chargerCutOff", robot.Id),
                $"Robot '{robot.Id}' takes no work until it has charged, and its way to '{chargeStep.Node}' is closed or blocked.");
        }
    }

    private static void FindLoadsWaitingForCharge(AlertFindings findings, RobotRow robot, Step chargeStep)
    {
        // Loads wait only for a charge that has to come before the robot's dropoffs.
        if (!chargeStep.Charge!.PutsOffStops)
        {
            return;
        }

        foreach (var task in findings.State.TasksOf(robot.Id))
        {
            findings.Add(
                new AlertCause("loadWaitsForCharge", robot.Id, task.Id),
                $"The load of task '{task.Id}' is on board robot '{robot.Id}', which has to charge at '{chargeStep.Node}' first.");
        }
    }
}
