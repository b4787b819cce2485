using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>Alerts about a robot that cannot work, and about the loads that it holds up.</summary>
internal static class RobotAlerts
{
    public static void Find(AlertFindings findings, RobotRow robot)
    {
        if (robot.CanTakeWork())
        {
            return;
        }

        var place = robot.DescribePlace();
        FindWhyUnfit(findings, robot, place);

        foreach (var task in findings.State.TasksOnBoard(robot.Id))
        {
            findings.Add(
                new AlertCause("loadStuck", robot.Id, task.Id),
                $"The load of task '{task.Id}' is on board robot '{robot.Id}', last heard {place}.");
        }

        if (robot.IsOnDuty())
        {
            return;
        }

        foreach (var task in findings.State.CancelledPicksOf(robot.Id))
        {
            findings.Add(
                new AlertCause("pickupUnconfirmed", robot.Id, task),
                $"Task '{task}' is cancelled, but robot '{robot.Id}' was sent to pick it up, and has not said whether it did.");
        }
    }

    private static void FindWhyUnfit(AlertFindings findings, RobotRow robot, string place)
    {
        if (robot.OutOfService)
        {
            // Staff who took the robot out themselves know of it already.
            if (robot.OutOfServiceReason is { } reason)
            {
                findings.Add(
                    new AlertCause("robotTakenOut", robot.Id), $"Robot '{robot.Id}' has been taken out of service {place}. {reason}");
            }
        }
        else if (!robot.Online)
        {
            findings.Add(new AlertCause("robotOffline", robot.Id), $"Robot '{robot.Id}' fell silent {place}.");
        }
        else if (robot.Fault is { } fault)
        {
            findings.Add(new AlertCause("robotFault", robot.Id), $"Robot '{robot.Id}' cannot work {place}. {fault}");
        }
        else if (robot.Headway?.IsWandering() == true)
        {
            findings.Add(
                new AlertCause("robotStalled", robot.Id),
                $"Robot '{robot.Id}' keeps leaving its route, and gets no nearer to its next stop. It was last heard {place}.");
        }
        else
        {
            findings.Add(
                new AlertCause("robotStalled", robot.Id), $"Robot '{robot.Id}' has stalled {place}, and reports no blockage on its way.");
        }
    }
}
