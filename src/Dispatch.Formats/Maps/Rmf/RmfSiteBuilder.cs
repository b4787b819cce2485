using System.Text.RegularExpressions;
using Dispatch.Formats.Maps.Conversion;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Makes a site of an Open-RMF graph: a node per vertex, an edge per lane or lift ride, a zone per door or lift.</summary>
internal sealed partial class RmfSiteBuilder(RmfGraph graph)
{
    private const int SortableNumberDigits = 9;

    private readonly IdPool nodeIds = new(graph.Floors.SelectMany(floor => floor.Vertices).Select(vertex => vertex.Name));
    private readonly List<Node> nodes = [];
    private readonly EdgeList edges = new();
    private readonly NoWaitingTags noWaiting = new();
    private readonly List<(string Lift, Node Node)> liftStops = [];
    private readonly List<(ZoneName Zone, string Edge)> zoneEdges = [];
    private readonly List<string> skippedLanes = [];
    private readonly List<string> oneFloorLifts = [];

    public ImportedMap Build(string format, string fallbackName)
    {
        SizeLimits.CheckCounts(graph.Floors.Sum(floor => floor.Vertices.Count), graph.Floors.Sum(floor => floor.Lanes.Count));
        foreach (var floor in FloorsFromTheBottom())
        {
            var floorNodes = AddNodes(floor);
            AddLaneEdges(floor, floorNodes);
            FindNodesInTheWay(floor, floorNodes);
        }

        AddLiftEdges();
        var site = ConvertedSite.Create(graph.Name ?? fallbackName, noWaiting.ApplyTo(nodes), edges.Edges, MakeZones());
        return new ImportedMap(site, format, Notes(), Warnings: []);
    }

