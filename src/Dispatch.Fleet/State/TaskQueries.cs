using Dispatch.Fleet.Rows;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.State;

/// <summary>Finds tasks, and says when they are expected.</summary>
internal static class TaskQueries
{
    public static TaskRow? FindOpenTask(this FleetState state, string id) => state.OpenTasks.TryGetValue(id, out var task) ? task : null;

    public static NotFoundException NoSuchTask(string id) => new("id", $"there is no task '{id}'");

    /// <summary>When the task's load was unloaded, or is expected to be.</summary>
    /// <returns>Null while no route holds the task, unless it waits for a closure, whose end is known.</returns>
    public static DateTimeOffset? EtaOf(this FleetState state, TaskRow task)
    {
        if (task.Status == TaskState.Delivered)
        {
            return task.FinishedAt;
        }

        if (task.CutOffZone() is { } zone)
        {
            return EtaAfterClosure(task, state.ZoneRowOf(zone));
        }

        if (task.Robot is null || !state.Robots.TryGetValue(task.Robot, out var robot))
        {
            return null;
        }

        foreach (var step in robot.Route.Steps)
        {
            for (var index = 0; index < step.Actions.Length; index++)
            {
                var action = step.Actions[index];
                if (action.Type == ActionType.Dropoff && action.Task == task.Id)
                {
                    return EndOfActions(state, step, count: index + 1);
                }
            }
        }

        return null;
    }

    /// <summary>Whether the task was delivered after its deadline, or is expected to be. A cancelled task is never late.</summary>
    public static bool IsLate(this FleetState state, TaskRow task, DateTimeOffset now)
    {
        if (task.Status == TaskState.Delivered)
        {
            return task.FinishedAt > task.Deadline;
        }

        var isCancelled = task.Status == TaskState.Cancelled || task.IsGoingBack();
        return !isCancelled && (now > task.Deadline || state.EtaOf(task) > task.Deadline);
    }

    private static DateTimeOffset? EtaAfterClosure(TaskRow task, ZoneRow zone)
    {
        // A blockage may well outlast the closure, and its end is not known.
        if (zone is not { Blocked: false, ClosedReason: not null, ClosedUntil: { } until })
        {
            return null;
        }

        return Instants.FromSeconds(Instants.Later(until, task.ReleasedAt()).ToSeconds() + task.CutOffBy!.TaskSeconds);
    }

    /// <summary>When a step's first few actions are done. They follow one another from the robot's arrival.</summary>
    private static DateTimeOffset EndOfActions(FleetState state, Step step, int count)
    {
        var seconds = step.Eta.ToSeconds();
        foreach (var action in step.Actions.AsSpan(0, count))
        {
            var task = state.OpenTasks[action.Task];
            if (action.Type == ActionType.Pickup)
            {
                seconds = Math.Max(seconds, task.ReleasedAt().ToSeconds());
            }

            seconds += task.HandlingSeconds(action.Type);
        }

        return Instants.FromSeconds(seconds);
    }
}
