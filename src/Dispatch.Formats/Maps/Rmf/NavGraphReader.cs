using Dispatch.Formats.Maps.Conversion;
using Dispatch.Formats.Yaml;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Reads the nav graphs that Open-RMF generates from a building.</summary>
internal sealed class NavGraphReader
{
    private const string Format = "Open-RMF nav graph";

    private static readonly string[] TwoWayKeys = ["bidirectional", "is_bidirectional"];
    private static readonly string[] LaneKeys = ["door_name", "speed_limit", .. TwoWayKeys];
    private static readonly string[] VertexKeys = ["name", "lift", .. RmfKeys.OfVertex];

    private readonly YamlFields fields = new();
    private readonly UnusedKeys unusedKeys = RmfKeys.NoneUnused();
    private readonly List<string> lanesWithNoWayBack = [];

    public static ImportedMap Read(YamlMap root, string fallbackName)
    {
        var reader = new NavGraphReader();
        var map = new RmfSiteBuilder(reader.ReadGraph(root)).Build(Format, fallbackName);

        var log = new ImportLog();
        log.AddWarningListing(
            "These lanes are marked bidirectional but stay one-way, as they do in Open-RMF; add the opposite lane of each",
            reader.lanesWithNoWayBack);
        return (map with { Warnings = log.Warnings }).WithReportOf(reader.unusedKeys);
    }

    private static bool IsMarkedTwoWay(YamlValue laneRow)
    {
        if (laneRow is not YamlList row || row[2] is not YamlMap options)
        {
            return false;
        }

        return TwoWayKeys.Any(key => options[key] is not YamlNull && YamlFields.ParseFlag(options[key]) != false);
    }

    private RmfGraph ReadGraph(YamlMap root)
    {
        var name = fields.Name(root["building_name"], "building_name");
        unusedKeys.AddAllBut(["building_name", "levels"], root, UnusedKeys.TopLevel);
        var levels = fields.Map(root["levels"], "levels");
        var doorways = NavGraphDoors.DoorwaysByFloor(root);
        var floors = levels.Entries.Select(level => ReadFloor(level.Key, level.Value, doorways[level.Key])).ToList();
        fields.ThrowIfAny();
        if (floors.TrueForAll(floor => floor.Vertices.Count == 0))
        {
            throw new InvalidInputException("levels", "no floor has a vertex");
        }

        return new RmfGraph(name, floors);
    }

    private RmfFloor ReadFloor(string name, YamlValue value, IEnumerable<RmfDoorway> doorways)
    {
        var path = RmfFields.PathOfFloor(name);
        var level = fields.Level(name, value);
        unusedKeys.AddAllBut(["vertices", "lanes"], level, "levels");
        var vertexRows = fields.List(level["vertices"], $"{path}.vertices");
        var laneRows = fields.List(level["lanes"], $"{path}.lanes");
        SizeLimits.CheckCounts(vertexRows.Count, laneRows.Count);
        var vertices = vertexRows.Select((row, i) => ReadVertex(row, $"{path}.vertices[{i}]")).ToList();
        var lanes = laneRows.Select((row, i) => ReadLane(row, $"{path}.lanes[{i}]", vertices.Count)).ToList();
        FindLanesWithNoWayBack(name, lanes, laneRows);
        return new RmfFloor(name, vertices, lanes) { Doorways = [.. doorways] };
    }

    /// <summary>Every lane of a nav graph is directed. One that is marked two-way is so only if its opposite is listed too.</summary>
    private void FindLanesWithNoWayBack(string floor, List<RmfLane> lanes, IReadOnlyList<YamlValue> laneRows)
    {
        var ends = lanes.Select(lane => (lane.From, lane.To)).ToHashSet();
        foreach (var (i, lane) in lanes.Index())
        {
            if (IsMarkedTwoWay(laneRows[i]) && !ends.Contains((lane.To, lane.From)))
            {
                lanesWithNoWayBack.Add($"{Printable.Excerpt(floor)} lane {i}");
            }
        }
    }

    private RmfVertex ReadVertex(YamlValue value, string path)
    {
        var row = ReadRow(value, path, "[x, y, {options}]");
        var options = fields.Map(row[2], $"{path}.options");
        unusedKeys.AddAllBut(VertexKeys, options, "vertices");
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
        unusedKeys.AddAllBut(LaneKeys, options, "lanes");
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
