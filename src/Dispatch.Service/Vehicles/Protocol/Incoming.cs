using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>The header of every message from a vehicle.</summary>
internal abstract partial class Incoming
{
    public const int MostBytes = 1 << 20;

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

    /// <exception cref="JsonException">It is not such a message, or not of the vehicle whose topic it came on.</exception>
    public static T Read<T>(ReadOnlySpan<byte> payload, JsonTypeInfo<T> type, VehicleName sender)
        where T : Incoming => (payload.Length > MostBytes ? null : JsonSerializer.Deserialize(payload, type)) switch
        {
            null => throw new JsonException($"It must be a JSON object of at most {MostBytes} bytes."),
            var message when !SupportedVersion().IsMatch(message.Version) =>
                throw new JsonException($"Its version must be 2.x, not {Printable.Quote(message.Version)}."),
            var message when new VehicleName(message.Manufacturer, message.SerialNumber) != sender =>
                throw new JsonException("Its manufacturer and serialNumber must be those in its topic."),
            StateMessage { BatteryState.BatteryCharge: var charge, AgvPosition: var at }
                when !double.IsFinite(charge + (at?.X + at?.Y ?? 0)) =>
                throw new JsonException("Its battery charge and position must be finite numbers."),
            var message => message,
        };

    [GeneratedRegex(@"\A2(\.[0-9]{1,3}){1,2}\z")]
    private static partial Regex SupportedVersion();
}

internal sealed class ConnectionMessage : Incoming
{
    [JsonRequired]
    public ConnectionState ConnectionState { get; set; }
}

[JsonConverter(typeof(ProtocolEnum<ConnectionState>))]
internal enum ConnectionState
{
    Online,
    Offline,
    ConnectionBroken,
}

/// <summary>Reads a name in any letter case, and never a number.</summary>
internal sealed class ProtocolEnum<TEnum>() : JsonStringEnumConverter<TEnum>(namingPolicy: null, allowIntegerValues: false)
    where TEnum : struct, Enum;

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true)]
[JsonSerializable(typeof(StateMessage))]
[JsonSerializable(typeof(ConnectionMessage))]
internal sealed partial class ProtocolJson : JsonSerializerContext;
