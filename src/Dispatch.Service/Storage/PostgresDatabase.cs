using System.Collections.Concurrent;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>A PostgreSQL database, which any number of replicas may share.</summary>
internal sealed class PostgresDatabase : Database
{
    // The key of the advisory lock that is held while migrating. The leader's lock, in PostgresSession, ends in 0001.
    private const long MigrationLockKey = 0x4469_7370_0002;

    private static readonly TimeSpan MigrationTimeout = TimeSpan.FromHours(1);

    private readonly ConcurrentDictionary<Type, BulkWriter> writersByRowType = new();
    private readonly string replicaId = Guid.NewGuid().ToString("N");
    private readonly string connectionString;
    private readonly NpgsqlDataSource source;
    private readonly PooledDbContextFactory<PostgresDb> contexts;

    public PostgresDatabase(string connectionString)
    {
        var settings = PostgresConnectionString.Parse(connectionString);
        Description = $"PostgreSQL database {settings.Database} at {settings.Host}:{settings.Port}";
        this.connectionString = settings.ToString();
        source = NpgsqlDataSource.Create(settings);
        contexts = new(CommonOptions<PostgresDb>().UseNpgsql(source).Options);
    }

    public override string Description { get; }

    public override bool IsShared => true;

    public override DispatchDb Open() => contexts.CreateDbContext();

    public override async Task MigrateAsync(CancellationToken cancellation)
    {
        await using var db = Open();
        db.Database.SetCommandTimeout(MigrationTimeout);
        await CreateIfMissingAsync(db.GetService<IRelationalDatabaseCreator>(), cancellation);

        // EF's own lock is on its history table, which replicas that start together on an empty database would race to create.
        // So they take turns by an advisory lock. They wait for it without a timeout, and it is freed when this connection closes.
        var lockSettings = new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, CommandTimeout = 0 };
        await using var lockConnection = new NpgsqlConnection(lockSettings.ToString());
        await lockConnection.OpenAsync(cancellation);
        await using var takeLock = new NpgsqlCommand($"SELECT pg_advisory_lock({MigrationLockKey})", lockConnection);
        await takeLock.ExecuteNonQueryAsync(cancellation);

        await UpgradeAsync(db, cancellation);

        // The context goes back to a pool, so it gets its ordinary timeout back.
        db.Database.SetCommandTimeout(null);
    }

    public override async Task<HeadRow> LockHeadAsync(DispatchDb db)
    {
        // The same statement notifies the other replicas, which saves a round trip. PostgreSQL sends that only if the transaction commits.
        var rows = await db.Head
            .FromSql($"SELECT * FROM head WHERE pg_notify({PostgresSession.Channel}, {replicaId}) IS NOT NULL FOR UPDATE")
            .ToListAsync();
        return rows[0];
    }

    /// <summary>Sends all rows in one round trip: for each table, one statement for its new rows and one for its changed rows.</summary>
    public override async Task SaveAsync(DispatchDb db, IEnumerable<WrittenRow> rows)
    {
        await using var statements = new NpgsqlBatch((NpgsqlConnection)db.Database.GetDbConnection());
        var groups = rows.GroupBy(written => (RowType: written.Row.GetType(), written.IsNew), written => written.Row);
        foreach (var group in groups)
        {
            var writer = writersByRowType.GetOrAdd(group.Key.RowType, CreateWriter, db);
            statements.BatchCommands.Add(writer.CreateCommand([.. group], areNew: group.Key.IsNew));
        }

        await statements.PrepareAsync();
        await statements.ExecuteNonQueryAsync();
    }

    public override Task<ReplicaSession> OpenSessionAsync(Action onCommit, CancellationToken cancellation) =>
        PostgresSession.OpenAsync(connectionString, replicaId, onCommit, cancellation);

    public override ValueTask DisposeAsync() => source.DisposeAsync();

    private static BulkWriter CreateWriter(Type rowType, DispatchDb db) => new(db.Model.FindEntityType(rowType)!);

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

    /// <summary>Lets <c>dotnet ef</c> make migrations without a database.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<PostgresDb>
    {
        public PostgresDb CreateDbContext(string[] args) => new(CommonOptions<PostgresDb>().UseNpgsql().Options);
    }
}
