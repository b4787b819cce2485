namespace Dispatch.Planning.Tours;

public enum Priority
{
    Routine,
    Urgent,
    Stat,
}

/// <summary>A task as the planner sees it.</summary>
/// <param name="ReadySeconds">When it can first be picked up.</param>
/// <param name="EarliestSeconds">When it would arrive if it left at once and nothing were blocked.</param>
/// <param name="LoadSeconds">How long the robot stands at the pickup.</param>
/// <param name="UnloadSeconds">How long it stands at the dropoff before the task is delivered.</param>
public sealed record Delivery(
    string Id,
    int Pickup,
    int Dropoff,
    int Load,
    double ReadySeconds,
    double EarliestSeconds,
    double DeadlineSeconds,
    Priority Priority = Priority.Routine,
    double LoadSeconds = 0,
    double UnloadSeconds = 0)
{
    public const double LatePenalty = 10_000;

    /// <summary>The only robot that may fetch it, if there is such a one.</summary>
    public string? PinnedTo { get; init; }

    /// <summary>Robots that have failed to hand it over. None is sent to fetch it, or counts on dropping it before it runs low.</summary>
    public IReadOnlySet<string>? FailedBy { get; init; }

    /// <summary>Equation 2.1. The penalty rises for a distant deadline, so that being late never costs less than being on time.</summary>
    public double Cost(double deliveredSeconds)
    {
        var lateness = deliveredSeconds - DeadlineSeconds;
        return lateness <= 0
            ? deliveredSeconds - EarliestSeconds
            : Math.Max(LatePenalty, DeadlineSeconds - EarliestSeconds) + (lateness * lateness);
    }
}
