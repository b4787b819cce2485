using System.Text.Json.Serialization;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>The header of every message from a vehicle.</summary>
internal abstract class IncomingMessage
{
    [JsonRequired]
    public long HeaderId { get; set; }

    [JsonRequired]
    public DateTimeOffset Timestamp { get; set; }

    [JsonRequired]
    public string Version { get; set; } = "";

    [JsonRequired]
    public string Manufacturer { get; set; } = "";

    [JsonRequired]
    public string SerialNumber { get; set; } = "";

    [JsonIgnore]
    public MessageStamp Stamp => new(HeaderId, Timestamp);
}
