using System.Text.RegularExpressions;
using Dispatch.Formats.Maps.Tracks;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Lif;

/// <summary>Reads the VDMA's Layout Interchange Format.</summary>
internal sealed partial class LifReader
{
    private readonly TrackPlan plan = new();
    private readonly Dictionary<(int Layout, string Id), int> inLayout = [];
    private readonly Dictionary<string, int> inFile = [];
    private readonly HashSet<string> vehicleTypes = [];

    public static bool IsLif(string text) => LayoutsKey().IsMatch(text);

    public static ImportedMap Read(string text, string fallbackName)
    {
        using var document = JsonSyntax.Parse(text);
        var faults = new FaultList();
        var root = new LifValue(document.RootElement, "", faults);
        var layouts = root["layouts"].Items();
        var reader = new LifReader();

        // An edge may end in a later layout, so all nodes come first.
        ReadEach(layouts, "nodes", (layout, node) => reader.AddNode(layout, node, layouts[layout]));
        if (reader.plan.Points.Count == 0)
        {
            throw new InvalidInputException("layouts", "no layout has a node");
        }

        ReadEach(layouts, "edges", reader.AddEdge);
        ReadEach(layouts, "stations", reader.AddStation);
        faults.ThrowIfAny();

        var name = root["metaInformation"]["projectIdentification"].OptionalName ?? fallbackName;
        return TrackSiteBuilder.Build(reader.plan, name, "VDMA LIF", reader.Notes());
    }

    [GeneratedRegex("""
        "layouts"\s*:
        """, RegexOptions.IgnoreCase)]
    private static partial Regex LayoutsKey();

    private static List<string> Actions(IEnumerable<LifValue> properties) =>
        [.. properties.SelectMany(type => type["actions"].Items()).Select(action => action["actionType"].Scalar?.ToUpperInvariant() ?? "")];

    private static string? Tag(string action) => action switch
    {
        "PICK" or "DROP" => NodeTags.Station,
        "STARTCHARGING" or "CHARGE" => NodeTags.Charger,
        "PARK" or "PARKING" or "STARTPARKING" => NodeTags.Parking,
        _ => null,
    };

    private static bool IsOpen(LifValue type) =>
        !(type["loadRestriction"]["loaded"].IsFalse && type["loadRestriction"]["unloaded"].IsFalse);

    private static void ReadEach(List<LifValue> layouts, string list, Action<int, LifValue> add)
    {
        foreach (var (i, layout) in layouts.Index())
        {
            layout[list].Items().ForEach(item => add(i, item));
        }
    }

    private void AddNode(int layout, LifValue node, LifValue layoutFields)
    {
        var id = node["nodeId"].Name();
        if (!inLayout.TryAdd((layout, id), plan.Points.Count))
        {
            node["nodeId"].Fault($"{Printable.Quote(id)} is already the id of a node in this layout");
        }

        inFile.TryAdd(id, plan.Points.Count);
        var floor = layoutFields["layoutLevelId"].OptionalName ?? node["mapId"].OptionalName ?? layoutFields["layoutId"].OptionalName;
        var tags = Actions(node["vehicleTypeNodeProperties"].Items()).Select(Tag).OfType<string>();
        var position = node["nodePosition"];
        plan.Points.Add(new TrackPoint(id, floor ?? "1", position["x"].Number(), position["y"].Number(), [.. tags]));
    }

    private void AddEdge(int layout, LifValue edge)
    {
        var (from, to) = (Find(layout, edge["startNodeId"]), Find(layout, edge["endNodeId"]));
        var name = edge["edgeId"].OptionalName ?? $"{plan.Points[from].Name}-{plan.Points[to].Name}";
        var types = edge["vehicleTypeEdgeProperties"].Items();
        vehicleTypes.UnionWith(types.Select(type => type["vehicleTypeId"].OptionalName).OfType<string>());
        if (types.RemoveAll(type => !IsOpen(type)) > 0 && types.Count == 0)
        {
            plan.Report("Left out edges that are closed to both loaded and unloaded vehicles", name);
            return;
        }

        if (types.Exists(type => !type["loadRestriction"].IsAbsent))
        {
            plan.Report("Left out the load restrictions of these edges, so any robot may use them", name);
        }

        // Where vehicle types differ, the slowest and the longest way count, so that times are not too hopeful.
        var limits = types.Select(type => type["maxSpeed"].OptionalNumber() ?? 0).Where(limit => limit > 0);
        var metres = types.Select(type => CurveMetres(type["trajectory"], name)).Append(plan.Points[from].MetresTo(plan.Points[to]));
        string[] doors = Actions(types).Exists(action => action.Contains("DOOR", StringComparison.Ordinal))
            ? [$"door-{plan.Points[Math.Min(from, to)].Name}-{plan.Points[Math.Max(from, to)].Name}"]
            : [];
        plan.Tracks.Add(new Track(name, from, to, metres.Max(), limits.Append(double.PositiveInfinity).Min(), doors));
    }

    private double CurveMetres(LifValue trajectory, string edge)
    {
        var metres = trajectory.IsAbsent ? 0 : LifTrajectory.Metres(trajectory);
        if (metres is null)
        {
            plan.Report("Assumed a straight line where the trajectory is not a valid curve", edge);
        }

        return metres ?? 0;
    }

    private void AddStation(int layout, LifValue station)
    {
        string[] names = [.. new[] { station["stationName"].OptionalName, station["stationId"].OptionalName }.OfType<string>()];
        var points = station["interactionNodeIds"].Items().ConvertAll(id => Find(layout, id));
        foreach (var i in points.Where(i => plan.Points[i].Tags.Count == 0))
        {
            plan.Points[i] = plan.Points[i] with { Tags = [NodeTags.Station] };
        }

        if (points.Count == 0)
        {
            plan.Report("Left out stations with no interaction node", names.FirstOrDefault("?"));
        }
        else if (names.Length > 0)
        {
            plan.Places.Add(new TrackPlace(names, points));
        }
    }

    // Ids should be unique across the file, but some editors number each layout afresh.
    private int Find(int layout, LifValue reference)
    {
        var id = reference.Name();
        if (!inLayout.TryGetValue((layout, id), out var index) && !inFile.TryGetValue(id, out index))
        {
            reference.Fault($"there is no node {Printable.Quote(id)}");
        }

        return index;
    }

    private IEnumerable<string> Notes()
    {
        yield return "Assumed that nodes with pick or drop are stations, and so are a station's nodes unless they charge or park.";
        if (vehicleTypes.Count > 1)
        {
            yield return $"Assumed that every robot may use the edges of all vehicle types: {Printable.List([.. vehicleTypes])}.";
        }

        yield return "Left out any orientations, heights, rotation limits and other actions.";
    }
}
