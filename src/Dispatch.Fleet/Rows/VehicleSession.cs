using System.Text.Json.Serialization;

namespace Dispatch.Fleet.Rows;

/// <summary>
/// What the service remembers between a VDA 5050 vehicle's messages, such as its present order. It is stored, so that another replica can
/// take over.
/// </summary>
/// <remarks>The JSON names are those that databases already hold.</remarks>
internal sealed record VehicleSession
{
    /// <summary>The version of VDA 5050 that the vehicle says that it speaks.</summary>
    public string? Version { get; init; }

    /// <summary>The number and time of the state message that last changed this session, by which older messages are recognised.</summary>
    public MessageStamp? Stamp { get; init; }

    public VehicleOrder? Order { get; init; }

    /// <summary>Numbers the order messages, as their <c>headerId</c>.</summary>
    public uint OrdersSent { get; init; }

    /// <summary>Numbers the instant actions likewise. Those are commands outside any order, such as to cancel the order.</summary>
    public uint InstantActionsSent { get; init; }

    /// <summary>When the last instant action was sent, other than a request for the state.</summary>
    [JsonPropertyName("toldAt")]
    public DateTimeOffset? InstantActionSentAt { get; init; }

    /// <summary>When the vehicle was last asked for its state.</summary>
    [JsonPropertyName("askedAt")]
    public DateTimeOffset? StateRequestedAt { get; init; }

    /// <summary>The action id of the last request for the state, until a state message shows that id.</summary>
    [JsonPropertyName("questionId")]
    public string? StateRequestId { get; init; }

    /// <summary>How many orders the vehicle has refused since it last took one.</summary>
    public int Refusals { get; init; }

    /// <summary>How often the vehicle has been told to stop charging since its last order.</summary>
    public int StopChargingTries { get; init; }

    /// <summary>How often the vehicle has tried to start charging since it was last seen charging.</summary>
    public int ChargeTries { get; init; }

    public DateTimeOffset? ChargeTriedAt { get; init; }

    /// <summary>The vehicle has listed a load before, so an empty list means that it carries none.</summary>
    public bool SensesLoads { get; init; }

    /// <summary>
    /// The edge that the vehicle's present blockage error was put down to. Some vehicles show an error long after its cause.
    /// </summary>
    public string? ErrorEdge { get; init; }

    /// <summary>Why the vehicle could not be placed on the site, and so is not yet among the robots.</summary>
    public string? NotJoinedBecause { get; init; }

    /// <summary>Names the side fields that were left out of the vehicle's latest state, for people; null if none was.</summary>
    public string? Warning { get; init; }

    /// <summary>The tasks that were cancelled after the vehicle was sent to pick them up, until it is known whether it did.</summary>
    public IReadOnlyList<string> CancelledPicks { get; init; } = [];

    /// <summary>This session without those <see cref="CancelledPicks"/> whose outcome is now known.</summary>
    public VehicleSession WithCancelledPicksSettled(Func<string, bool> isSettled)
    {
        if (!CancelledPicks.Any(isSettled))
        {
            return this;
        }

        return this with { CancelledPicks = [.. CancelledPicks.Where(task => !isSettled(task))] };
    }
}

/// <summary>A message's place among those of its vehicle and topic, by the vehicle's own count and clock.</summary>
internal readonly record struct MessageStamp(long HeaderId, DateTimeOffset Timestamp)
{
    /// <summary>Goes by the clock. The count starts again when the vehicle restarts, so it only settles ties.</summary>
    public bool IsNewerThan(MessageStamp other) =>
        Timestamp == other.Timestamp ? HeaderId > other.HeaderId : Timestamp > other.Timestamp;
}
