using Dispatch.Formats.Yaml;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Reads the nav graphs that Open-RMF generates from a building.</summary>
internal sealed class NavGraphReader
{
    private const string Format = "Open-RMF nav graph";

    private readonly YamlFields fields = new();

    public static ImportedMap Read(YamlMap root, string fallbackName)
    {
        var graph = new NavGraphReader().ReadGraph(root);
        return new RmfSiteBuilder(graph).Build(Format, fallbackName);
    }

    private RmfGraph ReadGraph(YamlMap root)
    {
        var name = fields.Name(root["building_name"], "building_name");
        var levels = fields.Map(root["levels"], "levels");
        var floors = levels.Entries.Select(level => ReadFloor(level.Key, level.Value)).ToList();
        fields.ThrowIfAny();
        if (floors.TrueForAll(floor => floor.Vertices.Count == 0))
        {
            throw new InvalidInputException("levels", "no floor has a vertex");
        }

        return new RmfGraph(name, floors);
    }

    private RmfFloor ReadFloor(string name, YamlValue value)
    {
        var path = RmfFields.PathOfFloor(name);
        var level = fields.Level(name, value);
        var vertexRows = fields.List(level["vertices"], $"{path}.vertices");
        var laneRows = fields.List(level["lanes"], $"{path}.lanes");
        var vertices = vertexRows.Select((row, i) => ReadVertex(row, $"{path}.vertices[{i}]")).ToList();
        var lanes = laneRows.Select((row, i) => ReadLane(row, $"{path}.lanes[{i}]", vertices.Count)).ToList();
        return new RmfFloor(name, vertices, lanes);
    }

    private RmfVertex ReadVertex(YamlValue value, string path)
    {
        var row = ReadRow(value, path, "[x, y, {options}]");
        var options = fields.Map(row[2], $"{path}.options");
        return new RmfVertex(
            X: fields.Number(row[0], $"{path}.x"),
            Y: fields.Number(row[1], $"{path}.y"),
            Name: NameOption("name"),
            Lift: NameOption("lift"),
            IsCharger: FlagOption("is_charger"),
            IsParking: FlagOption("is_parking_spot"),
            IsPassthrough: FlagOption("is_passthrough_point"),
            HasWorkcell: RmfVertex.WorkcellKeys.Any(key => NameOption(key) is not null));

        string? NameOption(string key) => fields.Name(options[key], $"{path}.{key}");

        bool FlagOption(string key) => fields.Flag(options[key], $"{path}.{key}");
    }

    private RmfLane ReadLane(YamlValue value, string path, int vertexCount)
    {
        var row = ReadRow(value, path, "[from, to, {options}]");
        var options = fields.Map(row[2], $"{path}.options");
        var from = ReadVertexIndex(row[0], $"{path}.from", vertexCount);
        var to = ReadVertexIndex(row[1], $"{path}.to", vertexCount);
        var door = fields.Name(options["door_name"], $"{path}.door_name");
        var speedLimit = fields.OptionalNumber(options["speed_limit"], $"{path}.speed_limit") ?? 0;
        if (speedLimit < 0)
        {
            fields.Refuse(options["speed_limit"], $"{path}.speed_limit", "metres a second, or 0 for no limit");
        }

        return new RmfLane(from, to, door, speedLimit);
    }

    private int ReadVertexIndex(YamlValue value, string path, int vertexCount)
    {
        var number = fields.Number(value, path);
        return fields.CheckVertexIndex(number, vertexCount, value, path) ?? 0;
    }

    /// <summary>A row holds two values, which options may follow. Anything else is a fault, and gives an empty row.</summary>
    private YamlList ReadRow(YamlValue value, string path, string shape)
    {
        if (value is YamlList row && row.Items.Count is 2 or 3)
        {
            return row;
        }

        fields.Refuse(value, path, shape);
        return new YamlList(value.Line, []);
    }
}
