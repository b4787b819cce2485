using System.Globalization;
using Dispatch.Formats.Maps.Conversion;
using Dispatch.Formats.Yaml;
using Dispatch.Planning;
using static System.FormattableString;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>Reads one graph of the <c>building.yaml</c> that Open-RMF's traffic editor saves, as Open-RMF's generator would.</summary>
internal sealed class BuildingReader(Building building)
{
    public const string Format = "Open-RMF building";

    // The traffic editor keeps this graph for the lanes of people.
    private const int HumanGraph = 9;

    /// <summary>Tells a building file from a nav graph, which has <c>levels</c> too.</summary>
    public static bool Recognises(YamlMap root)
    {
        if (root["levels"] is not YamlMap levels)
        {
            return false;
        }

        return levels.Entries.Values.OfType<YamlMap>().Any(IsBuildingLevel);
    }

    public static ImportedMap Read(YamlMap root, int? askedGraph, string fallbackName)
    {
        var building = new Building(root);
        var graph = new BuildingReader(building).ReadGraph(askedGraph);
        var map = new RmfSiteBuilder(graph).Build(Format, fallbackName);
        map = map with { Notes = [.. building.Log.Notes, .. map.Notes], Warnings = building.Log.Warnings };
        return map.WithReportOf(building.UnusedKeys);
    }

    /// <summary>A nav graph's level has no drawing, and its vertices are not <c>[x, y, z, name]</c>.</summary>
    private static bool IsBuildingLevel(YamlMap level)
    {
        if (level["vertices"] is not YamlList vertices)
        {
            return level["vertices"] is YamlNull && level["drawing"] is YamlMap;
        }

        if (vertices[0] is not YamlList firstVertex)
        {
            return false;
        }

        var hasZ = firstVertex[2] is YamlText;
        var hasName = firstVertex.Items.Count > 3;
        return hasZ && hasName;
    }

    /// <param name="graphs">The numbers of the graphs that have lanes.</param>
    private static double ChooseGraph(List<double> graphs, int? askedGraph)
    {
        if (graphs.Count == 0)
        {
            throw new InvalidInputException("levels", "no floor of this building file has a lane; draw the robots' lanes first");
        }

        if (askedGraph is { } asked)
        {
            if (!graphs.Contains(asked))
            {
                throw new InvalidInputException("graph", $"graph {asked} has no lanes; choose with --graph from {ListOf(graphs)}");
            }

            return asked;
        }

        var robotGraphs = graphs.FindAll(graph => graph >= 0 && graph != HumanGraph);
        if (robotGraphs.Count == 0)
        {
            throw new InvalidInputException("graph", $"no robot graph has lanes; choose with --graph from {ListOf(graphs)}");
        }

        return robotGraphs.Min();
    }

    private static string ListOf(IEnumerable<double> graphs) =>
        Printable.List([.. graphs.Select(graph => graph.ToString(CultureInfo.InvariantCulture))]);

    private RmfGraph ReadGraph(int? askedGraph)
    {
        var lanes = ReadLanes(askedGraph);
        var referenceFloor = building.FindFloor(building.Root["reference_level_name"], "reference_level_name") ?? building.Floors[0];
        var firstLaneStart = lanes[0].Floor.PointOfVertex(lanes[0].From);
        var transforms = new FloorTransforms(building, referenceFloor, firstLaneStart);
        var shafts = new LiftReader(building, transforms, referenceFloor).ReadAll();
        var name = ReadName();

        var lanesOfFloor = lanes.ToLookup(lane => lane.Floor);
        List<RmfFloor> floors = [];
        foreach (var floor in building.Floors)
        {
            var converter = new FloorConverter(floor, transforms.Of(floor), shafts, building);
            floors.Add(converter.Convert(lanesOfFloor[floor]));
        }

        building.Fields.ThrowIfAny();
        LogWhatIsLeftOut(floors, shafts);
        return new RmfGraph(name, floors);
    }

    /// <returns>The lanes of the chosen graph, on all floors. There is at least one.</returns>
    private List<Segment> ReadLanes(int? askedGraph)
    {
        SizeLimits.CheckCounts(nodeCount: 0, building.Floors.Sum(floor => floor.LaneCount));
        var allLanes = building.Floors.SelectMany(floor => floor.Lanes());
        var lanesOfGraph = allLanes.ToLookup(lane => lane.Params.OptionalNumber("graph_idx") ?? 0);
        building.Fields.ThrowIfAny();

        var graphs = lanesOfGraph.Select(lanes => lanes.Key).Order().ToList();
        var chosen = ChooseGraph(graphs, askedGraph);
        var reason = askedGraph is null ? "the lowest robot graph with lanes" : "as asked";
        var note = Invariant($"Took graph {chosen}, {reason}.");
        if (graphs.Count > 1)
        {
            note += $" Left out graphs that --graph can choose: {ListOf(graphs.Except([chosen]))}.";
        }

        building.Log.Notes.Add(note);
        return [.. lanesOfGraph[chosen]];
    }

    private string? ReadName() =>
        building.Fields.Name(building.Root["building_name"], "building_name") ?? building.Fields.Name(building.Root["name"], "name");

    private void LogWhatIsLeftOut(List<RmfFloor> floors, List<LiftShaft> shafts)
    {
        var usedLifts = floors.SelectMany(floor => floor.Vertices).Select(vertex => vertex.Lift).OfType<string>();
        var unusedLifts = shafts.Select(shaft => shaft.Name).Except(usedLifts);
        var floorsWithHumanLanes = building.Floors.Where(floor => floor.HasHumanLanes).Select(floor => floor.Name);
        building.Log.AddNoteListing("Left out lifts that no lane enters", unusedLifts);
        building.Log.AddNoteListing("Left out the human lanes of floors", floorsWithHumanLanes);
        building.Log.Notes.Add("Left out vertices that no lane of this graph uses.");
    }
}
