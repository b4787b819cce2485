using System.Collections.Immutable;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Tours;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tasks;

internal sealed record TaskRow(string Id, string Pickup, string Dropoff, int Load, Priority Priority) : Row, INumbered
{
    /// <summary>Its place in the order of submission.</summary>
    public long Number { get; init; }

    public DateTimeOffset SubmittedAt { get; init; }

    public DateTimeOffset? ReadyAt { get; init; }

    public DateTimeOffset Deadline { get; init; }

    /// <summary>Whether the ward gave the deadline, which decides if a second submission is the same.</summary>
    public bool DeadlineStated { get; init; }

    public double LoadSeconds { get; init; }

    public bool LoadSecondsStated { get; init; }

    public double UnloadSeconds { get; init; }

    public bool UnloadSecondsStated { get; init; }

    public TaskState Status { get; init; }

    public string? Robot { get; init; }

    /// <summary>How it came to its latest robot. It stays while the task is back in the queue.</summary>
    public Assignment? Assignment { get; init; }

    public int Reassignments { get; init; }

    /// <summary>Why the last plan left it out.</summary>
    public HoldReason? HoldReason { get; init; }

    public DateTimeOffset? PickedUpAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>The ward whose key submitted it.</summary>
    public string? Ward { get; init; }

    /// <summary>The robot that staff have chosen for it.</summary>
    public string? PinnedTo { get; init; }

    /// <summary>The vehicle that has been sent to pick it up, in an order that it carries out even if it is cut off.</summary>
    public string? PromisedTo { get; init; }

    /// <summary>Set until the load is next handed over.</summary>
    public FailedHandover? Failure { get; init; }

    /// <summary>Where staff have said that the load now is, after it left a robot.</summary>
    public string? RelocatedTo { get; init; }

    /// <summary>It was cancelled before it was relocated, so whoever fetches it takes it back to its pickup.</summary>
    public bool ToBeReturned { get; init; }

    public DateTimeOffset? LateWarnedAt { get; init; }

    public TaskProgress Progress => new(Status, Robot);

    /// <summary>Where the load is to be fetched.</summary>
    public string Origin() => RelocatedTo ?? Pickup;

    /// <summary>Where the load is to be unloaded: after a cancellation, back where it came from.</summary>
    public string Destination() => Status == TaskState.Returning || ToBeReturned ? Pickup : Dropoff;

    public DateTimeOffset ReleasedAt() => ReadyAt > SubmittedAt ? ReadyAt.Value : SubmittedAt;

    /// <summary>Its last handover failed, and it is too soon for the next try.</summary>
    public bool IsPutOff(DateTimeOffset now) => Failure?.RetryAt > now;

    /// <summary>The only robot that a plan may give it to, if there is such a one. A pin waits for a released pick to end.</summary>
    public string? OnlyFetcher() => PromisedTo ?? PinnedTo;

    public bool IsPinnedToOtherThan(string? robot) => Progress.AwaitsPickup && PinnedTo is not null && PinnedTo != robot;

    /// <summary>Notes why the task goes to a robot that does not have it now.</summary>
    public TaskRow GivenTo(Assignment assignment)
    {
        assignment = assignment with { TakenOff = Assignment?.TakenOff ?? [] };
        return (Robot ?? Assignment?.Robot) is { } previous && previous != assignment.Robot
            ? this with { Assignment = assignment with { Previous = previous }, Reassignments = Reassignments + 1 }
            : this with { Assignment = assignment };
    }

    public override object Key() => Id;

    public override FleetState ApplyTo(FleetState state)
    {
        var byRobot = state.OpenTasksByRobot;
        if (state.OpenTasks.GetValueOrDefault(Id)?.Robot is { } previous)
        {
            byRobot = byRobot.SetItem(previous, byRobot[previous].Remove(Id));
        }

        if (Robot is not null && !Progress.IsFinished)
        {
            byRobot = byRobot.SetItem(Robot, byRobot.GetValueOrDefault(Robot, []).Add(Id));
        }

        return state with
        {
            OpenTasks = Progress.IsFinished ? state.OpenTasks.Remove(Id) : state.OpenTasks.SetItem(Id, this),
            OpenTasksByRobot = byRobot,
        };
    }
}
