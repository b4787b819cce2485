using Dispatch.Planning;

namespace Dispatch.Fleet.Rows;

/// <summary>Why a task went to its robot.</summary>
internal enum AssignmentCause
{
    /// <summary>The plan did not say how the robots compared, as when it assigned the queue as a whole.</summary>
    Planned,

    /// <summary>No other robot could take the task.</summary>
    OnlyRobot,

    /// <summary>The plan compared robots, and this one came out best.</summary>
    BestRobot,

    /// <summary>The robot picked the load up without having been given the task.</summary>
    ReportedPickup,

    /// <summary>Staff chose the robot.</summary>
    Pinned,
}

/// <summary>How a task came to its robot.</summary>
/// <param name="RunnerUp">The best of the other robots.</param>
/// <param name="SecondsLater">How much later the runner-up would have delivered the task.</param>
/// <param name="Previous">The robot that had the task before.</param>
internal sealed record Assignment(
    string Robot, AssignmentCause Cause, string? RunnerUp = null, double SecondsLater = 0, string? Previous = null)
{
    /// <summary>The robots that staff have taken the load off.</summary>
    public IReadOnlyList<string> TakenOff { get; init; } = [];

    /// <param name="choice">How the plan says that the robots compared, if it does.</param>
    public static Assignment Planned(string robot, Choice? choice)
    {
        if (choice is null)
        {
            return new Assignment(robot, AssignmentCause.Planned);
        }

        if (choice.RunnerUp is null || !double.IsFinite(choice.SecondsLater))
        {
            return new Assignment(robot, AssignmentCause.OnlyRobot);
        }

        // Rounding alone can give -0, which the API would show and the database would not keep.
        var wholeSeconds = (long)Math.Round(choice.SecondsLater);
        return new Assignment(robot, AssignmentCause.BestRobot, choice.RunnerUp, wholeSeconds);
    }
}
