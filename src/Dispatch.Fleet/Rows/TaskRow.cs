using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Tours;

namespace Dispatch.Fleet.Rows;

/// <summary>A task: what was ordered, and how far it has come.</summary>
internal sealed record TaskRow(string Id, string Pickup, string Dropoff, int Load, Priority Priority) : Row, INumbered
{
    /// <summary>The task's place in the order of submission.</summary>
    public long Number { get; init; }

    public DateTimeOffset SubmittedAt { get; init; }

    public DateTimeOffset? ReadyAt { get; init; }

    public DateTimeOffset Deadline { get; init; }

    /// <summary>
    /// Whether the order gave the deadline, or left it to the default. The "stated" fields are kept to recognise a repeat of the order.
    /// </summary>
    public bool DeadlineStated { get; init; }

    public double LoadSeconds { get; init; }

    public bool LoadSecondsStated { get; init; }

    public double UnloadSeconds { get; init; }

    public bool UnloadSecondsStated { get; init; }

    public TaskState Status { get; init; }

    /// <summary>The robot that has the task, or that carried it last.</summary>
    public string? Robot { get; init; }

    /// <summary>How the task came to its latest robot. This stays while the task is back in the queue.</summary>
    public Assignment? Assignment { get; init; }

    /// <summary>How often the task has gone from one robot to another.</summary>
    public int Reassignments { get; init; }

    /// <summary>Why the last plan left the task out, if it did.</summary>
    public HoldReason? HoldReason { get; init; }

    /// <summary>What the task waits for. It counts only while <see cref="HoldReason"/> says that the task is cut off.</summary>
    public CutOff? CutOffBy { get; init; }

    public DateTimeOffset? PickedUpAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>The ward whose key submitted the task.</summary>
    public string? Ward { get; init; }

    /// <summary>The robot that staff have chosen for the task.</summary>
    public string? PinnedTo { get; init; }

    /// <summary>
    /// The robot that has been told to pick the load up, and may have done so without having reported it yet. No other robot is sent for
    /// the load meanwhile.
    /// </summary>
    public string? PromisedTo { get; init; }

    /// <summary>The latest pickup or dropoff that failed. Set until one succeeds.</summary>
    public FailedHandover? Failure { get; init; }

    /// <summary>Where staff left the load after they took it off a robot.</summary>
    public string? RelocatedTo { get; init; }

    /// <summary>
    /// The task was cancelled and its load relocated, in either order, so the robot that fetches the load takes it back to the pickup.
    /// </summary>
    public bool ToBeReturned { get; init; }

    public DateTimeOffset? LateWarnedAt { get; init; }

    public TaskProgress Progress => new(Status, Robot);

    /// <summary>Where the load is to be fetched.</summary>
    public string Origin() => RelocatedTo ?? Pickup;

    /// <summary>Whether the load lies at the node, and its robot is to fetch it there.</summary>
    public bool IsToBeFetchedAt(string node) => Status == TaskState.Assigned && Origin() == node;

    /// <summary>Where the load is to be unloaded: after a cancellation, back where it came from.</summary>
    public string Destination() => IsGoingBack() ? Pickup : Dropoff;

    /// <summary>Whether the task was cancelled after its load had left the pickup.</summary>
    public bool IsGoingBack() => Status == TaskState.Returning || ToBeReturned;

    /// <summary>From when the load can be picked up.</summary>
    public DateTimeOffset ReleasedAt() => Instants.Later(SubmittedAt, ReadyAt ?? SubmittedAt);

    public double HandlingSeconds(ActionType type) => type == ActionType.Pickup ? LoadSeconds : UnloadSeconds;

    /// <summary>The shut zone for which the last plan left the task out, if it did.</summary>
    public string? CutOffZone() => HoldReason == Planning.HoldReason.CutOff ? CutOffBy?.Zone : null;

    /// <summary>Whether a handover has failed, and it is too soon for the next try.</summary>
    public bool IsWaitingToRetry(DateTimeOffset now) => Failure is not null && Failure.RetryAt > now;

    /// <summary>
    /// The only robot that a plan may give the task to, if any. One that has been sent for the load comes before staff's choice, since it
    /// may have the load already.
    /// </summary>
    public string? ReservedRobot() => PromisedTo ?? PinnedTo;

    public bool IsReservedForOtherThan(string robot) => ReservedRobot() is { } fetcher && fetcher != robot;

    public bool IsPinnedToOtherThan(string? robot) => Progress.AwaitsPickup && PinnedTo is not null && PinnedTo != robot;

    public override object Key() => Id;
}

/// <summary>A closure or a blockage keeps a task's load at its pickup.</summary>
/// <param name="TaskSeconds">How long the task takes once the zone is open, from the start of loading.</param>
internal sealed record CutOff(string Zone, double TaskSeconds);

/// <summary>A pickup or a dropoff that a robot tried and could not make.</summary>
/// <param name="Robots">All the robots that have failed since the load was last handed over.</param>
/// <param name="Message">What went wrong, for people.</param>
internal sealed record FailedHandover(IReadOnlyList<string> Robots, string Message, DateTimeOffset RetryAt, int TimesInARow);
