namespace Dispatch.Service.Storage;

/// <summary>A replica's standing among the others. As it is here, it serves a database that has only one, which always leads.</summary>
internal class ReplicaSession : IAsyncDisposable
{
    /// <summary>Takes the planner's lock if it is free. Throws if the session, and with it the lock, is gone.</summary>
    public virtual Task<bool> HoldsLockAsync(CancellationToken cancellation) => Task.FromResult(true);

    /// <summary>Passes on the other replicas' notifications for a while.</summary>
    public virtual Task ListenAsync(TimeSpan duration, CancellationToken cancellation) => Task.Delay(duration, cancellation);

    public virtual ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
