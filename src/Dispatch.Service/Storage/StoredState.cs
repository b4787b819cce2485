using System.Data;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Housekeeping;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Storage;

/// <summary>Keeps the state in memory the same as the database: it loads other replicas' commits, and makes this replica's own.</summary>
/// <remarks>Only the store's loop calls its methods. Any thread may read <see cref="State"/>.</remarks>
internal sealed class StoredState(Database database, FleetSettings settings, TimeProvider clock)
{
    // Every replica's writes wait while the head row is locked, so more commits than this are loaded without the lock.
    private const int MaxCommitsLoadedUnderLock = 200;

    private volatile FleetState state = FleetState.Empty;
    private string writerId = Lineage.NewWriterId();

    // At a start, nothing shows whether the database has been restored from a backup.
    private bool mayHaveLostCommits = true;

    private bool hasLossToRecord;

    // The last commit that the database has confirmed to this replica as durable, which vouches for all before it.
    private long confirmedRevision;

    /// <summary>Is raised with the rows of each commit that is made or loaded, once <see cref="State"/> holds them.</summary>
    public event Action<IReadOnlyList<Row>>? Changed;

    /// <summary>Is raised when the database turns out to lack commits that the state holds, before the state is replaced.</summary>
    public event Action? HistoryReplaced;

    public FleetState State => state;

    /// <summary>Is called after a failure or a new connection: a commit may have landed unanswered, or the server be another one.</summary>
    public void AllowForLostCommits()
    {
        writerId = Lineage.NewWriterId();
        mayHaveLostCommits = true;
        confirmedRevision = 0;
    }

    public async Task CatchUpAsync()
    {
        await using var db = database.OpenForStore();
        var head = await db.ReadHeadAsync();
        if (head.IsSameCommitAs(state.Head))
        {
            return;
        }

        // All tables have to be read as of one moment, so the head is read again inside the snapshot.
        await using var snapshot = await db.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        var headOfSnapshot = await db.ReadHeadAsync();
        await LoadAsync(db, headOfSnapshot);
    }

    /// <summary>Runs the writes on the latest state, and commits what they change.</summary>
    /// <param name="writesEvenIfUnchanged">True to find out whether the database takes writes again.</param>
    public async Task CommitAsync(IReadOnlyList<QueuedWrite> writes, bool writesEvenIfUnchanged)
    {
        while (!await TryCommitAsync(writes, writesEvenIfUnchanged))
        {
            await CatchUpAsync();
        }
    }

    /// <returns>False, with nothing done, if the state is too far behind to catch up under the lock.</returns>
    private async Task<bool> TryCommitAsync(IReadOnlyList<QueuedWrite> writes, bool writesEvenIfUnchanged)
    {
        await using var db = database.OpenForStore();
        await using var transaction = await db.Database.BeginTransactionAsync();
        var head = await database.LockHeadAsync(db);
        if (!head.IsSameCommitAs(state.Head))
        {
            if (await IsFarBehindAsync(db, head))
            {
                return false;
            }

            await LoadAsync(db, head);
        }

        var batch = await RunBatchAsync(db, writes);
        if (batch.HasChanges || writesEvenIfUnchanged)
        {
            await batch.SaveAsync(database, db, writerId);
            await database.CommitAsync(db);
            mayHaveLostCommits = false;
            hasLossToRecord = false;
            Publish(batch.State, [.. batch.Rows]);
        }
        else if (confirmedRevision != head.Revision)
        {
            // An answer such as "this order exists" must not rest on a commit that a fail-over could still lose.
            await database.ConfirmEarlierCommitsAsync(db);
        }

        confirmedRevision = state.Head.Revision;
        return true;
    }

    private async Task<Batch> RunBatchAsync(DispatchDb db, IReadOnlyList<QueuedWrite> writes)
    {
        var batch = new Batch(state, settings, clock.GetUtcNow().ToStoredPrecision());
        if (mayHaveLostCommits)
        {
            batch.RunHousekeeping(new SkipNumbers());
        }

        if (hasLossToRecord)
        {
            batch.RunHousekeeping(new RecordLostCommits());
        }

        await batch.LoadFinishedTasksAsync(db, writes);
        await database.KeepLockDuringAsync(db, () => batch.Run(writes));
        return batch;
    }

    private async Task<bool> IsFarBehindAsync(DispatchDb db, HeadRow head)
    {
        var knownRevision = state.Head.Revision;
        if (!head.DescendsFrom(state.Head) || head.Revision - knownRevision > MaxCommitsLoadedUnderLock)
        {
            return true;
        }

        // A large site takes seconds to load.
        return await db.Sites.AnyAsync(site => site.Revision > knownRevision);
    }

    /// <summary>Loads what has been committed between the state in memory and this head, or everything if they share no history.</summary>
    private async Task LoadAsync(DispatchDb db, HeadRow head)
    {
        var isAnotherHistory = !head.DescendsFrom(state.Head);
        var known = isAnotherHistory ? FleetState.Empty : state;
        var missedRows = await db.LiveRowsAfterAsync(known.Head.Revision);
        var next = known.With(head);
        foreach (var row in missedRows)
        {
            next = next.With(row);
        }

        if (isAnotherHistory)
        {
            AllowForLostCommits();
            hasLossToRecord = true;
            HistoryReplaced?.Invoke();
        }

        Publish(next, missedRows);
    }

    private void Publish(FleetState next, IReadOnlyList<Row> rows)
    {
        state = next;
        Changed?.Invoke(rows);
    }
}
