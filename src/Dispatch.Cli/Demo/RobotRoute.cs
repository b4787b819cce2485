namespace Dispatch.Cli.Demo;

/// <summary>A robot's route, as the HTTP API gives it. The first step is where the robot is.</summary>
internal sealed record RobotRoute(string State, IReadOnlyList<RouteStep> Steps)
{
    public bool SaysToWait => State == "waiting";

    /// <summary>The next thing to do where the robot is, if there is any.</summary>
    public RouteAction? ActionHere => Steps is [{ Actions: [var action, ..] }, ..] ? action : null;

    /// <summary>The steps after the first, up to the next one where there is something to do.</summary>
    public IReadOnlyList<RouteStep> NextLeg()
    {
        var ahead = Steps.Skip(1);
        var stepsPassedThrough = ahead.TakeWhile(step => step.Actions.Count == 0).Count();
        return [.. ahead.Take(stepsPassedThrough + 1)];
    }
}

/// <summary>A node of a route, the edge that leads to it, and what to do there.</summary>
internal sealed record RouteStep(string Node, string? Edge, IReadOnlyList<RouteAction> Actions);

/// <summary>A pickup or dropoff of a task, or a charge, which has no task.</summary>
internal sealed record RouteAction(string Type, string? Task)
{
    public bool IsPickup => Type == "pickup";

    public bool IsCharge => Type == "charge";
}
