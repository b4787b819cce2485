namespace Dispatch.Service.Replicas;

/// <summary>
/// Background work that only one replica may do at a time. It writes with <see cref="Storage.FleetStore.WriteAsLeaderAsync"/>.
/// </summary>
internal interface ILeaderWork
{
    /// <summary>Runs for one term as leader, and outlives its own failures.</summary>
    Task RunAsync(CancellationToken termEnded);
}
