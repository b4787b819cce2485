using System.Text.Json.Serialization;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>The fields of a state that Dispatch acts on. Its lists hold structs, so that a null among them is refused.</summary>
internal sealed class StateMessage : Incoming
{
    [JsonRequired]
    public string OrderId { get; set; } = "";

    [JsonRequired]
    public long OrderUpdateId { get; set; }

    [JsonRequired]
    public string LastNodeId { get; set; } = "";

    [JsonRequired]
    public long LastNodeSequenceId { get; set; }

    /// <summary>The nodes still to be reached.</summary>
    [JsonRequired]
    public List<PathState> NodeStates { get; set; } = [];

    [JsonRequired]
    public List<PathState> EdgeStates { get; set; } = [];

    [JsonRequired]
    public List<ActionState> ActionStates { get; set; } = [];

    [JsonRequired]
    public bool Driving { get; set; }

    [JsonRequired]
    public OperatingMode OperatingMode { get; set; }

    [JsonRequired]
    public BatteryState BatteryState { get; set; }

    [JsonRequired]
    public List<VehicleError> Errors { get; set; } = [];

    [JsonRequired]
    public SafetyState SafetyState { get; set; }

    public bool? Paused { get; set; }

    public bool? NewBaseRequest { get; set; }

    public AgvPosition? AgvPosition { get; set; }

    /// <summary>Null if the vehicle cannot tell.</summary>
    public List<Load>? Loads { get; set; }

    public ActionState? StatusOf(string? actionId)
    {
        var index = actionId is null ? -1 : ActionStates.FindLastIndex(action => action.ActionId == actionId);
        return index < 0 ? null : ActionStates[index];
    }

    /// <summary>An action that only waits may belong to a horizon that has been dropped.</summary>
    public bool IsActing() => ActionStates.Exists(static action => action.ActionStatus != ActionStatus.Waiting && !action.HasEnded());

    public bool HasPathLeft() => NodeStates.Count + EdgeStates.Count > 0;
}
