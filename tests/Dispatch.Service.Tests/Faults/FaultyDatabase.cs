using System.Data.Common;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Dispatch.Service.Tests.Faults;

internal enum CommitFate
{
    Succeeds,
    Fails,
    SucceedsUnanswered,

    /// <summary>No sound database does this; it is only ever planted.</summary>
    IsAcknowledgedAndLost,
}

/// <summary>In-memory SQLite with the real tables, whose commits go as it is told. One serves many runs, one after another.</summary>
internal sealed class FaultyDatabase : Database
{
    private readonly SqliteConnection connection = new("Data Source=:memory:");
    private readonly SqliteConnection template = new("Data Source=:memory:");
    private readonly SqliteConnection standby = new("Data Source=:memory:");
    private readonly PooledDbContextFactory<SqliteDb> contexts;
    private bool isAway;

    private FaultyDatabase() =>
        contexts = new(CommonOptions<SqliteDb>().UseSqlite(connection).AddInterceptors(new CommitFaults(this)).Options);

    public override string Description => "SQLite in memory";

    public Func<CommitFate> NextCommit { get; set; } = () => CommitFate.Succeeds;

    public static async Task<FaultyDatabase> CreateAsync()
    {
        var database = new FaultyDatabase();
        await database.MigrateAsync(CancellationToken.None);
        return database;
    }

    public void Empty() => template.BackupDatabase(connection);

    public void CopyToStandby() => connection.BackupDatabase(standby);

    /// <summary>Loses every commit since the last copy, as a fail-over or a restore does.</summary>
    public void PromoteStandby() => standby.BackupDatabase(connection);

    public async Task WhileAwayAsync(Func<Task> work)
    {
        isAway = true;
        await work();
        isAway = false;
    }

    public override DispatchDb Open()
    {
        if (isAway)
        {
            throw new OutageException();
        }

        return contexts.CreateDbContext();
    }

    public override async Task MigrateAsync(CancellationToken cancellation)
    {
        await connection.OpenAsync(cancellation);
        await using var db = Open();
        await UpgradeAsync(db, cancellation);
        await standby.OpenAsync(cancellation);
        await template.OpenAsync(cancellation);
        connection.BackupDatabase(template);
    }

    public override Task<HeadRow> LockHeadAsync(DispatchDb db) => db.ReadHeadAsync();

    public override async ValueTask DisposeAsync()
    {
        await connection.DisposeAsync();
        await template.DisposeAsync();
        await standby.DisposeAsync();
    }

    internal sealed class OutageException() : DbException("The simulated database is away.");

    private sealed class CommitFaults(FaultyDatabase database) : DbTransactionInterceptor
    {
        public override async ValueTask<InterceptionResult> TransactionCommittingAsync(
            DbTransaction transaction, TransactionEventData eventData, InterceptionResult result,
            CancellationToken cancellationToken = default)
        {
            var fate = database.NextCommit();
            if (fate is CommitFate.Succeeds or CommitFate.SucceedsUnanswered)
            {
                await transaction.CommitAsync(cancellationToken);
            }
            else
            {
                await transaction.RollbackAsync(cancellationToken);
            }

            if (fate is CommitFate.Fails or CommitFate.SucceedsUnanswered)
            {
                throw new OutageException();
            }

            return InterceptionResult.Suppress();
        }
    }
}
