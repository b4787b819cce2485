using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>Alerts about a robot whose tasks are cut off for long, or that cannot get back from where it goes.</summary>
internal static class CutOffAlerts
{
    public static void Find(AlertFindings findings, RobotRow robot)
    {
        if (robot.IsOnDuty() && !robot.Route.Steps.IsEmpty)
        {
            FindTasksCutOff(findings, robot);
            FindNoWayBack(findings, robot);
        }
    }

    private static void FindTasksCutOff(AlertFindings findings, RobotRow robot)
    {
        var state = findings.State;
        var steps = robot.Route.Steps;
        if (state.TasksOf(robot.Id).IsEmpty || state.FirstShutStep(steps, findings.Now) is not { } shut)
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
            var task = state.OpenTasks[action.Task];
            if (task.Progress.IsOnBoard)
            {
                findings.Add(
                    new AlertCause("loadCutOff", robot.Id, action.Task),
                    $"The load of task '{action.Task}' is stuck on board robot '{robot.Id}': {cause}.");
            }
            else if (task.Priority > Priority.Routine)
            {
                findings.Add(
                    new AlertCause("taskCutOff", robot.Id, task.Id),
                    $"Task '{task.Id}' is {ApiNames.Of(task.Priority)}, and waits for robot '{robot.Id}', which is held up: {cause}.");
            }
        }
    }

    private static void FindNoWayBack(AlertFindings findings, RobotRow robot)
    {
        var state = findings.State;
        if (state.DeadEnds.IsEmpty && state.ClosedZoneIds.IsEmpty)
        {
            return;
        }

        foreach (var step in robot.Route.PermittedSteps())
        {
            var node = state.RequireGraph().NodeIndex[step.Node];
            if (state.DeadEnds.Contains(node) || IsShutInWhereItMayNotWait(node, state, findings.Now))
            {
                findings.Add(
                    new AlertCause("noWayBack", robot.Id),
                    $"Robot '{robot.Id}' is at '{step.Node}' or on its way there, and no open way leads back to the rest of the site.");
                return;
            }
        }
    }

    private static bool IsShutInWhereItMayNotWait(int node, FleetState state, DateTimeOffset now)
    {
        var graph = state.RequireGraph();
        return !graph.MayWaitAt(node) && graph.Exits[node].ToArray().All(link => state.IsEdgeClosed(graph.Site.Edges[link.Edge].Id, now));
    }
}
