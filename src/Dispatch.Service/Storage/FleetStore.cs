using System.Data;
using System.Threading.Channels;
using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Housekeeping;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Storage;

/// <summary>Keeps the fleet's state in memory and in the database. A write returns once it is committed.</summary>
/// <remarks>
/// One loop takes all the writes that are waiting, locks the head row, catches up on other replicas' commits, runs the writes and
/// commits them together. So writes never race, and under load many share one flush to disk.
/// </remarks>
internal sealed partial class FleetStore : IAsyncDisposable
{
    private const int MaxWritesPerBatch = 500;
    private const long NoEpoch = -1;

    private readonly Channel<QueuedWrite> queue = Channel.CreateUnbounded<QueuedWrite>(new() { SingleReader = true });
    private readonly Database database;
    private readonly FleetSettings settings;
    private readonly TimeProvider clock;
    private readonly ILogger logger;
    private readonly Task loop;
    private volatile FleetState state = FleetState.Empty;
    private volatile bool isFailing;
    private long ownEpoch = NoEpoch;

    public FleetStore(Database database, FleetSettings settings, TimeProvider clock, ILogger<FleetStore> logger)
    {
        this.database = database;
        this.settings = settings;
        this.clock = clock;
        this.logger = logger;
        loop = Task.Run(RunAsync);
    }

    /// <summary>Is raised with each commit's rows, once <see cref="State"/> holds them.</summary>
    /// <remarks>Handlers run on the store's loop, so they must be quick.</remarks>
    public event Action<IReadOnlyList<Row>>? Committed;

    /// <summary>What has been committed.</summary>
    public FleetState State => state;

    /// <summary>Whether the last attempt to reach the database failed.</summary>
    public bool IsFailing => isFailing;

    /// <summary>Whether this replica leads: the stored epoch, which rises with each new leader, is still the one that it claimed.</summary>
    public bool IsLeader => state.Head.Epoch == Volatile.Read(ref ownEpoch);

    /// <summary>Executes a command and commits it. If the command is refused, its exception is thrown and nothing is changed.</summary>
    public Task<FleetChange> ExecuteAsync(ICommand command) => ExecuteAsync(command, requiredEpoch: null);

    /// <summary>Executes a command only if this replica leads. That is checked under the same lock that the commit holds.</summary>
    /// <exception cref="DeposedException">This replica is not the leader.</exception>
    public Task<FleetChange> ExecuteAsLeaderAsync(ICommand command) => ExecuteAsync(command, Volatile.Read(ref ownEpoch));

    /// <summary>For work that has to look at the latest state, or to execute several commands, in one transaction.</summary>
    /// <param name="work">Must touch nothing but its transaction. If it throws, nothing is changed.</param>
    /// <param name="taskIds">The tasks that the work may need even if they are finished.</param>
    public async Task<T> WriteAsync<T>(Func<FleetTransaction, T> work, params IReadOnlyCollection<string> taskIds)
    {
        var (result, _) = await Enqueue(new QueuedWrite<T>(work) { TaskIds = taskIds });
        return result;
    }

    /// <inheritdoc cref="WriteAsync"/>
    /// <exception cref="DeposedException">This replica is not the leader.</exception>
    public async Task<T> WriteAsLeaderAsync<T>(Func<FleetTransaction, T> work, params IReadOnlyCollection<string> taskIds)
    {
        var (result, _) = await Enqueue(new QueuedWrite<T>(work) { TaskIds = taskIds, RequiredEpoch = Volatile.Read(ref ownEpoch) });
        return result;
    }

    /// <summary>Makes this replica the leader. From this commit on, every earlier leader's writes are refused.</summary>
    public async Task<long> ClaimEpochAsync()
    {
        var change = await ExecuteAsync(new BeginEpoch());
        var claimed = change.State.Head.Epoch;
        Volatile.Write(ref ownEpoch, claimed);
        return claimed;
    }

    /// <summary>From here on, this replica's writes as leader are refused.</summary>
    public void Resign() => Volatile.Write(ref ownEpoch, NoEpoch);

    /// <summary>Brings <see cref="State"/> up to the database.</summary>
    public Task RefreshAsync() => Enqueue(new QueuedWrite<bool>(_ => true) { OnlyReads = true });

