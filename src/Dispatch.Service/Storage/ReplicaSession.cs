namespace Dispatch.Service.Storage;

/// <summary>A replica's link to the others, through the database: the lock that makes it the leader, and news of their commits.</summary>
internal abstract class ReplicaSession : IAsyncDisposable
{
    /// <summary>Keeps the session alive, and takes the leader's lock if it is free.</summary>
    /// <remarks>Throws if the session, and with it the lock, is gone.</remarks>
    /// <returns>Whether this replica holds the lock.</returns>
    public abstract Task<bool> HeartbeatAsync(CancellationToken cancellation);

    /// <summary>Whether any other replica has a session, and so could lead.</summary>
    public abstract Task<bool> HasOtherReplicasAsync(CancellationToken cancellation);

    /// <summary>Frees the leader's lock, and leaves it to the other replicas for the next few heartbeats.</summary>
    public abstract Task ReleaseLockAsync(CancellationToken cancellation);

    /// <summary>Passes on the other replicas' notifications for a while.</summary>
    public abstract Task ListenAsync(TimeSpan duration, CancellationToken cancellation);

    public abstract ValueTask DisposeAsync();
}
