using System.Text.RegularExpressions;
using Dispatch.Formats.Maps.Tracks;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Lif;

/// <summary>Reads the VDMA's Layout Interchange Format.</summary>
internal sealed partial class LifReader(List<LifValue> layouts)
{
    private const string Format = "VDMA LIF";
    private const string DefaultFloor = "1";

    private readonly TrackPlan plan = new();
    private readonly HashSet<string> vehicleTypes = [];

    // Node ids should be unique across the file, but some editors number each layout afresh. So a layout's own nodes are tried first.
    private readonly Dictionary<(int Layout, string NodeId), int> pointInLayout = [];
    private readonly Dictionary<string, int> firstPointInFile = [];

    public static bool Recognises(string text) => LayoutsKey().IsMatch(text);

    public static ImportedMap Read(string text, string fallbackName)
    {
        using var document = JsonSyntax.Parse(text);
        var faults = new FaultList();
        var root = new LifValue(document.RootElement, path: "", faults);
        var reader = new LifReader(root["layouts"].Items());
        reader.ReadLayouts();
        faults.ThrowIfAny();

        var name = root["metaInformation"]["projectIdentification"].OptionalName() ?? fallbackName;
        return new TrackSiteBuilder(reader.plan).Build(name, Format, reader.Notes());
    }

    [GeneratedRegex("""
        "layouts"\s*:
        """, RegexOptions.IgnoreCase)]
    private static partial Regex LayoutsKey();

    private void ReadLayouts()
    {
        // An edge may end in a later layout, so the nodes of all layouts are read first.
        ForEachInLayouts("nodes", AddNode);
        if (plan.Points.Count == 0)
        {
            throw new InvalidInputException("layouts", "no layout has a node");
        }

        ForEachInLayouts("edges", AddEdge);
        ForEachInLayouts("stations", AddStation);
    }

    private void ForEachInLayouts(string list, Action<int, LifValue> add)
    {
        for (var layout = 0; layout < layouts.Count; layout++)
        {
            foreach (var item in layouts[layout][list].Items())
            {
                add(layout, item);
            }
        }
    }

    private void AddNode(int layout, LifValue node)
    {
        var id = node["nodeId"].Name();
        var point = plan.Points.Count;
        firstPointInFile.TryAdd(id, point);
        if (!pointInLayout.TryAdd((layout, id), point))
        {
            node["nodeId"].AddFault($"{Printable.Quote(id)} is already the id of a node in this layout");
        }

        var floor = FloorOf(node, layouts[layout]);
        var position = node["nodePosition"];
        var tags = LifProperties.Tags(node["vehicleTypeNodeProperties"].Items());
        plan.Points.Add(new TrackPoint(id, floor, position["x"].Number(), position["y"].Number(), tags));
    }

    private static string FloorOf(LifValue node, LifValue layout)
    {
        LifValue[] bestFirst = [layout["layoutLevelId"], node["mapId"], layout["layoutId"]];
        return UsableNames(bestFirst).FirstOrDefault(DefaultFloor);
    }

    private static IEnumerable<string> UsableNames(IEnumerable<LifValue> values) =>
        values.Select(value => value.OptionalName()).OfType<string>();

    private void AddEdge(int layout, LifValue edge)
    {
        var from = FindPoint(layout, edge["startNodeId"]);
        var to = FindPoint(layout, edge["endNodeId"]);
        var name = edge["edgeId"].OptionalName() ?? $"{plan.Points[from].Name}-{plan.Points[to].Name}";

        var allTypes = edge["vehicleTypeEdgeProperties"].Items();
        vehicleTypes.UnionWith(UsableNames(allTypes.Select(type => type["vehicleTypeId"])));
        var admittedTypes = allTypes.FindAll(LifProperties.IsOpen);
        if (allTypes.Count > 0 && admittedTypes.Count == 0)
        {
            plan.AddFinding("Left out edges that are closed to both loaded and unloaded vehicles", name);
            return;
        }

        if (admittedTypes.Exists(LifProperties.HasLoadRestriction))
        {
            plan.AddFinding("Left out the load restrictions of these edges, so any robot may use them", name);
        }

        var straightMetres = plan.Points[from].MetresTo(plan.Points[to]);
        var metres = Math.Max(straightMetres, LongestTrajectoryMetres(admittedTypes, name));
        var maxMetresPerSecond = LifProperties.MaxMetresPerSecond(admittedTypes);
        string[] doors = LifProperties.HasDoor(admittedTypes) ? [DoorName(from, to)] : [];
        plan.Tracks.Add(new Track(name, from, to, metres, maxMetresPerSecond, doors));
    }

    /// <summary>Where the types of vehicle take different curves, the longest counts, so that times are not too hopeful.</summary>
    private double LongestTrajectoryMetres(List<LifValue> types, string edgeName)
    {
        var longestMetres = 0.0;
        foreach (var type in types)
        {
            var trajectory = type["trajectory"];
            if (trajectory.IsAbsent)
            {
                continue;
            }

            if (LifTrajectory.Metres(trajectory) is { } metres)
            {
                longestMetres = Math.Max(longestMetres, metres);
            }
            else
            {
                plan.AddFinding("Assumed a straight line where the trajectory is not a valid curve", edgeName);
            }
        }

        return longestMetres;
    }

    /// <summary>The ends are put in a fixed order, so that both directions name the same door.</summary>
    private string DoorName(int from, int to)
    {
        var first = plan.Points[Math.Min(from, to)];
        var second = plan.Points[Math.Max(from, to)];
        return $"door-{first.Name}-{second.Name}";
    }

    private void AddStation(int layout, LifValue station)
    {
        var names = UsableNames([station["stationName"], station["stationId"]]).ToList();
        var points = station["interactionNodeIds"].Items().ConvertAll(nodeId => FindPoint(layout, nodeId));
        if (points.Count == 0)
        {
            plan.AddFinding("Left out stations with no interaction node", names.FirstOrDefault("?"));
            return;
        }

        foreach (var point in points)
        {
            if (plan.Points[point].Tags.Count == 0)
            {
                plan.Points[point] = plan.Points[point] with { Tags = [NodeTags.Station] };
            }
        }

        if (names.Count > 0)
        {
            plan.Places.Add(new TrackPlace(names, points));
        }
    }

    /// <returns>The index of the point. For an unknown node it is 0, as a placeholder, and a fault is recorded.</returns>
    private int FindPoint(int layout, LifValue nodeId)
    {
        var id = nodeId.Name();
        if (pointInLayout.TryGetValue((layout, id), out var point) || firstPointInFile.TryGetValue(id, out point))
        {
            return point;
        }

        nodeId.AddFault($"there is no node {Printable.Quote(id)}");
        return 0;
    }

    private IEnumerable<string> Notes()
    {
        yield return "Assumed that nodes with pick or drop are stations, and so are a station's nodes unless they charge or park.";
        if (vehicleTypes.Count > 1)
        {
            yield return $"Assumed that every robot may use the edges of all vehicle types: {Printable.List(vehicleTypes)}.";
        }

        yield return "Left out any orientations, heights, rotation limits and other actions.";
    }
}