    /// <summary>Brings <see cref="State"/> up to the database, for a caller that can do with the old state if that fails.</summary>
    public async Task TryRefreshAsync() => await RefreshAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public async ValueTask DisposeAsync()
    {
        queue.Writer.TryComplete();
        await loop;
    }

    private async Task<FleetChange> ExecuteAsync(ICommand command, long? requiredEpoch)
    {
        string[] taskIds = command.TaskId is null ? [] : [command.TaskId];
        var (_, change) = await Enqueue(new QueuedWrite<bool>(Execute) { TaskIds = taskIds, RequiredEpoch = requiredEpoch });
        return change;

        bool Execute(FleetTransaction transaction)
        {
            transaction.Execute(command);
            return true;
        }
    }

    private Task<(T Result, FleetChange Change)> Enqueue<T>(QueuedWrite<T> write)
    {
        if (!queue.Writer.TryWrite(write))
        {
            write.Fail(new ObjectDisposedException(nameof(FleetStore)));
        }

        return write.Outcome;
    }

    private async Task RunAsync()
    {
        List<QueuedWrite> writes = [];
        while (await queue.Reader.WaitToReadAsync())
        {
            while (writes.Count < MaxWritesPerBatch && queue.Reader.TryRead(out var write))
            {
                writes.Add(write);
            }

            await ServeAsync(writes);
            writes.Clear();
        }
    }

    private async Task ServeAsync(List<QueuedWrite> writes)
    {
        try
        {
            if (writes.TrueForAll(write => write.OnlyReads))
            {
                await CatchUpWithoutLockAsync();
            }
            else
            {
                await CommitAsync(writes);
            }

            if (isFailing)
            {
                isFailing = false;
                LogRecovered();
            }

            writes.ForEach(write => write.Answer());
        }
        catch (Exception failure)
        {
            if (!isFailing)
            {
                isFailing = true;
                LogFailing(failure);
            }

            writes.ForEach(write => write.Fail(failure));
        }
    }

    private async Task CommitAsync(List<QueuedWrite> writes)
    {
        await using var db = database.Open();
        await using var transaction = await db.Database.BeginTransactionAsync();
        var head = await database.LockHeadAsync(db);
        await CatchUpAsync(db, head);

        var batch = new Batch(state, settings, clock.GetUtcNow().ToStoredPrecision());
        await batch.RunAsync(db, writes);
        if (batch.HasChanges)
        {
            await batch.SaveAsync(database, db);
            await transaction.CommitAsync();
            Publish(batch.State, [.. batch.Rows]);
        }
    }

    private async Task CatchUpWithoutLockAsync()
    {
        await using var db = database.Open();
        var head = await db.ReadHeadAsync();
        if (head.Revision == state.Head.Revision)
        {
            return;
        }

        // All tables have to be read as of one moment, so the head is read again inside the snapshot.
        await using var snapshot = await db.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        var headOfSnapshot = await db.ReadHeadAsync();
        await CatchUpAsync(db, headOfSnapshot);
    }

    /// <summary>Loads what has been committed between the state in memory and this head.</summary>
    private async Task CatchUpAsync(DispatchDb db, HeadRow head)
    {
        if (head.Revision == state.Head.Revision)
        {
            return;
        }

        var wasRestoredFromBackup = head.Revision < state.Head.Revision;
        var known = wasRestoredFromBackup ? FleetState.Empty : state;
        var missedRows = await db.LiveRowsAfterAsync(known.Head.Revision);
        var next = known.With(head);
        foreach (var row in missedRows)
        {
            next = next.With(row);
        }

        Publish(next, missedRows);
    }

    private void Publish(FleetState next, IReadOnlyList<Row> rows)
    {
        state = next;
        Committed?.Invoke(rows);
    }

    [LoggerMessage(LogLevel.Error, "The database is failing; writes are refused until it recovers", EventName = "CommitFailed")]
    private partial void LogFailing(Exception failure);

    [LoggerMessage(LogLevel.Information, "The database has recovered", EventName = "Recovered")]
    private partial void LogRecovered();
}
