using Dispatch.Formats.Yaml;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>Parameters in a building file. The editor writes each as <c>[type, value]</c>; a bare value is read too.</summary>
internal sealed class BuildingParams(YamlFields fields, YamlValue parameters, string path)
{
    private readonly YamlMap entries = fields.MapOrEmptyList(parameters, path);

    public string? Name(string key) => fields.Name(ValueOf(key), $"{path}.{key}");

    public bool Flag(string key) => fields.Flag(ValueOf(key), $"{path}.{key}");

    public double? OptionalNumber(string key) => fields.OptionalNumber(ValueOf(key), $"{path}.{key}");

    /// <summary>All parameters, without their types.</summary>
    public YamlMap Values()
    {
        var values = entries.Entries.Keys.Select(key => KeyValuePair.Create(key, ValueOf(key)));
        return new YamlMap(entries.Line, new OrderedDictionary<string, YamlValue>(values));
    }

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
