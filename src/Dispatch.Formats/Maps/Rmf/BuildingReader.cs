using System.Globalization;
using System.Numerics;
using Dispatch.Formats.Yaml;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Reads one graph of the <c>building.yaml</c> that Open-RMF's traffic editor saves, as its generator would.</summary>
internal sealed class BuildingReader(YamlMap root, YamlFields fields, List<string> notes, List<string> warnings)
{
    public const string Format = "Open-RMF building";

    private const int HumanGraph = 9;
    private const int MostLifts = 1000;
    private const string Pixels = "reference_image";

    private string CoordinateSystem { get; } = fields.Name(root["coordinate_system"], "coordinate_system") ?? Pixels;

    /// <summary>A nav graph has <c>levels</c> too, but no drawing, and its vertices are not <c>[x, y, z, name]</c>.</summary>
    public static bool Recognises(YamlMap root) =>
        root["levels"] is YamlMap levels
        && levels.Entries.Values.OfType<YamlMap>().Any(level =>
            level["vertices"] is YamlList { Items: [YamlList { Items: [_, _, YamlText, _, ..] }, ..] }
            || (level["vertices"] is YamlNull && level["drawing"] is YamlMap));

    public static ImportedMap Import(YamlMap root, int? graph, string fallbackName)
    {
        List<string> notes = [], warnings = [];
        var map = RmfSiteBuilder.Build(new BuildingReader(root, new YamlFields(), notes, warnings).Read(graph), Format, fallbackName);
        return map with { Notes = [.. notes, .. map.Notes], Warnings = warnings };
    }

    private static string Listed(IEnumerable<double> graphs) =>
        Printable.List([.. graphs.Select(graph => graph.ToString(CultureInfo.InvariantCulture))]);

    private RmfGraph Read(int? askedGraph)
    {
        var floors = fields.Map(root["levels"], "levels").Entries.Select(level => ReadFloor(level.Key, level.Value)).ToList();
        var graphs = floors
            .SelectMany(floor => floor.Lanes, (floor, lane) => new Lane(floor, lane.From, lane.To, lane.Params))
            .ToLookup(lane => lane.Params.Number("graph_idx") ?? 0);
        fields.ThrowIfAny();
        var chosen = graphs[ChooseGraph([.. graphs.Select(graph => graph.Key).Order()], askedGraph)];

        var byName = floors.ToDictionary(floor => floor.Name);
        var reference = FloorNamed(root["reference_level_name"], "reference_level_name", byName) ?? floors[0];
        var frames = floors.ToDictionary(floor => floor, Frames(reference, chosen.First().Floor.Point(chosen.First().From)));
        var shafts = ReadLifts(byName, floor => frames[floor ?? reference]).ToList();
        var lanes = chosen.ToLookup(lane => lane.Floor);
        var graph = new RmfGraph(
            fields.Name(root["building_name"], "building_name") ?? fields.Name(root["name"], "name"),
            [.. floors.Select(floor => Convert(floor, lanes[floor], frames[floor], shafts))]);
        fields.ThrowIfAny();

        var usedLifts = graph.Floors.SelectMany(floor => floor.Vertices).Select(vertex => vertex.Lift).OfType<string>();
        LeftOut("lifts that no lane enters", shafts.Select(shaft => shaft.Name).Except(usedLifts));
        LeftOut("the human lanes of floors", floors.Where(floor => floor.HasHumanLanes).Select(floor => floor.Name));
        notes.Add("Left out walls, models, drawings and vertices that no lane of this graph uses.");
        return graph;
    }

    private BuildingFloor ReadFloor(string name, YamlValue value)
    {
        var (path, key) = ($"levels.{Printable.Excerpt(name)}", new YamlText(value.Line, name));
        if (fields.Name(key, path) is null)
        {
            fields.Refuse(key, path, "the name of a floor");
        }

        return new BuildingFloor(fields, name, fields.Map(value, path), CoordinateSystem == Pixels ? -1 : 1);
    }

    private double ChooseGraph(List<double> graphs, int? asked)
    {
        if (graphs.Count == 0)
        {
            throw new InvalidInputException("levels", "no floor of this building file has a lane; draw the robots' lanes first");
        }

        var chosen = asked ?? graphs.Where(graph => graph is >= 0 and not HumanGraph).Min(graph => (double?)graph);
        if (chosen is not { } index || !graphs.Contains(index))
        {
            var cause = asked is null ? "no robot graph has lanes" : $"graph {asked} has no lanes";
            throw new InvalidInputException("graph", $"{cause}; choose with --graph from {Listed(graphs)}");
        }

        notes.Add(FormattableString.Invariant($"Took graph {index}, {(asked is null ? "the lowest robot graph with lanes" : "as asked")}.")
            + (graphs.Count > 1 ? $" Left out graphs that --graph can choose: {Listed(graphs.Except([index]))}." : ""));
        return index;
    }

