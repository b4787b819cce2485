namespace Dispatch.Planning.Tours;

/// <summary>A task as the planner sees it.</summary>
/// <param name="ReadySeconds">When the load can first be picked up.</param>
/// <param name="EarliestSeconds">When the load would arrive if it left at once and nothing were blocked.</param>
/// <param name="LoadSeconds">How long the robot stands at the pickup.</param>
/// <param name="UnloadSeconds">How long the robot stands at the dropoff before the task counts as delivered.</param>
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

    /// <summary>If set, the only robot that may fetch the load.</summary>
    public string? PinnedTo { get; init; }

    /// <summary>
    /// The robots that have failed to hand the load over. None of them is sent to fetch it, and one that carries it does not
    /// count on dropping it off before the battery runs low.
    /// </summary>
    public IReadOnlySet<string>? FailedBy { get; init; }

    /// <summary>
    /// What the thesis's policies minimise (its equation 2.1). A task that is on time costs its delay past <see cref="EarliestSeconds"/>,
    /// and a late one costs a penalty plus the square of its lateness.
    /// </summary>
    public double Cost(double deliveredSeconds)
    {
        var latenessSeconds = deliveredSeconds - DeadlineSeconds;
        if (latenessSeconds <= 0)
        {
            return deliveredSeconds - EarliestSeconds;
        }

        // The penalty rises for a distant deadline, so that being late never costs less than being on time.
        var penalty = Math.Max(LatePenalty, DeadlineSeconds - EarliestSeconds);
        return penalty + (latenessSeconds * latenessSeconds);
    }
}
