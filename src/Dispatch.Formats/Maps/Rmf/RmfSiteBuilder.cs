using System.Text.RegularExpressions;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Makes a site of an Open-RMF graph: a node per vertex, an edge per lane or lift ride, a zone per door or lift.</summary>
internal sealed partial class RmfSiteBuilder
{
    private readonly IdPool nodeIds;
    private readonly IdPool edgeIds = new([]);
    private readonly List<Node> siteNodes = [];
    private readonly List<Edge> siteEdges = [];
    private readonly List<(string Lift, Node Node)> cabins = [];
    private readonly List<(string Name, string Stem, string Edge)> zoneEdges = [];
    private readonly List<string> skippedLanes = [];
    private readonly List<string> oneFloorLifts = [];

    private RmfSiteBuilder(RmfGraph graph) =>
        nodeIds = new IdPool(graph.Floors.SelectMany(floor => floor.Vertices).Select(vertex => vertex.Name));

    public static ImportedMap Build(RmfGraph graph, string format, string fallbackName)
    {
        var builder = new RmfSiteBuilder(graph);
        foreach (var floor in InFileOrder(graph.Floors).OrderBy(floor => floor.Elevation))
        {
            builder.AddLanes(floor, builder.AddVertices(floor));
        }

        builder.AddLifts();
        var site = new Site(graph.Name ?? fallbackName, builder.siteNodes, builder.siteEdges, builder.Zones());
        site = site with { AllowUnlinkedFloors = SiteRules.UnlinkedFloors(site).Count > 0 };
        InvalidInputException.ThrowIfAny(SiteRules.Check(site));
        return new ImportedMap(site, format, [.. builder.Notes(graph)], []);
    }

    // Without elevations there is only the order of the file. The generator sorts that as text, which puts L10 before L2.
    private static IEnumerable<RmfFloor> InFileOrder(IReadOnlyList<RmfFloor> floors) =>
        floors.SequenceEqual(floors.OrderBy(floor => floor.Name, StringComparer.Ordinal))
            ? floors.OrderBy(floor => Digits().Replace(floor.Name, digits => digits.Value.PadLeft(9, '0')), StringComparer.Ordinal)
            : floors;

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    private static IEnumerable<string> Tags(RmfVertex vertex)
    {
        // Many maps have no workcell: people load the robots, at the places that someone cared to name.
        if (vertex is { HasWorkcell: true } or { Name: not null, Lift: null, IsCharger: false, IsPassthrough: false })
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

    private List<Node> AddVertices(RmfFloor floor)
    {
        List<Node> nodes = [];
        foreach (var (i, vertex) in floor.Vertices.Index())
        {
            var id = nodeIds.NameOr(vertex.Name, $"{floor.Name}-{vertex.Name ?? vertex.Lift ?? $"v{i}"}");
            nodes.Add(new Node(id, floor.Name, vertex.X, vertex.Y, [.. Tags(vertex)]));
            if (vertex.Lift is { } lift)
            {
                cabins.Add((lift, nodes[i]));
            }
        }

        siteNodes.AddRange(nodes);
        return nodes;
    }

    private void AddLanes(RmfFloor floor, List<Node> nodes)
    {
        var edgeIndex = new Dictionary<(int From, int To, string? Door, double Seconds), int>();
        foreach (var (i, lane) in floor.Lanes.Index())
        {
            var seconds = RmfTimes.Lane(lane, floor.Vertices[lane.From], floor.Vertices[lane.To]);
            var way = (lane.From, lane.To, lane.Door, seconds);
            if (lane.From == lane.To || edgeIndex.ContainsKey(way))
            {
                skippedLanes.Add($"{floor.Name} lane {i}");
            }
            else if (edgeIndex.TryGetValue((lane.To, lane.From, lane.Door, seconds), out var opposite))
            {
                edgeIndex[way] = opposite;
                siteEdges[opposite] = siteEdges[opposite] with { OneWay = false };
            }
            else
            {
                edgeIndex[way] = siteEdges.Count;
                siteEdges.Add(new Edge(edgeIds.Make($"{floor.Name}-e{i}"), nodes[lane.From].Id, nodes[lane.To].Id, seconds, OneWay: true));
                if (lane.Door is { } door)
                {
                    zoneEdges.Add((door, $"{floor.Name}-{door}", siteEdges[^1].Id));
                }
            }
        }
    }

    private void AddLifts()
    {
        foreach (var stops in cabins.GroupBy(cabin => cabin.Lift, cabin => cabin.Node))
        {
            if (stops.First().Floor == stops.Last().Floor)
            {
                oneFloorLifts.Add(stops.Key);
                continue;
            }

            foreach (var (from, to) in stops.Zip(stops.Skip(1)))
            {
                var id = edgeIds.Make($"{stops.Key}-{from.Floor}-{to.Floor}");
                siteEdges.Add(new Edge(id, from.Id, to.Id, RmfTimes.Ride(changesFloor: from.Floor != to.Floor)));
                zoneEdges.Add((stops.Key, $"lift-{stops.Key}", id));
            }
        }
    }

    private List<Zone> Zones()
    {
        var zones = zoneEdges.GroupBy(member => (member.Name, member.Stem), member => member.Edge).ToList();
        var ids = new IdPool(zones.Select(zone => zone.Key.Name));
        return [.. zones.Select(zone => new Zone(ids.NameOr(zone.Key.Name, zone.Key.Stem), [.. zone]))];
    }

    private IEnumerable<string> Notes(RmfGraph graph)
    {
        yield return RmfTimes.Assumptions;
        yield return "Assumed that workcells are stations, and so are named places other than chargers, lifts and pass-through points.";
        yield return "Each door and lift on a route is a zone. The map does not say how often they block, so they state no means.";
        (string What, IReadOnlyList<string> Names)[] findings =
        [
            ("Put the floor before names that repeat", nodeIds.RepeatedNames),
            ("Left out floors with no vertex", [.. graph.Floors.Where(floor => floor.Vertices.Count == 0).Select(floor => floor.Name)]),
            ("Left out lifts that stop on one floor only", oneFloorLifts),
            ("Left out lanes that repeat another or end where they start", skippedLanes),
        ];
        foreach (var (what, names) in findings.Where(finding => finding.Names.Count > 0))
        {
            yield return $"{what}: {Printable.List(names)}.";
        }

        yield return "Left out any docking, orientation, holding-point and mutex settings.";
    }
}
