using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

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

    /// <summary>Whether any write has written a row or asked for a plan.</summary>
    public bool HasChanges { get; private set; }

    /// <summary>Commands cannot read the database, so the tasks that they name and that are not in memory are loaded beforehand.</summary>
    public async Task LoadFinishedTasksAsync(DispatchDb db, IReadOnlyList<QueuedWrite> writes)
    {
        foreach (var task in await db.FindTasksNotInAsync(State, writes.SelectMany(write => write.TaskIds)))
        {
            finishedTasks[task.Id] = task;
        }
    }

    /// <summary>Executes a command of the store's own ahead of the writes. It is saved with them, and is no reason to save.</summary>
    public void RunHousekeeping(ICommand command)
    {
        var transaction = BeginTransaction(caller: null);
        transaction.Execute(command);
        Add(transaction.Finish());
    }

    public void Run(IReadOnlyList<QueuedWrite> writes)
    {
        foreach (var write in writes)
        {
            var change = write.Run(BeginTransaction(write.Caller));
            if (change is not null && (change.WantsPlan || !change.Written.IsEmpty))
            {
                Add(change);
                HasChanges = true;
            }
        }
    }

    /// <summary>Saves the rows, and last of all the head row, which gets this commit's number (its revision).</summary>
    public Task SaveAsync(Database database, DispatchDb db, string writerId)
    {
        State = State.With(State.Head.CommittedBy(writerId, revision));
        var rows = pending.Values.Where(written => written.Row is not HeadRow);
        return database.SaveAsync(db, rows.Append(new WrittenRow(State.Head, IsNew: false)));
    }

    private FleetTransaction BeginTransaction(Caller? caller) =>
        new(State, new TransactionContext(settings, now, revision) { Caller = caller, FinishedTasks = finishedTasks });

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
