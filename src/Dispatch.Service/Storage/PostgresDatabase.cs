using System.Collections.Concurrent;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace Dispatch.Service.Storage;

internal sealed class PostgresDb(DbContextOptions<PostgresDb> options) : DispatchDb(options);

internal sealed class PostgresDatabase : Database
{
    private const long MigrationLock = 0x4469_7370_0002;

    private readonly ConcurrentDictionary<Type, BulkWriter> writers = new();
    private readonly string replica = Guid.NewGuid().ToString("N");
    private readonly string connectionString;
    private readonly NpgsqlDataSource source;
    private readonly PooledDbContextFactory<PostgresDb> contexts;

    public PostgresDatabase(string connectionString)
    {
        var settings = Parse(connectionString);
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
        db.Database.SetCommandTimeout(TimeSpan.FromHours(1));
        await CreateIfMissingAsync(db.GetService<IRelationalDatabaseCreator>(), cancellation);

        // EF's own lock is on its history table, which replicas that start together on an empty database would race to create.
        await using var turn = new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, CommandTimeout = 0 }.ToString());
        await turn.OpenAsync(cancellation);
        await using var wait = new NpgsqlCommand($"SELECT pg_advisory_lock({MigrationLock})", turn);
        await wait.ExecuteNonQueryAsync(cancellation);
        await UpgradeAsync(db, cancellation);
        db.Database.SetCommandTimeout(null);
    }

    // The notification goes out only if the transaction commits.
    public override async Task<HeadRow> LockHeadAsync(DispatchDb db) =>
        (await db.Head.FromSql($"SELECT * FROM head WHERE pg_notify({PostgresSession.Channel}, {replica}) IS NOT NULL FOR UPDATE")
            .ToListAsync())[0];

    public override async Task SaveAsync(DispatchDb db, IEnumerable<WrittenRow> rows)
    {
        await using var statements = new NpgsqlBatch((NpgsqlConnection)db.Database.GetDbConnection());
        foreach (var group in rows.GroupBy(entry => (Type: entry.Row.GetType(), entry.IsNew), entry => entry.Row))
        {
            var writer = writers.GetOrAdd(group.Key.Type, static (type, model) => new BulkWriter(model.FindEntityType(type)!), db.Model);
            statements.BatchCommands.Add(writer.Write([.. group], group.Key.IsNew));
        }

        await statements.PrepareAsync();
        await statements.ExecuteNonQueryAsync();
    }

    public override Task<ReplicaSession> JoinAsync(Action onCommit, CancellationToken cancellation) =>
        PostgresSession.OpenAsync(connectionString, replica, onCommit, cancellation);

    public override ValueTask DisposeAsync() => source.DisposeAsync();

    private static async Task CreateIfMissingAsync(IRelationalDatabaseCreator creator, CancellationToken cancellation)
    {
        try
        {
            await (await creator.ExistsAsync(cancellation) ? Task.CompletedTask : creator.CreateAsync(cancellation));
        }
        catch (PostgresException failure) when (failure.SqlState is PostgresErrorCodes.DuplicateDatabase or PostgresErrorCodes.UniqueViolation)
        {
            // Another replica was first.
        }
    }

    private static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        try
        {
            if (new NpgsqlConnectionStringBuilder(connectionString) is { Host.Length: > 0 } settings)
            {
                // Callers should soon hear that the database is away, and a replica's stuck commits are found by this name.
                settings.Timeout = settings.ShouldSerialize("Timeout") ? settings.Timeout : 5;
                settings.CommandTimeout = settings.ShouldSerialize("Command Timeout") ? settings.CommandTimeout : 10;
                settings.ApplicationName = PostgresSession.ApplicationName;
                return settings;
            }
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or KeyNotFoundException)
        {
            // Npgsql's message may quote the password, so it is replaced by the one below.
        }

        throw new InvalidInputException(
            "ConnectionStrings__Dispatch",
            "is not a PostgreSQL connection string such as Host=db;Database=dispatch;Username=dispatch;Password=...");
    }

    internal sealed class DesignTime : IDesignTimeDbContextFactory<PostgresDb>
    {
        public PostgresDb CreateDbContext(string[] args) => new(CommonOptions<PostgresDb>().UseNpgsql().Options);
    }
}
