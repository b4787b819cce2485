using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>A robot has tried to pick a load up or to drop it off, and could not.</summary>
/// <remarks>
/// A dropoff is tried again after the pause. A pickup goes back to the queue, so that it holds up none of the robot's other work, and its
/// pause doubles with each failure.
/// </remarks>
/// <param name="Message">What went wrong, for people.</param>
/// <param name="Pause">The time before the first retry.</param>
internal sealed record FailHandover(string TaskId, string Robot, string Message, TimeSpan Pause) : ICommand
{
    private const int MaxDoublings = 4;

    public void Apply(FleetDraft draft)
    {
        var task = draft.RequireTask(TaskId);
        var earlierFailures = task.Failure?.TimesInARow ?? 0;
        var earlierRobots = task.Failure?.Robots ?? [];
        var doublings = task.Progress.AwaitsPickup ? Math.Min(earlierFailures, MaxDoublings) : 0;
        var retryAt = draft.Now + (Pause * Math.Pow(2, doublings));
        var failure = new FailedHandover([.. earlierRobots.Union([Robot])], Message, retryAt, earlierFailures + 1);

        draft.Record(new EventRow("task.handoverFailed") { Task = TaskId, Robot = Robot, Detail = Message });
        task = draft.Put(task with { Failure = failure });
        TaskTransitions.Requeue(draft, task);
    }
}
