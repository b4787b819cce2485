using System.Text.Json.Nodes;

namespace Dispatch.EndToEnd.Tests.Releases;

/// <summary>The fields of a JSON value without their values, for comparing output that differs from run to run.</summary>
internal static class JsonShape
{
    /// <returns>Lines such as "scores.files[].late: Number".</returns>
    public static IEnumerable<string> Of(JsonNode value, string path) => value switch
    {
        JsonObject fields => fields.SelectMany(field => Of(field.Value, $"{path}.{field.Key}")),
        JsonArray items => items.SelectMany(item => Of(item, $"{path}[]")).Prepend($"{path}: Array"),
        _ => [$"{path}: {value?.GetValueKind()}"],
    };
}
