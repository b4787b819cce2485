using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>Alerts about a robot whose loads are cut off for long, or that cannot get back from where it goes.</summary>
internal static class CutOffAlerts
{
    public static void Find(AlertFindings findings, RobotRow robot)
    {
        if (robot.IsOnDuty() && !robot.Route.Steps.IsEmpty)
        {
            FindLoadsCutOff(findings, robot);
            FindNoWayBack(findings, robot);
        }
    }

    private static void FindLoadsCutOff(AlertFindings findings, RobotRow robot)
    {
        var state = findings.State;
        var steps = robot.Route.Steps;
        if (state.LoadOnBoard(robot.Id) == 0 || state.FirstShutStep(steps, findings.Now) is not { } shut)
        {
            return;
        }

        var opensSoon = shut.Zone.IsClosedAt(findings.Now) && shut.Zone.ClosedUntil - findings.Now < ShutWays.LongWait;
        if (opensSoon)
        {
            return;
        }

        var cause = ShutWays.Describe(shut.Zone, findings.Now);
        foreach (var action in steps.Skip(shut.Index).SelectMany(step => step.Actions))
        {
            if (state.OpenTasks[action.Task].Progress.IsOnBoard)
            {
                findings.Add(
                    new AlertCause("loadCutOff", robot.Id, action.Task),
                    $"The load of task '{action.Task}' is stuck on board robot '{robot.Id}': {cause}.");
            }
        }
    }

    private static void FindNoWayBack(AlertFindings findings, RobotRow robot)
    {
        var state = findings.State;
        if (state.DeadEnds.IsEmpty)
        {
            return;
        }

        var end = robot.Route.PermittedSteps()[^1].Node;
        if (state.DeadEnds.Contains(state.RequireGraph().NodeIndex[end]))
        {
            findings.Add(
                new AlertCause("noWayBack", robot.Id),
                $"Robot '{robot.Id}' is at '{end}' or on its way there, and no open way leads back from there to the rest of the site.");
        }
    }
}
