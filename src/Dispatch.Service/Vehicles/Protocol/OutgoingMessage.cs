using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>A message to a vehicle, in the version that the vehicle speaks. Its JSON is built only if it is really sent.</summary>
internal abstract class OutgoingMessage(VehicleRow vehicle, string? version, uint headerId, DateTimeOffset sentAt)
{
    /// <summary>The blocking type of an action during which the vehicle may do nothing else.</summary>
    protected const string BlocksEverything = "HARD";

    /// <summary>The blocking type of an action during which the vehicle may drive and do other actions.</summary>
    protected const string BlocksNothing = "NONE";

    public VehicleName Recipient => vehicle.Name();

    public abstract string Subtopic { get; }

    protected VehicleRow Vehicle => vehicle;

    /// <summary>
    /// Whether the vehicle speaks VDA 5050 2.0, whose JSON schemas spell three fields differently from its text and from 2.1.
    /// </summary>
    /// <remarks>Vehicles were built to either spelling, and neither forbids further fields. So a 2.0 vehicle gets both.</remarks>
    protected bool NeedsBothSpellings => version is not null && (version == "2.0" || version.StartsWith("2.0.", StringComparison.Ordinal));

    public byte[] ToPayload()
    {
        var message = new JsonObject
        {
            ["headerId"] = headerId,
            ["timestamp"] = sentAt.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture),
            ["version"] = version,
            ["manufacturer"] = vehicle.Manufacturer,
            ["serialNumber"] = vehicle.SerialNumber,
        };
        AddBody(message);
        return JsonSerializer.SerializeToUtf8Bytes(message);
    }

    protected static JsonObject ActionJson(string actionType, string actionId, string blockingType) =>
        new() { ["actionType"] = actionType, ["actionId"] = actionId, ["blockingType"] = blockingType };

    /// <summary>Adds the fields that follow the header.</summary>
    protected abstract void AddBody(JsonObject message);
}
