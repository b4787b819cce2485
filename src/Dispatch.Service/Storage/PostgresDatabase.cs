using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>A PostgreSQL database, which any number of replicas may share.</summary>
internal sealed class PostgresDatabase : Database
{
    // The server's function that waits for synchronous standbys. A warning names it in every language, unlike the warning's text.
    private const string StandbyWaitRoutine = "SyncRepWaitForLSN";

    // Work that outlasts these has hung, and must not keep the other replicas out for ever.
    private const int MaxSignsOfLife = 30;

    // Well within PostgresSession.FrozenAfter.
    private static readonly TimeSpan KeepLockPeriod = TimeSpan.FromSeconds(1);

    private readonly string replicaId = Guid.NewGuid().ToString("N");
    private readonly NpgsqlConnectionStringBuilder settings;
    private readonly NpgsqlDataSource sharedSource;
    private readonly NpgsqlDataSource storeSource;
    private readonly PooledDbContextFactory<PostgresDb> sharedContexts;
    private readonly PooledDbContextFactory<PostgresDb> storeContexts;

    public PostgresDatabase(string connectionString)
    {
        settings = PostgresConnectionString.Parse(connectionString);
        Description = $"PostgreSQL database {settings.Database} at {settings.DescribeHosts()}";
        sharedSource = NpgsqlDataSource.Create(settings);
        storeSource = CreateStoreSource();

        // If the store's connection has broken, so have the readers'. Each would otherwise fail one request.
        StoreReconnected += sharedSource.Clear;
        sharedContexts = new(CommonOptions<PostgresDb>().UseNpgsql(sharedSource).Options);
        storeContexts = new(CommonOptions<PostgresDb>().UseNpgsql(storeSource).Options);
    }

    public override string Description { get; }

    public override bool IsShared => true;

    public override DispatchDb Open() => sharedContexts.CreateDbContext();

    public override DispatchDb OpenForStore() => storeContexts.CreateDbContext();

    public override async Task MigrateAsync(CancellationToken cancellation)
    {
        await using var db = Open();
        await PostgresMigration.RunAsync(db, settings, cancellation);
    }

    public override async Task<HeadRow> LockHeadAsync(DispatchDb db)
    {
        try
        {
            return await SelectHeadForUpdateAsync(db);
        }
        catch (PostgresException failure) when (failure.SqlState == PostgresErrorCodes.ReadOnlySqlTransaction)
        {
            // The server is a standby. Its connections stay sound, and would be kept after the host name has moved to the primary.
            storeSource.Clear();
            throw;
        }
    }

    public override async Task KeepLockDuringAsync(DispatchDb db, Action work)
    {
        var period = new PeriodicTimer(KeepLockPeriod);
        var signsOfLife = SendSignsOfLifeAsync(ConnectionOf(db), period);
        try
        {
            work();
        }
        finally
        {
            period.Dispose();
            await signsOfLife;
        }
    }

    /// <summary>Sends all rows in one round trip: for each table, one statement for its new rows and one for its changed rows.</summary>
    public override async Task SaveAsync(DispatchDb db, IEnumerable<WrittenRow> rows)
    {
        await using var statements = new NpgsqlBatch(ConnectionOf(db));

        // Turning a large site into JSON takes a while.
        await KeepLockDuringAsync(db, AddStatements);
        await statements.PrepareAsync();
        await statements.ExecuteNonQueryAsync();

        void AddStatements()
        {
            foreach (var (writer, rowsOfTable, areNew) in ByStatement(db, rows))
            {
                statements.BatchCommands.Add(writer.CreateArrayCommand(rowsOfTable, areNew));
            }
        }
    }

    /// <remarks>When a commit's wait for a standby is cancelled, as by the command timeout, PostgreSQL answers success and warns.</remarks>
    public override async Task CommitAsync(DispatchDb db)
    {
        var connection = ConnectionOf(db);
        var waitWasCancelled = false;
        connection.Notice += OnNotice;
        try
        {
            await db.Database.CommitTransactionAsync();
        }
        finally
        {
            connection.Notice -= OnNotice;
        }

        if (waitWasCancelled)
        {
            throw new UnconfirmedCommitException();
        }

        void OnNotice(object sender, NpgsqlNoticeEventArgs warning) => waitWasCancelled |= warning.Notice.Routine == StandbyWaitRoutine;
    }

    // Locking the head row has written to the server's log, so this commit waits until a standby has the log up to there.
    public override Task ConfirmEarlierCommitsAsync(DispatchDb db) => CommitAsync(db);

    public override Task<ReplicaSession> OpenSessionAsync(Action onCommit, CancellationToken cancellation) =>
        PostgresSession.OpenAsync(settings, replicaId, onCommit, cancellation);

    public override async ValueTask DisposeAsync()
    {
        await sharedSource.DisposeAsync();
        await storeSource.DisposeAsync();
    }

    private static NpgsqlConnection ConnectionOf(DispatchDb db) => (NpgsqlConnection)db.Database.GetDbConnection();

    private async Task<HeadRow> SelectHeadForUpdateAsync(DispatchDb db)
    {
        // The conditions always hold. They are there for what they do, which saves round trips:
        // - the other replicas are notified, if the transaction commits;
        // - the server ends the transaction if this process freezes in it;
        // - the warning that CommitAsync looks for is sent, whatever the server is set to.
        var rows = await db.Head.FromSql(
            $"""
            SELECT * FROM head
            WHERE pg_notify({PostgresSession.Channel}, {replicaId}) IS NOT NULL
              AND set_config('idle_in_transaction_session_timeout', {PostgresSession.FrozenAfter}, true) IS NOT NULL
              AND set_config('client_min_messages', 'warning', true) IS NOT NULL
            FOR UPDATE
            """).ToListAsync();
        return rows[0];
    }

    private NpgsqlDataSource CreateStoreSource()
    {
        var source = new NpgsqlDataSourceBuilder(settings.ToString());
        source.ConnectionStringBuilder.MinPoolSize = 0;
        source.ConnectionStringBuilder.MaxPoolSize = 1;

        // The store takes each new connection for a possible fail-over, so it keeps its one for as long as that works.
        source.ConnectionStringBuilder.Pooling = true;
        source.ConnectionStringBuilder.ConnectionLifetime = 0;
        source.UsePhysicalConnectionInitializer(_ => OnStoreReconnected(), OnConnectedAsync);
        return source.Build();

        Task OnConnectedAsync(NpgsqlConnection connection)
        {
            OnStoreReconnected();
            return Task.CompletedTask;
        }
    }

    private static async Task SendSignsOfLifeAsync(NpgsqlConnection connection, PeriodicTimer period)
    {
        for (var sent = 0; sent < MaxSignsOfLife && await period.WaitForNextTickAsync(); sent++)
        {
            await connection.AskAsync("SELECT 1", CancellationToken.None);
        }
    }

    /// <summary>Lets <c>dotnet ef</c> make migrations without a database.</summary>
    internal sealed class DesignTime : IDesignTimeDbContextFactory<PostgresDb>
    {
        public PostgresDb CreateDbContext(string[] args) => new(CommonOptions<PostgresDb>().UseNpgsql().Options);
    }
}