    private static string WithSortableNumbers(string name) =>
        Digits().Replace(name, digits => digits.Value.PadLeft(SortableNumberDigits, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    private static IEnumerable<string> TagsOf(RmfVertex vertex)
    {
        // Many maps have no workcell: people load the robots, at the places that someone cared to name.
        var hasOtherPurpose = vertex.Lift is not null || vertex.IsCharger || vertex.IsPassthrough;
        var isNamedPlace = vertex.Name is not null && !hasOtherPurpose;
        if (vertex.HasWorkcell || isNamedPlace)
        {
            yield return NodeTags.Station;
        }

        if (vertex.IsParking)
        {
            yield return NodeTags.Parking;
        }

        if (vertex.IsCharger)
        {
            yield return NodeTags.Charger;
        }
    }

    /// <summary>Sorts the floors by elevation. Where elevations are equal or absent, there is only the order of the file.</summary>
    private IEnumerable<RmfFloor> FloorsFromTheBottom()
    {
        // Open-RMF's generator sorts the floors as text, which puts L10 before L2.
        var floors = graph.Floors.AsEnumerable();
        var areSortedAsText = floors.SequenceEqual(floors.OrderBy(floor => floor.Name, StringComparer.Ordinal));
        if (areSortedAsText)
        {
            floors = floors.OrderBy(floor => WithSortableNumbers(floor.Name), StringComparer.Ordinal);
        }

        return floors.OrderBy(floor => floor.Elevation);
    }

    /// <returns>The floor's nodes, in the order of its vertices.</returns>
    private List<Node> AddNodes(RmfFloor floor)
    {
        List<Node> floorNodes = [];
        foreach (var (i, vertex) in floor.Vertices.Index())
        {
            var label = vertex.Name ?? vertex.Lift ?? $"v{i}";
            var id = nodeIds.KeepNameOrMakeId(vertex.Name, stem: $"{floor.Name}-{label}");
            var node = new Node(id, floor.Name, vertex.X, vertex.Y, [.. TagsOf(vertex)]);
            floorNodes.Add(node);
            if (vertex.Lift is { } lift)
            {
                liftStops.Add((lift, node));
            }
        }

        nodes.AddRange(floorNodes);
        return floorNodes;
    }

    private void AddLaneEdges(RmfFloor floor, List<Node> floorNodes)
    {
        foreach (var (i, lane) in floor.Lanes.Index())
        {
            var seconds = RmfTimes.LaneSeconds(lane, floor.Vertices[lane.From], floor.Vertices[lane.To]);
            var way = new Way(floorNodes[lane.From].Id, floorNodes[lane.To].Id, lane.Door, seconds);
            if (edges.IsRedundant(way))
            {
                skippedLanes.Add($"{floor.Name} lane {i}");
                continue;
            }

            if (edges.TryJoinOpposite(way))
            {
                continue;
            }

            var edge = edges.AddOneWay($"{floor.Name}-e{i}", way);
            if (lane.Door is { } door)
            {
                zoneEdges.Add((new ZoneName(door, $"{floor.Name}-{door}"), edge));
            }
        }
    }

    private void FindNodesInTheWay(RmfFloor floor, List<Node> floorNodes)
    {
        foreach (var (vertex, node) in floor.Vertices.Zip(floorNodes))
        {
            if (vertex.Lift is not null || vertex.IsPassthrough)
            {
                noWaiting.Mark(node);
            }
        }

        var doorwaysOfDoor = floor.Doorways.ToLookup(string? (doorway) => doorway.Door);
        foreach (var lane in floor.Lanes)
        {
            noWaiting.AddWay(floorNodes[lane.From], floorNodes[lane.To], lane.Door);
            int[] ends = [lane.From, lane.To];
            foreach (var end in ends.Where(end => doorwaysOfDoor[lane.Door].Any(doorway => doorway.Contains(floor.Vertices[end]))))
            {
                noWaiting.Mark(floorNodes[end]);
            }
        }
    }

    private void AddLiftEdges()
    {
        foreach (var stops in liftStops.GroupBy(stop => stop.Lift, stop => stop.Node))
        {
            var lift = stops.Key;
            if (stops.First().Floor == stops.Last().Floor)
            {
                oneFloorLifts.Add(lift);
                continue;
            }

            var zone = new ZoneName(lift, $"lift-{lift}");
            foreach (var (from, to) in stops.Zip(stops.Skip(1)))
            {
                var seconds = RmfTimes.RideSeconds(changesFloor: from.Floor != to.Floor);
                var edge = edges.AddTwoWay($"{lift}-{from.Floor}-{to.Floor}", from.Id, to.Id, seconds);
                zoneEdges.Add((zone, edge));
            }
        }
    }

    private List<Zone> MakeZones()
    {
        var edgesByZone = zoneEdges.ToLookup(member => member.Zone, member => member.Edge);
        var ids = new IdPool(edgesByZone.Select(members => members.Key.Plain));
        List<Zone> zones = [];
        foreach (var members in edgesByZone)
        {
            var id = ids.KeepNameOrMakeId(members.Key.Plain, stem: members.Key.Qualified);
            zones.Add(new Zone(id, [.. members]));
        }

        return zones;
    }

    private List<string> Notes()
    {
        var emptyFloors = graph.Floors.Where(floor => floor.Vertices.Count == 0).Select(floor => floor.Name);
        var log = new ImportLog();
        log.Notes.Add(RmfTimes.Assumptions);
        log.Notes.Add("Assumed that workcells are stations, and so are named places other than chargers, lifts and pass-through points.");
        log.Notes.Add("Each door and lift on a route is a zone. The map does not say how often they block, so they state no means.");
        log.AddNoteListing("Put the floor before names that repeat", nodeIds.RepeatedNames);
        log.AddNoteListing("Left out floors with no vertex", emptyFloors);
        log.AddNoteListing("Left out lifts that stop on one floor only", oneFloorLifts);
        log.AddNoteListing("Left out lanes that repeat another or end where they start", skippedLanes);
        return log.Notes;
    }

    /// <summary>The name of a door or a lift, and a longer name for when another door or lift has the same one.</summary>
    private readonly record struct ZoneName(string Plain, string Qualified);
}
