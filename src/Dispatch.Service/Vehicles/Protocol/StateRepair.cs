using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>
/// Takes the unreadable side fields out of a state message, so that they void neither its position nor its heartbeat. Fields that say how
/// the order is going, or whether the vehicle is safe to drive, are no side fields.
/// </summary>
internal sealed class StateRepair
{
    // VDA 5050 requires a charge, so a figure that is no reading stands in for one that cannot be read.
    private const double NoReading = -1;

    private readonly JsonObject state;
    private readonly List<string> leftOut = [];

    private StateRepair(JsonObject state) => this.state = state;

    /// <returns>Null if the message has no unreadable side field.</returns>
    /// <exception cref="JsonException">It has another fault too.</exception>
    public static StateMessage? TryRead(ReadOnlySpan<byte> payload)
    {
        try
        {
            return JsonNode.Parse(payload) is JsonObject state ? new StateRepair(state).Read() : null;
        }
        catch (Exception fault) when (fault is ArgumentException or InvalidOperationException)
        {
            // A name is repeated, or a text is no valid Unicode.
            return null;
        }
    }

    private static bool CanBeRead<T>(JsonNode? value, JsonTypeInfo<T> type)
    {
        try
        {
            value.Deserialize(type);
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static double? FiniteNumberOf(JsonNode? node)
    {
        if (node is JsonValue value && value.TryGetValue(out double number) && double.IsFinite(number))
        {
            return number;
        }

        return null;
    }

    private StateMessage? Read()
    {
        RepairBattery();
        RepairPosition();
        RemoveIfUnreadable(state, "loads", ProtocolJson.Default.ListLoad);
        RemoveIfUnreadable(state, "paused", ProtocolJson.Default.Boolean);
        RemoveIfUnreadable(state, "newBaseRequest", ProtocolJson.Default.Boolean);
        foreach (var error in ObjectsIn("errors"))
        {
            RemoveIfUnreadable(error, "errorDescription", ProtocolJson.Default.String);
            RemoveIfUnreadable(error, "errorReferences", ProtocolJson.Default.ListErrorReference);
        }

        foreach (var action in ObjectsIn("actionStates"))
        {
            RemoveIfUnreadable(action, "resultDescription", ProtocolJson.Default.String);
        }

        if (leftOut.Count == 0)
        {
            return null;
        }

        var message = state.Deserialize(ProtocolJson.Default.StateMessage)!;
        message.LeftOut = [.. leftOut.Distinct()];
        return message;
    }

    private IEnumerable<JsonObject> ObjectsIn(string list) => (state[list] as JsonArray ?? []).OfType<JsonObject>();

    private void RemoveIfUnreadable<T>(JsonObject owner, string field, JsonTypeInfo<T> type)
    {
        if (owner[field] is { } value && !CanBeRead(value, type))
        {
            owner.Remove(field);
            leftOut.Add(field);
        }
    }

    private void RepairBattery()
    {
        var battery = state["batteryState"] as JsonObject;
        var charge = FiniteNumberOf(battery?["batteryCharge"]);
        if (charge is null)
        {
            leftOut.Add("batteryCharge");
        }

        var charging = battery?["charging"]?.GetValueKind();
        if (charging is not (JsonValueKind.True or JsonValueKind.False))
        {
            leftOut.Add("charging");
        }

        state["batteryState"] = new JsonObject { ["batteryCharge"] = charge ?? NoReading, ["charging"] = charging == JsonValueKind.True };
    }

    private void RepairPosition()
    {
        if (state["agvPosition"] is not { } position)
        {
            return;
        }

        var fields = position as JsonObject;
        var hasCoordinates = FiniteNumberOf(fields?["x"]) is not null && FiniteNumberOf(fields?["y"]) is not null;
        if (hasCoordinates && CanBeRead(position, ProtocolJson.Default.AgvPosition))
        {
            return;
        }

        leftOut.Add("agvPosition");
        state.Remove("agvPosition");

        // A vehicle that says that it is lost must not be taken to be at its last node.
        if (fields?["positionInitialized"]?.GetValueKind() == JsonValueKind.False)
        {
            state["agvPosition"] = new JsonObject { ["x"] = 0, ["y"] = 0, ["mapId"] = "", ["positionInitialized"] = false };
        }
    }
}
