using System.Data.Common;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Storage;

/// <summary>The database that the service runs on. A subclass holds all that differs between PostgreSQL and SQLite.</summary>
internal abstract class Database : IAsyncDisposable
{
    /// <summary>Says where the data is, without any secret.</summary>
    public abstract string Description { get; }

    /// <summary>Whether other processes may be writing to it.</summary>
    public virtual bool IsShared => false;

    /// <summary>Whether an exception means that the database failed, as opposed to the request or the program.</summary>
    public static bool IsFailure(Exception? exception)
    {
        for (var cause = exception; cause is not null; cause = cause.InnerException)
        {
            if (cause is DbException)
            {
                return true;
            }
        }

        return false;
    }

    public abstract DispatchDb Open();

    /// <summary>Creates or upgrades the tables.</summary>
    public abstract Task MigrateAsync(CancellationToken cancellation);

    /// <summary>Reads the head row, and keeps other writers out until the context's transaction ends.</summary>
    public abstract Task<HeadRow> LockHeadAsync(DispatchDb db);

    /// <summary>Writes the rows in the context's transaction.</summary>
    public virtual Task SaveAsync(DispatchDb db, IEnumerable<WrittenRow> rows)
    {
        foreach (var (row, isNew) in rows)
        {
            db.Entry(row).State = isNew ? EntityState.Added : EntityState.Modified;
        }

        return db.SaveChangesAsync();
    }

    /// <summary>Opens the long-lived connection through which this replica competes to lead, and hears of the others' commits.</summary>
    /// <param name="onCommit">Is called when another replica has committed.</param>
    public virtual Task<ReplicaSession> OpenSessionAsync(Action onCommit, CancellationToken cancellation) =>
        Task.FromResult<ReplicaSession>(new OnlyReplicaSession());

    public abstract ValueTask DisposeAsync();

    protected static DbContextOptionsBuilder<TDb> CommonOptions<TDb>()
        where TDb : DispatchDb =>
        new DbContextOptionsBuilder<TDb>().UseSnakeCaseNamingConvention().UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking);

    /// <summary>Applies the pending migrations. It refuses a database that a later release has upgraded, which it could damage.</summary>
    protected static async Task UpgradeAsync(DispatchDb db, CancellationToken cancellation)
    {
        var applied = await db.Database.GetAppliedMigrationsAsync(cancellation);
        var known = db.Database.GetMigrations();
        var unknown = applied.Except(known).FirstOrDefault();
        if (unknown is not null)
        {
            throw new InvalidInputException("database", $"it was upgraded by a later release (migration {unknown}); run that release");
        }

        await db.Database.MigrateAsync(cancellation);
    }
}
