using System.Text.Json.Serialization;
using Dispatch.Planning;

namespace Dispatch.Service.Vehicles.Protocol;

internal record struct PathState([property: JsonRequired] long SequenceId);

internal record struct ActionState(
    [property: JsonRequired] string ActionId, [property: JsonRequired] ActionStatus ActionStatus, string? ResultDescription)
{
    public readonly bool HasEnded() => ActionStatus is ActionStatus.Finished or ActionStatus.Failed;
}

/// <param name="BatteryCharge">Per cent.</param>
internal record struct BatteryState([property: JsonRequired] double BatteryCharge, [property: JsonRequired] bool Charging)
{
    // Gauges overshoot a little when full. Far more, such as 255, stands for "unknown".
    private const double MostCredible = 110;

    /// <summary>Whole, or each state would be a write. Null if the figure is no reading.</summary>
    public readonly double? WholePercent() => BatteryCharge is >= 0 and <= MostCredible ? Math.Min(Math.Floor(BatteryCharge), 100) : null;
}

internal record struct SafetyState([property: JsonRequired] EmergencyStop EStop, [property: JsonRequired] bool FieldViolation);

/// <param name="X">Metres.</param>
/// <param name="Y">Metres.</param>
internal record struct AgvPosition(
    [property: JsonRequired] double X,
    [property: JsonRequired] double Y,
    [property: JsonRequired] string MapId,
    [property: JsonRequired] bool PositionInitialized);

internal record struct Load(string? LoadId);

internal record struct ErrorReference([property: JsonRequired] string ReferenceKey, [property: JsonRequired] string ReferenceValue);

internal record struct VehicleError(
    [property: JsonRequired] string ErrorType,
    [property: JsonRequired] ErrorLevel ErrorLevel,
    string? ErrorDescription,
    List<ErrorReference>? ErrorReferences)
{
    public readonly string? Reference(string key) => ErrorReferences?.Find(reference => reference.ReferenceKey == key).ReferenceValue;

    /// <summary>Safe to store and to show.</summary>
    public readonly string Describe() =>
        Printable.Quote(ErrorType) + (string.IsNullOrEmpty(ErrorDescription) ? "" : $" ({Printable.Excerpt(ErrorDescription)})");
}

[JsonConverter(typeof(ProtocolEnum<ActionStatus>))]
internal enum ActionStatus
{
    Waiting,
    Initializing,
    Running,
    Paused,
    Finished,
    Failed,
}

[JsonConverter(typeof(ProtocolEnum<OperatingMode>))]
internal enum OperatingMode
{
    Automatic,
    SemiAutomatic,
    Manual,
    Service,
    TeachIn,
}

[JsonConverter(typeof(ProtocolEnum<EmergencyStop>))]
internal enum EmergencyStop
{
    None,
    AutoAck,
    Manual,
    Remote,
}

[JsonConverter(typeof(ProtocolEnum<ErrorLevel>))]
internal enum ErrorLevel
{
    Warning,
    Fatal,
}
