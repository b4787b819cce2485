using System.Threading.Channels;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Storage;

/// <summary>The only way to change anything. A write returns once it is committed; <see cref="State"/> is what has been committed.</summary>
/// <remarks>
/// One loop takes all the commands that are waiting, locks the head row, catches up on commits that it has not seen, runs
/// the commands and commits them together. So commands never race, and under load many share one flush to disk.
/// </remarks>
internal sealed partial class FleetStore : IAsyncDisposable
{
    private const int MostCommandsPerBatch = 500;

    private readonly Channel<Command> queue = Channel.CreateUnbounded<Command>(new() { SingleReader = true });
    private readonly Database database;
    private readonly TimeProvider clock;
    private readonly ILogger logger;
    private readonly Task loop;
    private volatile FleetState state = FleetState.Empty;

    public FleetStore(Database database, TimeProvider clock, ILogger<FleetStore> logger)
    {
        (this.database, this.clock, this.logger) = (database, clock, logger);
        loop = Task.Run(RunAsync);
    }

    /// <summary>Raised on the store's loop with the rows of each commit, once <see cref="State"/> holds them. Handlers must be quick.</summary>
    public event Action<IReadOnlyList<Row>>? Committed;

    public FleetState State => state;

    /// <param name="work">Must touch nothing but its change. If it throws, nothing is changed.</param>
    /// <param name="taskIds">The tasks that the work may need even if they are finished.</param>
    public Task<T> WriteAsync<T>(Func<Change, T> work, params IReadOnlyCollection<string> taskIds)
    {
        var command = new Command<T>(work, taskIds);
        ObjectDisposedException.ThrowIf(!queue.Writer.TryWrite(command), this);
        return command.Outcome;
    }

    public Task WriteAsync(Action<Change> work) => WriteAsync(change =>
    {
        work(change);
        return true;
    });

    /// <summary>Brings <see cref="State"/> up to the database.</summary>
    public Task RefreshAsync() => WriteAsync(_ => { });

    public async ValueTask DisposeAsync()
    {
        queue.Writer.TryComplete();
        await loop;
    }

    private async Task RunAsync()
    {
        var commands = new List<Command>();
        var failing = false;
        while (await queue.Reader.WaitToReadAsync())
        {
            while (commands.Count < MostCommandsPerBatch && queue.Reader.TryRead(out var command))
            {
                commands.Add(command);
            }

            try
            {
                await CommitAsync(commands);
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
        var head = await database.LockHeadAsync(db);
        if (head.Revision != state.Head.Revision)
        {
            var missed = await db.LiveRowsAfterAsync(state.Head.Revision);
            Publish(missed.Aggregate(state with { Head = head }, (next, row) => row.ApplyTo(next)), missed);
        }

        var batch = new Batch(state, clock.GetUtcNow().ToStoredPrecision());
        await batch.RunAsync(db, commands);
        if (batch.HasChanges)
        {
            await batch.SaveAsync(db);
            await transaction.CommitAsync();
            Publish(batch.State, [.. batch.Rows]);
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
