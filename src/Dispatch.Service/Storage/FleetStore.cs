using System.Data;
using System.Threading.Channels;
using Dispatch.Service.Replicas;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Storage;

/// <summary>
/// The only way to change anything. A write returns once it is committed; <see cref="State"/> is what has been committed.
/// </summary>
/// <remarks>
/// One loop takes all the commands that are waiting, locks the head row, catches up on commits that it has not seen, runs
/// the commands and commits them together. So commands never race, and under load many share one flush to disk.
/// </remarks>
internal sealed partial class FleetStore : IAsyncDisposable
{
    private const int MostCommandsPerBatch = 500;
    private const long NoEpoch = -1;

    private readonly Channel<Command> queue = Channel.CreateUnbounded<Command>(new() { SingleReader = true });
    private readonly Database database;
    private readonly TimeProvider clock;
    private readonly ILogger logger;
    private readonly Task loop;
    private volatile FleetState state = FleetState.Empty;
    private volatile bool failing;
    private long epoch = NoEpoch;

    public FleetStore(Database database, TimeProvider clock, ILogger<FleetStore> logger)
    {
        (this.database, this.clock, this.logger) = (database, clock, logger);
        loop = Task.Run(RunAsync);
    }

    /// <summary>
    /// Raised on the store's loop with the rows of each commit, once <see cref="State"/> holds them. Handlers must be quick.
    /// </summary>
    public event Action<IReadOnlyList<Row>>? Committed;

    public FleetState State => state;

    /// <summary>Whether the last attempt to reach the database failed.</summary>
    public bool IsFailing => failing;

    /// <summary>Whether no other replica has claimed an epoch since this one did.</summary>
    public bool IsLeader => state.Head.Epoch == Volatile.Read(ref epoch);

    /// <param name="work">Must touch nothing but its change. If it throws, nothing is changed.</param>
    /// <param name="taskIds">The tasks that the work may need even if they are finished.</param>
    public Task<T> WriteAsync<T>(Func<Change, T> work, params IReadOnlyCollection<string> taskIds) =>
        Enqueue(new Command<T>(work, taskIds));

    public Task WriteAsync(Action<Change> work) => WriteAsync(change =>
    {
        work(change);
        return true;
    });

    /// <summary>A fenced write: the epoch is checked under the same lock that the commit holds.</summary>
    /// <exception cref="DeposedException">This replica is not the leader.</exception>
    public Task<T> WriteAsLeaderAsync<T>(Func<Change, T> work, params IReadOnlyCollection<string> taskIds)
    {
        var own = Volatile.Read(ref epoch);
        return WriteAsync(change => change.State.Head.Epoch == own ? work(change) : throw new DeposedException(), taskIds);
    }

    public Task WriteAsLeaderAsync(Action<Change> work) => WriteAsLeaderAsync(change =>
    {
        work(change);
        return true;
    });

    /// <summary>Makes this replica the leader, and fences off every earlier one.</summary>
    public async Task<long> ClaimEpochAsync()
    {
        var claimed = await WriteAsync(change => change.Put(change.State.Head with { Epoch = change.State.Head.Epoch + 1 }).Epoch);
        Volatile.Write(ref epoch, claimed);
        return claimed;
    }

    public void Resign() => Volatile.Write(ref epoch, NoEpoch);

    /// <summary>Brings <see cref="State"/> up to the database.</summary>
    public Task RefreshAsync() => Enqueue(new Command<bool>(_ => true, []) { OnlyReads = true });

    /// <summary>The same, for a caller that can do with the old state.</summary>
    public async Task TryRefreshAsync() => await RefreshAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public async ValueTask DisposeAsync()
    {
        queue.Writer.TryComplete();
        await loop;
    }

    private Task<T> Enqueue<T>(Command<T> command)
    {
        if (!queue.Writer.TryWrite(command))
        {
            command.Fail(new ObjectDisposedException(nameof(FleetStore)));
        }

        return command.Outcome;
    }

    private async Task RunAsync()
    {
        var commands = new List<Command>();
        while (await queue.Reader.WaitToReadAsync())
        {
            while (commands.Count < MostCommandsPerBatch && queue.Reader.TryRead(out var command))
            {
                commands.Add(command);
            }

            try
            {
                await (commands.TrueForAll(command => command.OnlyReads) ? ReadAsync() : CommitAsync(commands));
                if (failing)
                {
                    failing = false;
                    Recovered();
                }

                commands.ForEach(command => command.Answer());
            }
            catch (Exception failure)
            {
                if (!failing)
                {
                    failing = true;
                    CommitFailed(failure);
                }

                commands.ForEach(command => command.Fail(failure));
            }

            commands.Clear();
        }
    }

    private async Task CommitAsync(List<Command> commands)
    {
        await using var db = database.Open();
        await using var transaction = await db.Database.BeginTransactionAsync();
        await CatchUpAsync(db, await database.LockHeadAsync(db));

        var batch = new Batch(state, clock.GetUtcNow().ToStoredPrecision());
        await batch.RunAsync(db, commands);
        if (batch.HasChanges)
        {
            await batch.SaveAsync(database, db);
            await transaction.CommitAsync();
            Publish(batch.State, [.. batch.Rows]);
        }
    }

    private async Task ReadAsync()
    {
        await using var db = database.Open();
        if ((await db.ReadHeadAsync()).Revision != state.Head.Revision)
        {
            await using var snapshot = await db.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead);
            await CatchUpAsync(db, await db.ReadHeadAsync());
        }
    }

    private async Task CatchUpAsync(DispatchDb db, Head head)
    {
        if (head.Revision != state.Head.Revision)
        {
            // A database that has gone back in time has been restored from a backup.
            var known = head.Revision > state.Head.Revision ? state : FleetState.Empty;
            var missed = await db.LiveRowsAfterAsync(known.Head.Revision);
            Publish(missed.Aggregate(known with { Head = head }, (next, row) => row.ApplyTo(next)), missed);
        }
    }

    private void Publish(FleetState next, IReadOnlyList<Row> rows)
    {
        state = next;
        Committed?.Invoke(rows);
    }

    [LoggerMessage(LogLevel.Error, "The database is failing; writes are refused until it recovers")]
    private partial void CommitFailed(Exception failure);

    [LoggerMessage(LogLevel.Information, "The database has recovered")]
    private partial void Recovered();
}
