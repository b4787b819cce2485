using System.Text.Json.Serialization;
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
    /// <summary>The doubtful fields of a position report, and what was done with them. Absent if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Warnings { get; init; }

    public static RouteView Of(RobotRow robot)
    {
        var route = robot.Route;
        return new RouteView(robot.Id, route.Version, route.State, [.. route.PermittedSteps().Select(ViewOf)]);
    }

    private static StepView ViewOf(Step step)
    {
        var actions = step.Actions.Select(action => new ActionView(action.Type, action.Task)).ToList();
        if (step.Charge is { } charge)
        {
            actions.Add(new ActionView(ActionType.Charge, Task: null, charge.UntilPercent));
        }

        return new StepView(step.Node, step.Edge, step.Eta, actions);
    }
}
