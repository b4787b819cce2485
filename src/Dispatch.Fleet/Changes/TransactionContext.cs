using System.Collections.ObjectModel;
using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.Changes;

/// <summary>
/// What commands need beside the state, such as the time. The fleet reads no clock and no database, so the service or the simulator
/// supplies it.
/// </summary>
/// <param name="Revision">The number of the commit that the rows will be in.</param>
internal sealed record TransactionContext(FleetSettings Settings, DateTimeOffset Now, long Revision)
{
    /// <summary>Null for the service's own work.</summary>
    public Caller? Caller { get; init; }

    /// <summary>By id, the finished tasks that the commands may ask for. The state holds only open ones.</summary>
    public IReadOnlyDictionary<string, TaskRow> FinishedTasks { get; init; } = ReadOnlyDictionary<string, TaskRow>.Empty;
}
