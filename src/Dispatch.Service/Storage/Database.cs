using System.Collections.Concurrent;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Storage;

/// <summary>The database that the service runs on. A subclass holds all that differs between PostgreSQL and SQLite.</summary>
internal abstract class Database : IAsyncDisposable
{
    private readonly ConcurrentDictionary<Type, RowWriter> writersByRowType = new();

    /// <summary>Is raised when <see cref="OpenForStore"/> has connected anew. The server may then be another one, unannounced.</summary>
    public event Action? StoreReconnected;

    /// <summary>Says where the data is, without any secret.</summary>
    public abstract string Description { get; }

    /// <summary>Whether other processes may be writing to it.</summary>
    public virtual bool IsShared => false;

    /// <summary>Whether an exception means that the database failed, as opposed to the request or the program.</summary>
    public static bool IsFailure(Exception? exception) =>
        DatabaseErrors.FindIn(exception) is { } error && !DatabaseErrors.BlamesTheStatement(error);

    /// <summary>Applies the pending migrations. It refuses a database that a later release has upgraded, which it could damage.</summary>
    public static async Task UpgradeAsync(DispatchDb db, CancellationToken cancellation)
    {
        var applied = await db.Database.GetAppliedMigrationsAsync(cancellation);
        var known = db.Database.GetMigrations();
        var unknown = applied.Except(known).FirstOrDefault();
        if (unknown is not null)
        {
            throw new InvalidInputException("database", $"it was upgraded by a later release (migration {unknown}); run that release");
        }

        // Migrating needs the right to create tables, even when there is nothing to do.
        if (known.Except(applied).Any())
        {
            await db.Database.MigrateAsync(cancellation);
        }
    }

    public abstract DispatchDb Open();

    /// <summary>A context for the store's loop alone, which never has to wait for a connection behind readers.</summary>
    public virtual DispatchDb OpenForStore() => Open();

    /// <summary>Creates or upgrades the tables.</summary>
    public abstract Task MigrateAsync(CancellationToken cancellation);

    /// <summary>Reads the head row, and keeps other writers out until the context's transaction ends.</summary>
    public abstract Task<HeadRow> LockHeadAsync(DispatchDb db);

    /// <summary>Does work in memory while the head row is locked. Even if it takes seconds, this replica is not taken for frozen.</summary>
    /// <param name="work">Must not use the context's connection.</param>
    public virtual Task KeepLockDuringAsync(DispatchDb db, Action work)
    {
        work();
        return Task.CompletedTask;
    }

    /// <summary>Writes the rows in the context's transaction.</summary>
    public virtual async Task SaveAsync(DispatchDb db, IEnumerable<WrittenRow> rows)
    {
        foreach (var (writer, rowsOfTable, areNew) in ByStatement(db, rows))
        {
            await writer.WriteEachAsync(db, rowsOfTable, areNew);
        }
    }

    /// <summary>Commits the context's transaction. Throws unless the commit is as durable as the database is set to make it.</summary>
    public virtual Task CommitAsync(DispatchDb db) => db.Database.CommitTransactionAsync();

    /// <summary>Ends a transaction that has only locked the head row. Throws unless all earlier commits are durable.</summary>
    public virtual Task ConfirmEarlierCommitsAsync(DispatchDb db) => Task.CompletedTask;

    /// <summary>Opens the long-lived connection through which this replica competes to lead, and hears of the others' commits.</summary>
    /// <param name="onCommit">Is called when another replica has committed.</param>
    public virtual Task<ReplicaSession> OpenSessionAsync(Action onCommit, CancellationToken cancellation) =>
        Task.FromResult<ReplicaSession>(new OnlyReplicaSession());

    public abstract ValueTask DisposeAsync();

    protected static DbContextOptionsBuilder<TDb> CommonOptions<TDb>()
        where TDb : DispatchDb =>
        new DbContextOptionsBuilder<TDb>().UseSnakeCaseNamingConvention().UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking);

    protected void OnStoreReconnected() => StoreReconnected?.Invoke();

    /// <summary>Groups rows by the statement that writes them: for each table, its new rows and its changed rows.</summary>
    protected IEnumerable<(RowWriter Writer, Row[] Rows, bool AreNew)> ByStatement(DispatchDb db, IEnumerable<WrittenRow> rows)
    {
        foreach (var group in rows.GroupBy(written => (RowType: written.Row.GetType(), written.IsNew), written => written.Row))
        {
            var writer = writersByRowType.GetOrAdd(group.Key.RowType, rowType => new RowWriter(db.Model.FindEntityType(rowType)!));
            yield return (writer, [.. group], group.Key.IsNew);
        }
    }
}
