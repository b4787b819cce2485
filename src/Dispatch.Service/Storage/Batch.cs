using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Storage;

/// <summary>Writes that run one after another in memory, and are then saved in one database transaction.</summary>
internal sealed class Batch(FleetState start, FleetSettings settings, DateTimeOffset now)
{
    private readonly long revision = start.Head.Revision + 1;
    private readonly Dictionary<string, TaskRow> finishedTasks = [];

    // Only the last version of each row is saved.
    private readonly OrderedDictionary<(Type Table, object Key), WrittenRow> pending = [];

    /// <summary>The state after the writes so far.</summary>
    public FleetState State { get; private set; } = start;

    public IEnumerable<Row> Rows => pending.Values.Select(written => written.Row);

    public bool HasChanges => pending.Count > 0;

    public async Task RunAsync(DispatchDb db, IReadOnlyList<QueuedWrite> writes)
    {
        await LoadFinishedTasksAsync(db, writes);
        foreach (var write in writes)
        {
            var context = new TransactionContext(settings, now, revision) { Caller = write.Caller, FinishedTasks = finishedTasks };
            if (write.Run(new FleetTransaction(State, context)) is { Written.IsEmpty: false } change)
            {
                Keep(change);
            }
        }
    }

    public Task SaveAsync(Database database, DispatchDb db)
    {
        State = State.With(State.Head with { Revision = revision });
        var rows = pending.Values.Where(written => written.Row is not HeadRow);
        return database.SaveAsync(db, rows.Append(new WrittenRow(State.Head, IsNew: false)));
    }

    private async Task LoadFinishedTasksAsync(DispatchDb db, IReadOnlyList<QueuedWrite> writes)
    {
        var ids = writes.SelectMany(write => write.TaskIds).Where(id => !State.OpenTasks.ContainsKey(id)).ToArray();
        if (ids.Length == 0)
        {
            return;
        }

        foreach (var task in await db.Tasks.Where(task => ids.Contains(task.Id)).ToListAsync())
        {
            finishedTasks[task.Id] = task;
        }
    }

    private void Keep(FleetChange change)
    {
        State = change.State;
        if (change.WantsPlan)
        {
            // The wish is stored, because the replica that plans may be another one.
            State = State.With(State.Head with { PlanWantedAt = revision });
        }

        foreach (var (row, isNew) in change.Written)
        {
            var key = (row.GetType(), row.Key());
            var isNewToDatabase = pending.TryGetValue(key, out var earlier) ? earlier.IsNew : isNew;
            pending[key] = new WrittenRow(row, isNewToDatabase);
            if (row is TaskRow { Progress.IsFinished: true } task)
            {
                finishedTasks[task.Id] = task;
            }
        }
    }
}
