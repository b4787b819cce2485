namespace Dispatch.Planning;

/// <summary>The planner's answer to a <see cref="Snapshot"/>.</summary>
/// <param name="Robots">Each robot's stops and route, in the snapshot's order.</param>
/// <param name="Held">The tasks that no robot is to do for now.</param>
/// <param name="Fallback">Why tasks were assigned greedily when the policy's own method should have done it; null if they were not.</param>
public sealed record Plan(IReadOnlyList<RobotPlan> Robots, IReadOnlyList<HeldTask> Held, string? Fallback = null)
{
    /// <summary>One entry for each task that this plan gave to a robot, or moved to another.</summary>
    public IReadOnlyList<Choice> Choices { get; init; } = [];
}

/// <summary>Explains why a task went to a robot, by comparing that robot with the next best.</summary>
/// <param name="Previous">The robot that had the task, if the task has moved.</param>
/// <param name="RunnerUp">The best of the other robots, if any could take the task.</param>
/// <param name="SecondsLater">
/// How much later the runner-up would deliver the task. If this is negative, the runner-up would have held up other tasks more.
/// </param>
public sealed record Choice(string Task, string Robot, string? Previous, string? RunnerUp, double SecondsLater);
