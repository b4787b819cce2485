using System.Text.Json.Serialization;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Planning;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>A node or an edge that the vehicle has still to pass.</summary>
internal record struct PathState([property: JsonRequired] long SequenceId);

/// <summary>How far the vehicle has got with an action, whether of an order or instant.</summary>
internal record struct ActionState(
    [property: JsonRequired] string ActionId, [property: JsonRequired] ActionStatus ActionStatus, string? ResultDescription)
{
    public readonly bool HasEnded() => ActionStatus is ActionStatus.Finished or ActionStatus.Failed;
}

/// <summary>The battery's charge, and whether it is being charged.</summary>
/// <param name="BatteryCharge">Per cent.</param>
internal record struct BatteryState([property: JsonRequired] double BatteryCharge, [property: JsonRequired] bool Charging)
{
    /// <summary>The charge, rounded down so that not every state leads to a write. Null if the figure is no reading.</summary>
    public readonly double? WholePercent() => BatteryReadings.PercentOf(BatteryCharge) is { } percent ? Math.Floor(percent) : null;
}

/// <summary>What the vehicle's safety systems say.</summary>
/// <param name="FieldViolation">Something is within the vehicle's protective field, so it cannot move.</param>
internal record struct SafetyState([property: JsonRequired] EmergencyStop EStop, [property: JsonRequired] bool FieldViolation);

/// <summary>The vehicle's coordinates, in metres, on one of its maps.</summary>
internal record struct AgvPosition(
    [property: JsonRequired] double X,
    [property: JsonRequired] double Y,
    [property: JsonRequired] string MapId,
    [property: JsonRequired] bool PositionInitialized);

/// <summary>A load on board. Not every vehicle can tell its id.</summary>
internal record struct Load(string? LoadId);

/// <summary>Names something that an error is about, such as an order or an edge.</summary>
internal record struct ErrorReference([property: JsonRequired] string ReferenceKey, [property: JsonRequired] string ReferenceValue);

/// <summary>An error or a warning that the vehicle shows.</summary>
internal record struct VehicleError(
    [property: JsonRequired] string ErrorType,
    [property: JsonRequired] ErrorLevel ErrorLevel,
    string? ErrorDescription,
    List<ErrorReference>? ErrorReferences)
{
    /// <summary>The value of the first reference with this key, if there is one.</summary>
    public readonly string? FindReference(string key)
    {
        var reference = ErrorReferences?.Find(candidate => candidate.ReferenceKey == key);
        return reference?.ReferenceValue;
    }

    /// <summary>The error for people, in a form that is safe to store and to show.</summary>
    public readonly string Describe()
    {
        var type = Printable.Quote(ErrorType);
        if (string.IsNullOrEmpty(ErrorDescription))
        {
            return type;
        }

        return $"{type} ({Printable.Excerpt(ErrorDescription)})";
    }
}

/// <summary>The stages of an action.</summary>
[JsonConverter(typeof(ProtocolEnumConverter<ActionStatus>))]
internal enum ActionStatus
{
    Waiting,
    Initializing,
    Running,
    Paused,
    Finished,
    Failed,
}

/// <summary>Who controls the vehicle. It takes orders only in the first two modes.</summary>
[JsonConverter(typeof(ProtocolEnumConverter<OperatingMode>))]
internal enum OperatingMode
{
    Automatic,
    SemiAutomatic,
    Manual,
    Service,
    TeachIn,
}

/// <summary>Whether an emergency stop is active, and if so how it is to be acknowledged.</summary>
[JsonConverter(typeof(ProtocolEnumConverter<EmergencyStop>))]
internal enum EmergencyStop
{
    None,
    AutoAck,
    Manual,
    Remote,
}

/// <summary>A vehicle can work on with a warning, but not with a fatal error.</summary>
[JsonConverter(typeof(ProtocolEnumConverter<ErrorLevel>))]
internal enum ErrorLevel
{
    Warning,
    Fatal,
}
