using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Dispatch.Service.Storage;

/// <summary>A file in the data folder, for one process at a time.</summary>
internal sealed class SqliteDatabase : Database
{
    private readonly FileStream lockFile;
    private readonly string connectionString;
    private readonly PooledDbContextFactory<SqliteDb> contexts;

    public SqliteDatabase(string dataDirectory)
    {
        var path = Path.GetFullPath(Path.Combine(dataDirectory, "dispatch.db"));
        Description = $"SQLite file {path}";
        lockFile = OpenLockFile(path);
        connectionString = new SqliteConnectionStringBuilder { DataSource = path }.ToString();
        contexts = new(CommonOptions<SqliteDb>().UseSqlite(connectionString).Options);
    }

    public override string Description { get; }

    public override DispatchDb Open() => contexts.CreateDbContext();

    public override async Task MigrateAsync(CancellationToken cancellation)
    {
        await using var db = Open();
        await db.Database.ExecuteSqlAsync($"PRAGMA journal_mode = WAL", cancellation);

        // A process that was killed while migrating leaves EF's lock behind, and the next one would wait for ever.
        // Dropping it is safe, because the lock file shows that no other process is using the database.
        await db.Database.ExecuteSqlAsync($"DROP TABLE IF EXISTS __EFMigrationsLock", cancellation);
        await UpgradeAsync(db, cancellation);
    }

    // Beginning the transaction has already taken SQLite's write lock.
    public override Task<HeadRow> LockHeadAsync(DispatchDb db) => db.ReadHeadAsync();

    public override ValueTask DisposeAsync()
    {
        // Pooled connections would keep the file open.
        using var connection = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(connection);
        return lockFile.DisposeAsync();
    }

    /// <summary>Keeps every other process out for as long as the stream is open.</summary>
    private static FileStream OpenLockFile(string path)
    {
        var lockPath = path + ".lock";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(lockPath))
        {
            throw new InvalidInputException(
                "--data", $"another Dispatch is using {path}; replicas need PostgreSQL (ConnectionStrings__Dispatch)");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException("--data", $"the data folder cannot be written: {exception.Message}");
        }
    }

    /// <summary>Lets <c>dotnet ef</c> make migrations without a database.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<SqliteDb>
    {
        public SqliteDb CreateDbContext(string[] args) => new(CommonOptions<SqliteDb>().UseSqlite().Options);
    }
}
