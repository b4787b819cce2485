using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tasks;

/// <summary>A pickup or a dropoff that a robot tried and could not make.</summary>
/// <param name="Robots">All that have failed since the load was last handed over.</param>
/// <param name="Message">For people.</param>
internal sealed record FailedHandover(IReadOnlyList<string> Robots, string Message, DateTimeOffset RetryAt, int TimesInARow);

/// <summary>What happens to a task between a robot being sent to handle its load and the outcome.</summary>
internal static class Handovers
{
    private const int MostDoublings = 4;

    /// <summary>From now on the robot may pick it up unheard, so no other is sent for it.</summary>
    public static void Promise(this Change change, TaskRow task, string robot) => change.Put(task with { PromisedTo = robot });

    /// <summary>The robot is known not to have picked it up, and no longer to be about to.</summary>
    public static void EndPromise(this Change change, string id, string robot)
    {
        if (change.State.OpenTasks.GetValueOrDefault(id) is { } task && task.PromisedTo == robot)
        {
            task = change.Put(task with { PromisedTo = null });
            if (task.IsPinnedToOtherThan(task.Robot))
            {
                // Staff reassigned it while the pick was released.
                change.Report(task, TaskProgress.Queued);
            }

            change.RequestPlan();
        }
    }

    /// <summary>
    /// A load that is on board is tried again after the pause. One that is not goes back to the queue, for longer each time, so that it
    /// holds up no robot's other work.
    /// </summary>
    public static void FailHandover(this Change change, TaskRow task, string robot, string message, TimeSpan pause)
    {
        var times = (task.Failure?.TimesInARow ?? 0) + 1;
        var retryAt = change.Now + (task.Progress.AwaitsPickup ? pause * Math.Pow(2, Math.Min(times - 1, MostDoublings)) : pause);
        change.Record(new("task.handoverFailed") { Task = task.Id, Robot = robot, Detail = message });
        task = change.Put(task with { Failure = new([.. (task.Failure?.Robots ?? []).Union([robot])], message, retryAt, times) });
        change.Report(task, task.Progress.AssignTo(null));
    }
}
