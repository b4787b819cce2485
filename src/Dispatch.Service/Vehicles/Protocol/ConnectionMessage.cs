using System.Text.Json.Serialization;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>Says whether a vehicle is connected to the broker.</summary>
internal sealed class ConnectionMessage : IncomingMessage
{
    [JsonRequired]
    public ConnectionState ConnectionState { get; set; }
}

/// <summary>
/// A vehicle sends the first two itself. The broker sends the last on its behalf when the connection drops (its MQTT last will).
/// </summary>
[JsonConverter(typeof(ProtocolEnumConverter<ConnectionState>))]
internal enum ConnectionState
{
    Online,
    Offline,
    ConnectionBroken,
}
