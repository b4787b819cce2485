using Dispatch.Formats.Yaml;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>Parameters in a building file. The editor writes each as <c>[type, value]</c>; a bare value is read too.</summary>
internal sealed class BuildingParams(YamlFields fields, YamlValue parameters, string path)
{
    private readonly YamlMap entries = fields.MapOrEmptyList(parameters, path);

    public string? Name(string key) => fields.Name(ValueOf(key), $"{path}.{key}");

    public bool Flag(string key) => fields.Flag(ValueOf(key), $"{path}.{key}");

    public double? OptionalNumber(string key) => fields.OptionalNumber(ValueOf(key), $"{path}.{key}");

    private YamlValue ValueOf(string key)
    {
        var entry = entries[key];
        if (entry is YamlList typeAndValue && typeAndValue.Items.Count == 2)
        {
            return typeAndValue[1];
        }

        return entry;
    }
}
