using System.Text.Json;
using Dispatch.Formats.Maps.Tracks;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Lif;

/// <summary>Reads the VDMA's Layout Interchange Format, versions 1 and 2. It goes by the keys that are there, not by the version.</summary>
internal sealed class LifReader
{
    private const string Format = "VDMA LIF";

    private readonly TrackPlan plan = new();
    private readonly List<LifLayout> layouts;
    private readonly LifNodes nodes;
    private readonly LifEdges edges;

    private LifReader(LifValue root)
    {
        layouts = LifLayout.ReadAll(root);
        nodes = new LifNodes(plan);
        edges = new LifEdges(plan, nodes);
    }

    public static bool Recognises(JsonElement document)
    {
        var root = new LifValue(document, path: "", new FaultList());
        return !root["layouts"].IsAbsent || !root["origins"].IsAbsent;
    }

    public static ImportedMap Read(JsonElement document, string fallbackName)
    {
        var faults = new FaultList();
        var root = new LifValue(document, path: "", faults);
        var reader = new LifReader(root);
        reader.ReadLayouts();
        faults.ThrowIfAny();

        var about = root["metaInformation"];
        var name = about["projectIdentification"].OptionalName() ?? about["lifId"].OptionalName() ?? fallbackName;
        var map = new TrackSiteBuilder(reader.plan).Build(name, Format, reader.Notes());
        return map.WithReportOf(LifKeys.FindUnused(document));
    }

    private void ReadLayouts()
    {
        // An edge may end in a later layout, so the nodes of all layouts are read first.
        ForEachInLayouts("nodes", nodes.Add);
        if (plan.Points.Count == 0)
        {
            throw new InvalidInputException("layouts", "no layout has a node");
        }

        ForEachInLayouts("edges", edges.Add);
        edges.WarnOfEdgesForSomeTypesOnly();
        ForEachInLayouts("stations", AddStation);
    }

    private void ForEachInLayouts(string list, Action<LifLayout, LifValue> add)
    {
        foreach (var layout in layouts)
        {
            foreach (var item in layout.Items(list))
            {
                add(layout, item);
            }
        }
    }

    private void AddStation(LifLayout layout, LifValue station)
    {
        string?[] bestFirst = [station["stationName"].OptionalName(), station["stationId"].OptionalName()];
        var names = bestFirst.OfType<string>().ToList();
        var points = station["interactionNodeIds"].Items().Select(nodeId => nodes.Find(layout, nodeId)).ToList();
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

    private IEnumerable<string> Notes()
    {
        yield return "Assumed that nodes with pick or drop are stations, and so are a station's nodes unless they charge or park.";
        if (edges.VehicleTypes.Count > 1)
        {
            yield return $"Assumed that every robot may use the edges of all vehicle types: {Printable.List(edges.VehicleTypes)}.";
        }
    }
}
