using System.Text.Json.Serialization;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>The fields of a VDA 5050 state message that Dispatch acts on, under the standard's names.</summary>
/// <remarks>The lists hold structs, so that the JSON reader refuses a null among their items.</remarks>
internal sealed class StateMessage : IncomingMessage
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

    /// <summary>The edges still to be driven.</summary>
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

    /// <summary>
    /// The vehicle is near the end of what its order lets it drive (the base), and will slow down unless it is given more.
    /// </summary>
    public bool? NewBaseRequest { get; set; }

    public AgvPosition? AgvPosition { get; set; }

    /// <summary>Null if the vehicle cannot tell.</summary>
    public List<Load>? Loads { get; set; }

    /// <summary>The side fields that could not be read.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> LeftOut { get; set; } = [];

    /// <summary>The action with this id, if the vehicle lists it.</summary>
    public ActionState? FindAction(string? actionId)
    {
        if (actionId is null)
        {
            return null;
        }

        for (var index = ActionStates.Count - 1; index >= 0; index--)
        {
            if (ActionStates[index].ActionId == actionId)
            {
                return ActionStates[index];
            }
        }

        return null;
    }

    /// <summary>The action with this id, if the vehicle lists it as finished or failed.</summary>
    public ActionState? FindEndedAction(string? actionId)
    {
        if (FindAction(actionId) is { } action && action.HasEnded())
        {
            return action;
        }

        return null;
    }

    /// <summary>Whether the vehicle lists the action with this id, as neither finished nor failed.</summary>
    public bool ListsUnfinishedAction(string? actionId) => FindAction(actionId) is { } action && !action.HasEnded();

    /// <summary>
    /// Whether an action has begun and not ended. One that is only waiting does not count, since it may belong to a part of the order that
    /// an update has replaced.
    /// </summary>
    public bool IsRunningAnAction() =>
        ActionStates.Exists(static action => action.ActionStatus != ActionStatus.Waiting && !action.HasEnded());

    public bool HasPathLeft() => NodeStates.Count > 0 || EdgeStates.Count > 0;

    public VehicleError? FindLastError(Predicate<VehicleError> matches)
    {
        var index = Errors.FindLastIndex(matches);
        return index < 0 ? null : Errors[index];
    }
}
