using System.Diagnostics;
using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>One connection that holds the planner's advisory lock, if it can get it, and hears of other replicas' commits.</summary>
internal sealed class PostgresSession(NpgsqlConnection connection) : ReplicaSession
{
    public const string Channel = "dispatch_commits";
    public const string ApplicationName = "dispatch";

    private const long PlannerLock = 0x4469_7370_0001;

    // A frozen process keeps its connections open. The server ends this one when its heartbeat stops, which frees the lock.
    private const string Begin = $"SET idle_session_timeout = '3s'; LISTEN {Channel}";

    // One frozen in the middle of a commit holds the head row, and every writer would wait behind it.
    private const string EndFrozenCommits = $"""
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE datname = current_database() AND usename = current_user AND application_name = '{ApplicationName}'
          AND backend_xid IS NOT NULL AND wait_event_type = 'Client' AND state_change < now() - interval '3 s'
        """;

    private bool holdsLock;

    /// <param name="replica">The payload of this replica's own notifications, which it need not hear.</param>
    public static async Task<ReplicaSession> OpenAsync(
        string connectionString, string replica, Action onCommit, CancellationToken cancellation)
    {
        var connection = new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, CommandTimeout = 3 }.ToString());
        try
        {
            connection.Notification += (_, notice) =>
            {
                if (notice.Payload != replica)
                {
                    onCommit();
                }
            };
            await connection.OpenAsync(cancellation);
            await using var begin = new NpgsqlCommand(Begin, connection);
            await begin.ExecuteNonQueryAsync(cancellation);
            return new PostgresSession(connection);
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    public override async Task<bool> HoldsLockAsync(CancellationToken cancellation)
    {
        await using var heartbeat = new NpgsqlCommand(
            $"SELECT {(holdsLock ? "true" : $"pg_try_advisory_lock({PlannerLock})")}; {EndFrozenCommits}", connection);
        return holdsLock = await heartbeat.ExecuteScalarAsync(cancellation) is true;
    }

    public override async Task ListenAsync(TimeSpan duration, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        while (duration - Stopwatch.GetElapsedTime(start) is { TotalMilliseconds: >= 1 } left
            && await connection.WaitAsync(left, cancellation))
        {
        }
    }

    public override async ValueTask DisposeAsync()
    {
        await connection.DisposeAsync();
        await base.DisposeAsync();
    }
}
