using Dispatch.Service.Access;
using Dispatch.Service.Events;
using Dispatch.Service.Tasks;

namespace Dispatch.Service.Storage;

/// <summary>
/// One command's work in progress: it reads <see cref="State"/> and puts rows, all of which commit together or not at all.
/// </summary>
internal sealed class Change(
    FleetState state, long revision, DateTimeOffset now, IReadOnlyDictionary<string, TaskRow> finishedTasks, Caller? caller)
{
    private readonly List<(Row Row, bool IsNew)> written = [];
    private Dictionary<string, TaskRow>? finishedHere;

    /// <summary>The latest state, this change included.</summary>
    public FleetState State { get; private set; } = state;

    public DateTimeOffset Now => now;

    /// <summary>Null for the service's own work.</summary>
    public Caller? Caller => caller;

    public IReadOnlyList<(Row Row, bool IsNew)> Written => written;

    /// <summary>Finds an open task, or a finished one that the command named when it was sent to the store.</summary>
    public TaskRow? FindTask(string id) => State.OpenTasks.GetValueOrDefault(id)
        ?? finishedHere?.GetValueOrDefault(id)
        ?? finishedTasks.GetValueOrDefault(id);

    public TRow Put<TRow>(TRow row)
        where TRow : Row
    {
        var stamped = (TRow)((Row)row with { Revision = revision });
        written.Add((stamped, IsNew: row.Revision == 0));
        State = stamped.ApplyTo(State);
        if (stamped is TaskRow { Progress.IsFinished: true } task)
        {
            (finishedHere ??= [])[task.Id] = task;
        }

        return stamped;
    }

    public void Record(EventRow happening) => Put(happening with
    {
        Number = NextNumber(),
        At = now,
        Ward = happening.Ward ?? (happening.Task is { } task ? FindTask(task)?.Ward : null),
        Actor = caller?.Name,
        ActorRole = caller?.Role,
    });

    public long NextNumber()
    {
        State = State with { Head = State.Head with { LastNumber = State.Head.LastNumber + 1 } };
        return State.Head.LastNumber;
    }

    /// <summary>Wakes the planner once this change has committed.</summary>
    public void RequestPlan() => State = State with { Head = State.Head with { PlanWantedAt = revision } };
}
