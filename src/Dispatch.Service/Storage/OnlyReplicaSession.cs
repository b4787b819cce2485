namespace Dispatch.Service.Storage;

/// <summary>The session on a database that only one process uses. That process always leads, and has nobody to hear from.</summary>
internal sealed class OnlyReplicaSession : ReplicaSession
{
    public override Task<bool> HeartbeatAsync(CancellationToken cancellation) => Task.FromResult(true);

    public override Task ListenAsync(TimeSpan duration, CancellationToken cancellation) => Task.Delay(duration, cancellation);

    public override ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
