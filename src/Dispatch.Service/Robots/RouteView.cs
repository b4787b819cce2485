using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Robots;

/// <summary>Once at the first step's node, do its actions; then take the second step's edge.</summary>
/// <param name="Version">Rises with every change; also sent as the ETag.</param>
/// <param name="State">
/// <c>waiting</c> means that the way on is blocked and waiting beats a detour: keep looking, and report. A route ends before an
/// edge that staff have closed.
/// </param>
internal sealed record RouteView(string Robot, long Version, RouteState State, IReadOnlyList<StepView> Steps)
{
    /// <summary>Shows only what the robot may do: the route is cut before a closed edge, and before a load that is not ready.</summary>
    public static RouteView Of(RobotRow robot)
    {
        var route = robot.Route;
        List<StepView> steps = [];
        foreach (var step in route.Steps.TakeWhile(step => !step.Closed))
        {
            var readyActions = step.Actions.TakeWhile(action => !action.NotReady);
            var actions = readyActions.Select(action => new ActionView(action.Type, action.Task)).ToList();
            var mustWaitForLoad = actions.Count < step.Actions.Length;
            if (step.Charge is { } charge && !mustWaitForLoad)
            {
                actions.Add(new ActionView(ActionType.Charge, Task: null, charge.UntilPercent));
            }

            steps.Add(new StepView(step.Node, step.Edge, step.Eta, actions));
            if (mustWaitForLoad)
            {
                break;
            }
        }

        return new RouteView(robot.Id, route.Version, route.State, steps);
    }
}