    private Func<BuildingFloor, Frame> Frames(BuildingFloor reference, Complex anchor)
    {
        var frames = new BuildingFrames(notes, warnings);
        string? Grid() => new BuildingParams(fields, root["parameters"], "parameters").Name("generate_crs");
        return CoordinateSystem switch
        {
            Pixels => frames.InPixels(reference),
            "cartesian_meters" => frames.InMetres(),
            "wgs84" => frames.OnTheGlobe(degrees => degrees, Grid(), anchor),
            "web_mercator" => frames.OnTheGlobe(BuildingFrames.TileToDegrees, Grid(), anchor),
            _ => throw new InvalidInputException(
                "coordinate_system", $"must be {Pixels}, cartesian_meters, wgs84 or web_mercator, not {Printable.Quote(CoordinateSystem)}"),
        };
    }

    private BuildingFloor? FloorNamed(YamlValue value, string path, Dictionary<string, BuildingFloor> floors)
    {
        var name = fields.Name(value, path);
        if (name is not null && !floors.ContainsKey(name))
        {
            warnings.Add($"Ignored {path}, since there is no floor {Printable.Quote(name)}.");
        }

        return floors.GetValueOrDefault(name ?? "");
    }

    private IEnumerable<LiftShaft> ReadLifts(Dictionary<string, BuildingFloor> floors, Func<BuildingFloor?, Frame> frameOf)
    {
        var lifts = root["lifts"] is YamlList { Items: [] } ? [] : fields.Map(root["lifts"], "lifts").Entries;
        if (lifts.Count > MostLifts)
        {
            throw new InvalidInputException("lifts", $"there are more than the limit of {MostLifts}");
        }

        List<string> doorless = [];
        foreach (var (name, value) in lifts)
        {
            var path = $"lifts.{Printable.Excerpt(name)}";
            var lift = fields.Map(value, path);
            if (lift["level_doors"] is not YamlMap { Entries.Count: > 0 })
            {
                doorless.Add(name);
                continue;
            }

            double Number(string key) => fields.Number(lift[key], $"{path}.{key}");
            BuildingFloor? Floor(string key) => FloorNamed(lift[key], $"{path}.{key}", floors);
            yield return new LiftShaft(
                fields.Name(new YamlText(value.Line, name), path) ?? "lift",
                frameOf(Floor("reference_floor_name"))(new Complex(Number("x"), CoordinateSystem == Pixels ? -Number("y") : Number("y"))),
                Number("width"),
                Number("depth"),
                lift["yaw"] is YamlNull ? 0 : Number("yaw"),
                Floor("lowest_floor")?.Elevation ?? double.NegativeInfinity,
                Floor("highest_floor")?.Elevation ?? double.PositiveInfinity);
        }

        LeftOut("lifts with no level_doors", doorless);
    }

    // Vertices and lanes are numbered as in the generated nav graph, so that both files give the same ids.
    private RmfFloor Convert(BuildingFloor floor, IEnumerable<Lane> drawn, Frame frame, List<LiftShaft> shafts)
    {
        var (doors, elevation) = (new DoorIndex(floor.Doors), floor.Elevation);
        var vertices = new OrderedDictionary<int, RmfVertex>();
        int Renumber(int index)
        {
            if (!vertices.ContainsKey(index))
            {
                var metres = frame(floor.Point(index));
                vertices[index] = floor.Vertex(index, metres, shafts.Find(shaft => shaft.Holds(metres, elevation))?.Name);
            }

            return vertices.IndexOf(index);
        }

        List<RmfLane> lanes = [];
        foreach (var (_, from, to, options) in drawn)
        {
            var door = doors.CrossedBy(floor.Point(from), floor.Point(to));
            var lane = new RmfLane(Renumber(from), Renumber(to), door, options.Number("speed_limit") ?? 0);
            lanes.AddRange(options.Flag("bidirectional") ? [lane, lane with { From = lane.To, To = lane.From }] : [lane]);
        }

        var usedDoors = lanes.Select(lane => lane.Door).OfType<string>();
        LeftOut($"doors on floor {Printable.Quote(floor.Name)} that are on no lane", doors.Names.Except(usedDoors));
        return new RmfFloor(floor.Name, [.. vertices.Values], lanes, elevation);
    }

    private void LeftOut(string what, IEnumerable<string> names)
    {
        if (names.ToList() is { Count: > 0 } list)
        {
            notes.Add($"Left out {what}: {Printable.List(list)}.");
        }
    }

    private sealed record Lane(BuildingFloor Floor, int From, int To, BuildingParams Params);
}
