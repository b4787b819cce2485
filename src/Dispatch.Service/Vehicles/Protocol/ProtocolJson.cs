using System.Text.Json.Serialization;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>The generated JSON readers of vehicles' messages.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true)]
[JsonSerializable(typeof(StateMessage))]
[JsonSerializable(typeof(ConnectionMessage))]
internal sealed partial class ProtocolJson : JsonSerializerContext;

/// <summary>Reads an enum by its name in any letter case, and never from a number.</summary>
internal sealed class ProtocolEnumConverter<TEnum>() : JsonStringEnumConverter<TEnum>(namingPolicy: null, allowIntegerValues: false)
    where TEnum : struct, Enum;
