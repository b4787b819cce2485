using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dispatch.Service.Http;

/// <summary>How the API writes JSON, beyond the web defaults. Answers, events and the OpenAPI document all use it.</summary>
internal static class ApiJson
{
    public static void Configure(JsonSerializerOptions options) =>
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
}
