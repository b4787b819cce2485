using Dispatch.Formats.Yaml;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Reads the nav graphs that Open-RMF generates from a building.</summary>
internal sealed class NavGraphReader
{
    private readonly YamlFields fields = new();

    public static RmfGraph Read(YamlMap root) => new NavGraphReader().ReadGraph(root);

    private RmfGraph ReadGraph(YamlMap root)
    {
        var graph = new RmfGraph(
            fields.Name(root["building_name"], "building_name"),
            [.. fields.Map(root["levels"], "levels").Entries.Select(level => ReadFloor(level.Key, level.Value))]);
        fields.ThrowIfAny();
        return graph.Floors.Any(floor => floor.Vertices.Count > 0)
            ? graph
            : throw new InvalidInputException("levels", "no floor has a vertex");
    }

    private RmfFloor ReadFloor(string name, YamlValue value)
    {
        var path = $"levels.{Printable.Excerpt(name)}";
        var key = new YamlText(value.Line, name);
        if (fields.Name(key, path) is null)
        {
            fields.Refuse(key, path, "the name of a floor");
        }

        var level = fields.Map(value, path);
        var vertices = fields.List(level["vertices"], $"{path}.vertices");
        var lanes = fields.List(level["lanes"], $"{path}.lanes");
        return new RmfFloor(
            name,
            [.. vertices.Select((vertex, i) => ReadVertex(vertex, $"{path}.vertices[{i}]"))],
            [.. lanes.Select((lane, i) => ReadLane(lane, $"{path}.lanes[{i}]", vertices.Count))]);
    }

    private RmfVertex ReadVertex(YamlValue value, string path)
    {
        var (x, y, options) = ReadRow(value, path, "[x, y, {options}]");
        string? Name(string key) => fields.Name(options[key], $"{path}.{key}");
        bool Flag(string key) => fields.Flag(options[key], $"{path}.{key}");
        return new RmfVertex(
            fields.Number(x, $"{path}.x"),
            fields.Number(y, $"{path}.y"),
            Name("name"),
            Name("lift"),
            Flag("is_charger"),
            Flag("is_parking_spot"),
            Flag("is_passthrough_point"),
            RmfVertex.WorkcellKeys.Any(key => Name(key) is not null));
    }

    private RmfLane ReadLane(YamlValue value, string path, int vertexCount)
    {
        var (from, to, options) = ReadRow(value, path, "[from, to, {options}]");
        var limit = options["speed_limit"];
        var lane = new RmfLane(
            ReadIndex(from, $"{path}.from", vertexCount),
            ReadIndex(to, $"{path}.to", vertexCount),
            fields.Name(options["door_name"], $"{path}.door_name"),
            limit is YamlNull ? 0 : fields.Number(limit, $"{path}.speed_limit"));
        if (lane.SpeedLimit < 0)
        {
            fields.Refuse(limit, $"{path}.speed_limit", "metres a second, or 0 for no limit");
        }

        return lane;
    }

    private int ReadIndex(YamlValue value, string path, int vertexCount)
    {
        var index = fields.Number(value, path);
        if (!double.IsInteger(index) || index < 0 || index >= vertexCount)
        {
            fields.Refuse(value, path, $"the index, from 0, of one of this floor's {vertexCount} vertices");
        }

        return (int)index;
    }

    private (YamlValue First, YamlValue Second, YamlMap Options) ReadRow(YamlValue value, string path, string shape)
    {
        var absent = new YamlNull(value.Line);
        if (value is YamlList { Items: { Count: 2 or 3 } items })
        {
            return (items[0], items[1], fields.Map(items.ElementAtOrDefault(2) ?? absent, $"{path}.options"));
        }

        fields.Refuse(value, path, shape);
        return (absent, absent, fields.Map(absent, path));
    }
}
