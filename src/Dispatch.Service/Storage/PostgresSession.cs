using System.Diagnostics;
using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>One connection that holds the leader's advisory lock, if it can get it, and hears of other replicas' commits.</summary>
internal sealed class PostgresSession(NpgsqlConnection connection, long schemaHash, bool mayEndCommits) : ReplicaSession
{
    public const string Channel = "dispatch_commits";
    public const string ApplicationName = "dispatch";

    /// <summary>The silence after which the server takes a replica for frozen. A frozen process keeps its connections open.</summary>
    public const string FrozenAfter = "3s";

    // An advisory lock's key is any number. This one begins with "Disp" in ASCII, to keep clear of other programs' keys.
    private const long LeaderLockKey = 0x4469_7370_0001;

    // Every session holds this lock in shared mode. So a session can take it exclusively only if it is alone.
    private const long PresenceLockKey = 0x4469_7370_0003;

    private const int CommandTimeoutSeconds = 3;
    private const int HeartbeatsLeftToOthers = 5;

    // Advisory locks belong to the whole database, so an installation in a schema of its own adds a hash of that schema's name.
    private const string SchemaHashSql = """
        SELECT CASE nspname WHEN 'public' THEN 0 ELSE hashtextextended(nspname, 0) END
        FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace WHERE pg_class.oid = 'head'::regclass
        """;

    // The timeout frees the lock when heartbeats stop. The login may be set to act as another role, which cannot see the login's sessions.
    private const string BeginSessionSql = $"SET idle_session_timeout = '{FrozenAfter}'; SET ROLE NONE; LISTEN {Channel}";

    private const string MayEndCommitsSql = """
        SELECT has_function_privilege('pg_terminate_backend(integer, bigint)', 'EXECUTE')
           AND has_table_privilege('pg_stat_activity', 'SELECT')
        """;

    // The server ends a transaction that freezes between two statements. This also ends one that freezes in the middle of a statement.
    private const string EndFrozenCommitsSql = $"""
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE datname = current_database() AND usename = session_user AND application_name = '{ApplicationName}'
          AND backend_xid IS NOT NULL AND wait_event_type = 'Client' AND state_change < now() - interval '{FrozenAfter}'
        """;

    private bool holdsLock;
    private int heartbeatsUntilCompeting;

    /// <param name="replicaId">The payload of this replica's own notifications, which it need not hear.</param>
    public static async Task<ReplicaSession> OpenAsync(
        NpgsqlConnectionStringBuilder settings, string replicaId, Action onCommit, CancellationToken cancellation)
    {
        var connection = await settings.OpenUnpooledAsync(CommandTimeoutSeconds, cancellation);
        connection.Notification += (_, notification) =>
        {
            if (notification.Payload != replicaId)
            {
                onCommit();
            }
        };

        try
        {
            var schemaHash = (long)(await connection.AskAsync(SchemaHashSql, cancellation))!;
            await connection.AskAsync(BeginSessionSql, cancellation);
            await connection.AskAsync(LockSql("pg_advisory_lock_shared", PresenceLockKey, schemaHash), cancellation);
            var mayEndCommits = await connection.AskAsync(MayEndCommitsSql, cancellation) is true;
            return new PostgresSession(connection, schemaHash, mayEndCommits);
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    public override async Task<bool> HeartbeatAsync(CancellationToken cancellation)
    {
        // A session keeps the lock until it ends or frees it, so it is asked for only until it has been granted.
        var sql = holdsLock ? "SELECT true" : LockSql("pg_try_advisory_lock", LeaderLockKey, schemaHash);
        if (heartbeatsUntilCompeting > 0)
        {
            heartbeatsUntilCompeting--;
            sql = "SELECT false";
        }

        if (mayEndCommits)
        {
            sql += $"; {EndFrozenCommitsSql}";
        }

        holdsLock = await connection.AskAsync(sql, cancellation) is true;
        return holdsLock;
    }

    public override async Task<bool> HasOtherReplicasAsync(CancellationToken cancellation) =>
        await connection.AskAsync(LockSql("pg_try_advisory_xact_lock", PresenceLockKey, schemaHash), cancellation) is false;

    public override async Task ReleaseLockAsync(CancellationToken cancellation)
    {
        await connection.AskAsync(LockSql("pg_advisory_unlock", LeaderLockKey, schemaHash), cancellation);
        holdsLock = false;
        heartbeatsUntilCompeting = HeartbeatsLeftToOthers;
    }

    public override async Task ListenAsync(TimeSpan duration, CancellationToken cancellation)
    {
        var startedAt = Stopwatch.GetTimestamp();
        var left = duration;

        // Npgsql counts in whole milliseconds, and takes 0 to mean for ever. Its wait ends early at each notification.
        while (left.TotalMilliseconds >= 1)
        {
            var wasNotified = await connection.WaitAsync(left, cancellation);
            if (!wasNotified)
            {
                return;
            }

            left = duration - Stopwatch.GetElapsedTime(startedAt);
        }
    }

    public override ValueTask DisposeAsync() => connection.DisposeAsync();

    private static string LockSql(string function, long key, long schemaHash) =>
        FormattableString.Invariant($"SELECT {function}({key ^ schemaHash})");
}
