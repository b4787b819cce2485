using System.Threading.Channels;
using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Housekeeping;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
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
    private readonly StoredState stored;
    private readonly ILogger logger;
    private readonly Task loop;
    private long ownEpoch = NoEpoch;

    public FleetStore(Database database, FleetSettings settings, TimeProvider clock, ILogger<FleetStore> logger)
    {
        this.database = database;
        this.logger = logger;
        Health = new StoreHealth(logger);
        stored = new StoredState(database, settings, clock);
        stored.Changed += OnChanged;
        stored.HistoryReplaced += OnHistoryReplaced;
        database.StoreReconnected += stored.AllowForLostCommits;
        loop = Task.Run(RunAsync);
    }

    /// <summary>Is raised with each commit's rows, once <see cref="State"/> holds them.</summary>
    /// <remarks>Handlers run on the store's loop, so they must be quick.</remarks>
    public event Action<IReadOnlyList<Row>>? Committed;

    /// <inheritdoc cref="StoredState.HistoryReplaced"/>
    public event Action? HistoryReplaced;

    /// <summary>What has been committed.</summary>
    public FleetState State => stored.State;

    public StoreHealth Health { get; }

    /// <summary>Whether this replica leads: the stored epoch, which rises with each new leader, is still the one that it claimed.</summary>
    public bool IsLeader => State.Head.Epoch == Volatile.Read(ref ownEpoch);

    /// <summary>Executes a command and commits it. If the command is refused, its exception is thrown and nothing is changed.</summary>
    public Task<FleetChange> ExecuteAsync(ICommand command) => ExecuteAsync(command, WorkOf(command));

    /// <summary>Executes a command only if this replica leads. That is checked under the same lock that the commit holds.</summary>
    /// <exception cref="DeposedException">This replica is not the leader.</exception>
    public Task<FleetChange> ExecuteAsLeaderAsync(ICommand command) => ExecuteAsync(command, OnlyAsLeader(WorkOf(command)));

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
    public Task<T> WriteAsLeaderAsync<T>(Func<FleetTransaction, T> work, params IReadOnlyCollection<string> taskIds) =>
        WriteAsync(OnlyAsLeader(work), taskIds);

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

    /// <summary>By id, those of these tasks that are open in a state or stored in the database. This takes no lock.</summary>
    public async Task<Dictionary<string, TaskRow>> FindTasksAsync(FleetState state, IReadOnlyList<string> ids)
    {
        await using var db = database.Open();
        var others = await db.FindTasksNotInAsync(state, ids);
        return ids.Select(state.FindOpenTask).OfType<TaskRow>().Concat(others).ToDictionary(task => task.Id);
    }

    /// <summary>Brings <see cref="State"/> up to the database.</summary>
    public Task RefreshAsync() => Enqueue(new QueuedWrite<bool>(_ => true) { OnlyReads = true });

    /// <summary>Brings <see cref="State"/> up to the database, for a caller that can do with the old state if that fails.</summary>
    public async Task TryRefreshAsync() => await RefreshAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <summary>While writes are failing, makes one to find out whether they work again. Callers might send none.</summary>
    public async Task ProbeIfWritesFailAsync()
    {
        if (Health.WritesFail)
        {
            Task probe = WriteAsync(_ => true);
            await probe.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public async ValueTask DisposeAsync()
    {
        queue.Writer.TryComplete();
        await loop;
        database.StoreReconnected -= stored.AllowForLostCommits;
    }

    private static Func<FleetTransaction, bool> WorkOf(ICommand command) => transaction =>
    {
        transaction.Execute(command);
        return true;
    };

    /// <summary>The same work, refused if this replica's present time as the leader is over when its turn comes.</summary>
    private Func<FleetTransaction, T> OnlyAsLeader<T>(Func<FleetTransaction, T> work)
    {
        var epoch = Volatile.Read(ref ownEpoch);
        return transaction =>
        {
            var hasResigned = epoch != Volatile.Read(ref ownEpoch);
            if (hasResigned || epoch != transaction.State.Head.Epoch)
            {
                throw new DeposedException();
            }

            return work(transaction);
        };
    }

    private async Task<FleetChange> ExecuteAsync(ICommand command, Func<FleetTransaction, bool> work)
    {
        string[] taskIds = command.TaskId is null ? [] : [command.TaskId];
        var (_, change) = await Enqueue(new QueuedWrite<bool>(work) { TaskIds = taskIds });
        return change;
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
        var onlyReads = writes.TrueForAll(write => write.OnlyReads);
        try
        {
            await (onlyReads ? CatchUpAsync() : CommitAsync(writes));
            writes.ForEach(write => write.Answer());
        }
        catch (Exception failure) when (Database.IsFailure(failure))
        {
            stored.AllowForLostCommits();
            Health.RecordFailure(failure, wasWrite: !onlyReads);
            writes.ForEach(write => write.Fail(failure));
        }
        catch (Exception bug)
        {
            stored.AllowForLostCommits();
            await FailOnlyTheCulpritAsync(writes, bug);
        }
    }

    /// <summary>Serves each write by itself, so that one whose rows cannot be stored takes no other with it.</summary>
    private async Task FailOnlyTheCulpritAsync(List<QueuedWrite> writes, Exception bug)
    {
        if (writes is [var culprit])
        {
            culprit.Fail(bug);
            return;
        }

        foreach (var write in writes)
        {
            await ServeAsync([write]);
        }
    }

    private async Task CatchUpAsync()
    {
        await stored.CatchUpAsync();
        Health.RecordRead();
    }

    private async Task CommitAsync(List<QueuedWrite> writes)
    {
        await stored.CommitAsync(writes, writesEvenIfUnchanged: Health.WritesFail);
        var isStillFull = Health.IsDiskFull && !await database.HasFreeSpaceAsync();
        Health.RecordCommit(isStillFull);
    }

    private void OnChanged(IReadOnlyList<Row> rows)
    {
        try
        {
            Committed?.Invoke(rows);
        }
        catch (Exception bug)
        {
            // The commit stands, so its writes must neither fail nor be run again.
            LogHandlerFailed(bug);
        }
    }

    private void OnHistoryReplaced()
    {
        // The other history may give this replica's epoch to another one.
        Resign();
        LogHistoryReplaced(State.Head.Revision);
        HistoryReplaced?.Invoke();
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The database may lack commits up to revision {Revision}, as after a fail-over or a restore, so its state is loaded anew",
        EventName = "HistoryReplaced")]
    private partial void LogHistoryReplaced(long revision);

    [LoggerMessage(LogLevel.Error, "A commit was stored, but passing it on failed", EventName = "HandlerFailed")]
    private partial void LogHandlerFailed(Exception failure);
}
