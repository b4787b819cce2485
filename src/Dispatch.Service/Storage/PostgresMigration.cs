using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>Creates and upgrades a PostgreSQL database, while other replicas may be starting on it too.</summary>
internal static class PostgresMigration
{
    // The key of the advisory lock that is held while migrating. The leader's lock, in PostgresSession, ends in 0001.
    private const long LockKey = 0x4469_7370_0002;
    private const int NoTimeout = 0;

    private static readonly TimeSpan MigrationTimeout = TimeSpan.FromHours(1);

    public static async Task RunAsync(DispatchDb db, NpgsqlConnectionStringBuilder settings, CancellationToken cancellation)
    {
        db.Database.SetCommandTimeout(MigrationTimeout);
        await CreateIfMissingAsync(db.GetService<IRelationalDatabaseCreator>(), cancellation);
        await PostgresChecks.RunAsync(settings, cancellation);

        // EF's own lock is on its history table, which replicas that start together on an empty database would race to create.
        // So they take turns by an advisory lock, which is freed when this connection closes.
        await using var lockConnection = await settings.OpenUnpooledAsync(NoTimeout, cancellation);
        await lockConnection.AskAsync($"SELECT pg_advisory_lock({LockKey})", cancellation);

        await Database.UpgradeAsync(db, cancellation);

        // The context goes back to a pool, so it gets its ordinary timeout back.
        db.Database.SetCommandTimeout(null);
    }

    private static async Task CreateIfMissingAsync(IRelationalDatabaseCreator creator, CancellationToken cancellation)
    {
        try
        {
            if (!await creator.ExistsAsync(cancellation))
            {
                await creator.CreateAsync(cancellation);
            }
        }
        catch (PostgresException failure) when (SaysAlreadyExists(failure))
        {
            // Another replica has created it in the meantime.
        }
    }

    private static bool SaysAlreadyExists(PostgresException failure) =>
        failure.SqlState is PostgresErrorCodes.DuplicateDatabase or PostgresErrorCodes.UniqueViolation;
}
