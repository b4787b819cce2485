using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>All that must be remembered of the exchange with a vehicle. It is stored, so that any replica can carry on with it.</summary>
internal sealed record Session
{
    /// <summary>Of the standard, as the vehicle states it.</summary>
    public string? Version { get; init; }

    /// <summary>Of the state that last changed this session.</summary>
    public Stamp? Stamp { get; init; }

    public Order? Order { get; init; }

    public uint OrdersSent { get; init; }

    public uint InstantActionsSent { get; init; }

    /// <summary>When the last instant action left.</summary>
    public DateTimeOffset? ToldAt { get; init; }

    /// <summary>When the last state request left.</summary>
    public DateTimeOffset? AskedAt { get; init; }

    /// <summary>That request's action id, until a state shows it.</summary>
    public string? QuestionId { get; init; }

    /// <summary>Since it last took an order.</summary>
    public int Refusals { get; init; }

    /// <summary>Since the last order.</summary>
    public int StopChargingTries { get; init; }

    /// <summary>Since the vehicle was last seen charging.</summary>
    public int ChargeTries { get; init; }

    public DateTimeOffset? ChargeTriedAt { get; init; }

    /// <summary>It has listed a load before, so an empty list means that it carries none.</summary>
    public bool SensesLoads { get; init; }

    /// <summary>The edge that its present blockage error has been put down to. Some vehicles show an error long after its cause.</summary>
    public string? ErrorEdge { get; init; }

    public string? NotJoinedBecause { get; init; }

    /// <summary>The tasks that were cancelled after their picks had been released, until the outcome is known.</summary>
    public IReadOnlyList<string> CancelledPicks { get; init; } = [];

    public Session WithCancelledPicksSettled(Func<string, bool> isSettled) =>
        CancelledPicks.Any(isSettled) ? this with { CancelledPicks = [.. CancelledPicks.Where(task => !isSettled(task))] } : this;
}

/// <summary>What a vehicle has said since this replica began to listen.</summary>
/// <param name="HeardAt">When the state arrived or, before the first, when listening began.</param>
internal sealed record Mail(StateMessage? State = null, DateTimeOffset HeardAt = default, string? Version = null)
{
    /// <summary>There is reason to think that the state is no longer true.</summary>
    public bool WantsState { get; init; }

    public bool IsDisconnected { get; init; }
}
