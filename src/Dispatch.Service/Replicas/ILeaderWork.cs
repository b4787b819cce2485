using Dispatch.Service.Storage;

namespace Dispatch.Service.Replicas;

/// <summary>Background work that only one replica may do at a time. It writes with <see cref="FleetStore.WriteAsLeaderAsync"/>.</summary>
internal interface ILeaderWork
{
    /// <summary>A leader whose work is in trouble gives way to another replica. Any thread may read this.</summary>
    WorkCondition Condition => WorkCondition.Fine;

    /// <summary>Runs until this replica stops leading. Nothing restarts it before then, so it must handle its own failures.</summary>
    Task RunAsync(CancellationToken leadershipEnded);
}
