using Dispatch.Formats.Yaml;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Parameters in a building file. The editor writes each as <c>[type, value]</c>; a bare value is read too.</summary>
internal sealed class BuildingParams(YamlFields fields, YamlValue? parameters, string path)
{
    private YamlMap Entries { get; } = parameters is null or YamlList { Items: [] } ? new YamlMap(0, []) : fields.Map(parameters, path);

    public string? Name(string key) => fields.Name(Value(key), $"{path}.{key}");

    public bool Flag(string key) => fields.Flag(Value(key), $"{path}.{key}");

    public double? Number(string key) => Value(key) is YamlNull ? null : fields.Number(Value(key), $"{path}.{key}");

    private YamlValue Value(string key) => Entries[key] is YamlList { Items: [_, var value] } ? value : Entries[key];
}
