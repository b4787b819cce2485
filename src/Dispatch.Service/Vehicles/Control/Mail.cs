using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>What a vehicle has said since this replica began to listen.</summary>
/// <param name="HeardAt">When the state arrived or, before the first, when listening began.</param>
internal sealed record Mail(StateMessage? State = null, DateTimeOffset HeardAt = default, string? Version = null)
{
    /// <summary>There is reason to think that the state is no longer true.</summary>
    public bool WantsState { get; init; }

    public bool IsDisconnected { get; init; }
}
