using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control.Steps;

/// <summary>The latest that a vehicle has said, on its state and connection topics, since this replica began to listen.</summary>
/// <param name="HeardAt">When the state arrived or, before the first one, when listening began.</param>
/// <param name="Version">The version of VDA 5050 in the vehicle's last message.</param>
internal sealed record LatestMessages(StateMessage? State = null, DateTimeOffset HeardAt = default, string? Version = null)
{
    /// <summary>The state may no longer be true: the vehicle has connected since, or has sent a state that seemed older.</summary>
    public bool NeedsFreshState { get; init; }

    public bool IsDisconnected { get; init; }
}
