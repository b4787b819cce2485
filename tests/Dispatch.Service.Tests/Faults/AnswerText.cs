using Dispatch.Fleet.Rows;
using Dispatch.Service.Robots;

namespace Dispatch.Service.Tests.Faults;

/// <summary>How the service's answers read in a run's trace.</summary>
internal static class AnswerText
{
    public static string Of(object answer) => answer switch
    {
        null => "503",
        Exception refusal => $"refused: {refusal.Message}",
        TaskRow task => $"{task.Status} {task.Robot}",
        RouteView route => $"v{route.Version} {route.State} {string.Join(' ', route.Steps.Select(OfStep))}",
        _ => "ok",
    };

    private static string OfStep(StepView step) =>
        step.Node + string.Concat(step.Actions.Select(action => $"[{action.Type} {action.Task}]"));
}
