using Dispatch.Planning;

namespace Dispatch.Service.Tasks;

internal enum AssignmentCause
{
    /// <summary>The plan did not say how the robots compared, as when it assigned the queue as a whole.</summary>
    Planned,
    OnlyRobot,
    BestRobot,
    ReportedPickup,
    Pinned,
}

/// <summary>How a task came to its robot, as it is stored.</summary>
/// <param name="SecondsLater">How much later the runner-up would have delivered it.</param>
/// <param name="Previous">The robot that had it before.</param>
internal sealed record Assignment(
    string Robot, AssignmentCause Cause, string? RunnerUp = null, double SecondsLater = 0, string? Previous = null)
{
    /// <summary>The robots that staff have taken the load off.</summary>
    public IReadOnlyList<string> TakenOff { get; init; } = [];

    public static Assignment Planned(string robot, Choice? choice) => choice switch
    {
        null => new(robot, AssignmentCause.Planned),

        // As an integer, since rounding alone can give -0, which the API would show and the database would not keep.
        { RunnerUp: { } other, SecondsLater: var later } when double.IsFinite(later) =>
            new(robot, AssignmentCause.BestRobot, other, (long)Math.Round(later)),
        _ => new(robot, AssignmentCause.OnlyRobot),
    };
}
