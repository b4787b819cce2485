namespace Dispatch.Service.Storage;

/// <summary>
/// Stands in for the link to other replicas on SQLite, where there are none. The one process always leads, and has nobody to hear from.
/// </summary>
internal sealed class OnlyReplicaSession : ReplicaSession
{
    public override Task<bool> HeartbeatAsync(CancellationToken cancellation) => Task.FromResult(true);

    public override Task<bool> HasOtherReplicasAsync(CancellationToken cancellation) => Task.FromResult(false);

    public override Task ReleaseLockAsync(CancellationToken cancellation) => Task.CompletedTask;

    public override Task ListenAsync(TimeSpan duration, CancellationToken cancellation) => Task.Delay(duration, cancellation);

    public override ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
