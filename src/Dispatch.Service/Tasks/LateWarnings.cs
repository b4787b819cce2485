using Dispatch.Service.Storage;

namespace Dispatch.Service.Tasks;

/// <summary>Warns once of each task, when it is first expected to be late.</summary>
internal static class LateWarnings
{
    /// <summary>The search runs on the caller's thread, so that it holds up no write.</summary>
    public static async Task WarnOfLateTasksAsync(this FleetStore store, DateTimeOffset now)
    {
        var state = store.State;
        var late = state.OpenTasks.Values
            .Where(task => task.LateWarnedAt is null && TaskView.IsExpectedLate(task, state, now))
            .OrderBy(task => task.Number)
            .ToList();
        if (late.Count > 0)
        {
            await store.WriteAsLeaderAsync(change => late.ForEach(task => Warn(change, task.Id)));
        }
    }

    private static void Warn(Change change, string id)
    {
        if (change.State.OpenTasks.GetValueOrDefault(id) is { LateWarnedAt: null } task)
        {
            change.Put(task with { LateWarnedAt = change.Now });
            change.Record(
                new("task.late") { Task = id, Robot = task.Robot, Detail = $"It is expected to miss its deadline of {task.Deadline:u}." });
        }
    }
}
