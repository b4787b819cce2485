using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Rounds;

/// <summary>Some tasks are expected to miss their deadlines. Each task is warned of only once.</summary>
internal sealed record WarnOfLateTasks(IReadOnlyList<string> TaskIds) : ICommand
{
    /// <returns>Null if no task has newly become late.</returns>
    public static WarnOfLateTasks? IfAny(FleetState state, DateTimeOffset now)
    {
        List<TaskRow> late = [];
        foreach (var (_, task) in state.OpenTasks)
        {
            if (task.LateWarnedAt is null && state.IsLate(task, now))
            {
                late.Add(task);
            }
        }

        return late.Count == 0 ? null : new WarnOfLateTasks([.. late.OrderBy(task => task.Number).Select(task => task.Id)]);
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
