using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests.Releases;

/// <summary>A recording names settings as the environment does, with two underscores where configuration has a colon.</summary>
internal static class EnvironmentNames
{
    public static string ToConfiguration(string name) => name.Replace("__", ":");

    public static Dictionary<string, string> ToConfiguration(JsonNode settings) =>
        settings.AsObject().ToDictionary(setting => ToConfiguration(setting.Key), setting => (string)setting.Value);
}
