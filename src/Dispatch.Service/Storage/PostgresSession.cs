using System.Diagnostics;
using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>One connection that holds the leader's advisory lock, if it can get it, and hears of other replicas' commits.</summary>
internal sealed class PostgresSession(NpgsqlConnection connection) : ReplicaSession
{
    public const string Channel = "dispatch_commits";
    public const string ApplicationName = "dispatch";

    // An advisory lock's key is any number. This one begins with "Disp" in ASCII, to keep clear of other programs' keys.
    private const long LeaderLockKey = 0x4469_7370_0001;
    private const int CommandTimeoutSeconds = 3;

    // A frozen process keeps its connections open. The timeout has the server end this one when heartbeats stop, which frees the lock.
    private const string BeginSessionSql = $"SET idle_session_timeout = '3s'; LISTEN {Channel}";

    // A replica that froze in the middle of a commit holds the head row's lock, and every writer would wait behind it.
    private const string EndFrozenCommitsSql = $"""
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE datname = current_database() AND usename = current_user AND application_name = '{ApplicationName}'
          AND backend_xid IS NOT NULL AND wait_event_type = 'Client' AND state_change < now() - interval '3 s'
        """;

    private bool holdsLock;

    /// <param name="replicaId">The payload of this replica's own notifications, which it need not hear.</param>
    public static async Task<ReplicaSession> OpenAsync(
        string connectionString, string replicaId, Action onCommit, CancellationToken cancellation)
    {
        // A pooled connection would stay open when it is disposed of, and keep the lock.
        var settings = new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, CommandTimeout = CommandTimeoutSeconds };
        var connection = new NpgsqlConnection(settings.ToString());
        connection.Notification += (_, notification) =>
        {
            if (notification.Payload != replicaId)
            {
                onCommit();
            }
        };

        try
        {
            await connection.OpenAsync(cancellation);
            await using var begin = new NpgsqlCommand(BeginSessionSql, connection);
            await begin.ExecuteNonQueryAsync(cancellation);
            return new PostgresSession(connection);
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    public override async Task<bool> HeartbeatAsync(CancellationToken cancellation)
    {
        // A session keeps the lock until it ends, so it is asked for only until it has been granted.
        var lockSql = holdsLock ? "SELECT true" : $"SELECT pg_try_advisory_lock({LeaderLockKey})";
        await using var heartbeat = new NpgsqlCommand($"{lockSql}; {EndFrozenCommitsSql}", connection);
        var firstResult = await heartbeat.ExecuteScalarAsync(cancellation);
        holdsLock = firstResult is true;
        return holdsLock;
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
}
