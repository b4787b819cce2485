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
            var change = write.Run(new FleetTransaction(State, context));
            if (change is not null && !change.Written.IsEmpty)
            {
                Add(change);
            }
        }
    }

    /// <summary>Saves the rows, and last of all the head row, which gets this commit's number (its revision).</summary>
    public Task SaveAsync(Database database, DispatchDb db)
    {
        State = State.With(State.Head with { Revision = revision });
        var rows = pending.Values.Where(written => written.Row is not HeadRow);
        return database.SaveAsync(db, rows.Append(new WrittenRow(State.Head, IsNew: false)));
    }

    /// <summary>Commands cannot read the database, so the tasks that they name and that are not in memory are loaded beforehand.</summary>
    private async Task LoadFinishedTasksAsync(DispatchDb db, IReadOnlyList<QueuedWrite> writes)
    {
        var namedIds = writes.SelectMany(write => write.TaskIds);
        var idsToLoad = namedIds.Where(id => !State.OpenTasks.ContainsKey(id)).ToArray();
        if (idsToLoad.Length == 0)
        {
            return;
        }

        var tasks = await db.Tasks.Where(task => idsToLoad.Contains(task.Id)).ToListAsync();
        foreach (var task in tasks)
        {
            finishedTasks[task.Id] = task;
        }
    }

    private void Add(FleetChange change)
    {
        State = change.State;
        if (change.WantsPlan)
        {
            // This is stored, because the replica that plans may be another one.
            State = State.With(State.Head with { PlanWantedAt = revision });
        }

        foreach (var (row, isNew) in change.Written)
        {
            // A row that an earlier write of this batch created still has to be inserted, and not updated.
            var key = (row.GetType(), row.Key());
            var isNewToDatabase = pending.TryGetValue(key, out var earlier) ? earlier.IsNew : isNew;
            pending[key] = new WrittenRow(row, isNewToDatabase);

            // A finished task leaves the state, but a later write of this batch may name it.
            if (row is TaskRow { Progress.IsFinished: true } task)
            {
                finishedTasks[task.Id] = task;
            }
        }
    }
}
