using System.Text.Json;

namespace Dispatch.Fleet.Changes;

/// <summary>Spells enum values as the API, events and settings do.</summary>
internal static class ApiNames
{
    public static string Of<TEnum>(TEnum value)
        where TEnum : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
