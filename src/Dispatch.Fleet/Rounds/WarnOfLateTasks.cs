using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Rounds;

/// <summary>Some tasks are expected to miss their deadlines. Each task is warned of only once.</summary>
internal sealed record WarnOfLateTasks(IReadOnlyList<string> TaskIds) : ICommand
{
    /// <returns>The highest priority first, so that a flood of routine tasks does not hold back a stat task's warning.</returns>
    public static IEnumerable<string> FindNewlyLate(FleetState state, DateTimeOffset now)
    {
        List<TaskRow> late = [];
        foreach (var (_, task) in state.OpenTasks)
        {
            if (task.LateWarnedAt is null && state.IsLate(task, now))
            {
                late.Add(task);
            }
        }

        return late.OrderByDescending(task => task.Priority).ThenBy(task => task.Number).Select(task => task.Id);
    }

    public void Apply(FleetDraft draft)
    {
        foreach (var id in TaskIds)
        {
            if (draft.State.FindOpenTask(id) is { LateWarnedAt: null } task)
            {
                var detail = $"It is expected to miss its deadline of {task.Deadline:u}.";
                draft.Put(task with { LateWarnedAt = draft.Now });
                draft.Record(new EventRow("task.late") { Task = id, Robot = task.Robot, Detail = detail });
            }
        }
    }
}
