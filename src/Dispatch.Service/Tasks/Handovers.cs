using Dispatch.Service.Storage;

namespace Dispatch.Service.Tasks;

/// <summary>A pickup or a dropoff that a robot tried and could not make.</summary>
/// <param name="Message">For people.</param>
internal sealed record FailedHandover(string Robot, string Message, DateTimeOffset RetryAt);

/// <summary>What happens to a task between a robot being sent to handle its load and the outcome.</summary>
internal static class Handovers
{
    /// <summary>From now on the robot may pick it up unheard, so no other is sent for it.</summary>
    public static void Promise(this Change change, TaskRow task, string robot) => change.Put(task with { PromisedTo = robot });

    /// <summary>The robot is known not to have picked it up, and no longer to be about to.</summary>
    public static void EndPromise(this Change change, string id, string robot)
    {
        if (change.State.OpenTasks.GetValueOrDefault(id) is { } task && task.PromisedTo == robot)
        {
            change.Put(task with { PromisedTo = null });
            change.RequestPlan();
        }
    }

    public static void FailHandover(this Change change, TaskRow task, FailedHandover failure)
    {
        change.Record(new("task.handoverFailed") { Task = task.Id, Robot = failure.Robot, Detail = failure.Message });
        change.Put(task with { Failure = failure });
        change.RequestPlan();
    }
}
