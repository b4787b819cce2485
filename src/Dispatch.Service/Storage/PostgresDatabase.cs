using Dispatch.Planning;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Npgsql;

namespace Dispatch.Service.Storage;

internal sealed class PostgresDb(DbContextOptions<PostgresDb> options) : DispatchDb(options);

internal sealed class PostgresDatabase : Database
{
    private readonly NpgsqlDataSource source;
    private readonly PooledDbContextFactory<PostgresDb> contexts;

    public PostgresDatabase(string connectionString)
    {
        var settings = Parse(connectionString);
        Description = $"PostgreSQL database {settings.Database} at {settings.Host}:{settings.Port}";
        source = NpgsqlDataSource.Create(settings);
        contexts = new(CommonOptions<PostgresDb>().UseNpgsql(source).Options);
    }

    public override string Description { get; }

    public override DispatchDb Open() => contexts.CreateDbContext();

    public override async Task MigrateAsync(CancellationToken cancellation)
    {
        await using var db = Open();
        await UpgradeAsync(db, cancellation);
    }

    public override async Task<Head> LockHeadAsync(DispatchDb db) => (await db.Head.FromSql($"SELECT * FROM head FOR UPDATE").ToListAsync())[0];

    public override ValueTask DisposeAsync() => source.DisposeAsync();

    private static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        try
        {
            if (new NpgsqlConnectionStringBuilder(connectionString) is { Host.Length: > 0 } settings)
            {
                return settings;
            }
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or KeyNotFoundException)
        {
            // Npgsql's message may quote the password, so it is replaced by the one below.
        }

        throw new InvalidInputException(
            "ConnectionStrings__Dispatch", "is not a PostgreSQL connection string such as Host=db;Database=dispatch;Username=dispatch;Password=...");
    }

    internal sealed class DesignTime : IDesignTimeDbContextFactory<PostgresDb>
    {
        public PostgresDb CreateDbContext(string[] args) => new(CommonOptions<PostgresDb>().UseNpgsql().Options);
    }
}
