using System.Xml.Linq;
using Dispatch.Formats.Maps.Tracks;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.OpenTcs;

/// <summary>Reads an openTCS plant model. It goes by the attributes that are there, not by the stated version.</summary>
internal sealed class PlantModelReader
{
    private readonly TrackPlan plan = new();
    private readonly PlantModelFields fields = new();
    private readonly Dictionary<string, int> pointByName;
    private readonly ILookup<string?, string?> tagsOfType;

    private PlantModelReader(XElement model)
    {
        pointByName = PlantModelPoints.AddTo(plan, model, fields);
        tagsOfType = model.Children("locationType")
            .SelectMany(type => Tags(type).Select(tag => (Type: type.Text("name"), Tag: tag)))
            .ToLookup(entry => entry.Type, entry => entry.Tag);
    }

    public static ImportedMap Read(string text, string fallbackName)
    {
        var model = XmlText.Parse(text);
        if (model.Name.LocalName != "model")
        {
            var root = Printable.Quote(model.Name.LocalName);
            throw new InvalidInputException("map", $"is XML in no known format: an openTCS plant model starts with 'model', not {root}");
        }

        if (!model.Children("point").Any())
        {
            throw new InvalidInputException("model", "has no point");
        }

        var name = model.Text("name") is { } stated && SiteRules.NameFault(stated) is null ? stated : fallbackName;
        string[] notes =
        [
            "Assumed that a location is a charger if it allows charging, and a station if it allows other work or names none.",
            "Left out any vehicles, blocks, envelopes, orientations and properties.",
        ];
        return TrackSiteBuilder.Build(new PlantModelReader(model).Plan(model), name, "openTCS plant model", notes);
    }

    /// <summary>What the allowed operations, which are free text, make of a place. Null stands for one that makes nothing of it.</summary>
    private static IEnumerable<string?> Tags(XElement owner) =>
        owner.Children("allowedOperation").Select(operation => Tag(operation.Text("name")?.Trim().ToUpperInvariant() ?? "")).Distinct();

    private static string? Tag(string operation) => operation switch
    {
        "" or "NOP" or "MOVE" => null,
        _ when operation.Replace("DISCHARG", "", StringComparison.Ordinal).Contains("CHARG", StringComparison.Ordinal) => NodeTags.Charger,
        _ when operation.StartsWith("PARK", StringComparison.Ordinal) => NodeTags.Parking,
        _ => NodeTags.Station,
    };

    private TrackPlan Plan(XElement model)
    {
        plan.TopMetresPerSecond = model.Children("vehicle")
            .Select(vehicle => fields.Metres(vehicle, "maxVelocity"))
            .Where(speed => speed > 0)
            .Min() ?? TrackPlan.DefaultMetresPerSecond;
        foreach (var path in model.Children("path"))
        {
            AddPath(path);
        }

        foreach (var location in model.Children("location"))
        {
            AddLocation(location);
        }

        fields.Faults.ThrowIfAny();
        return plan;
    }

    private void AddPath(XElement path)
    {
        var (from, to) = (Find(path, "sourcePoint"), Find(path, "destinationPoint"));
        var name = path.Text("name") is null ? $"{plan.Points[from].Name} --- {plan.Points[to].Name}" : fields.Name(path);
        var forwards = Math.Abs(fields.Metres(path, "maxVelocity") ?? double.PositiveInfinity);
        var backwards = Math.Abs(fields.Metres(path, "maxReverseVelocity") ?? 0);
        if (PlantModelFields.IsLocked(path) || (forwards, backwards) is (0, 0))
        {
            plan.Report("Left out paths that are locked or allow no speed", name);
            return;
        }

        // The editor gives a new path a length of 1 mm, until someone measures it.
        var metres = fields.Metres(path, "length") ?? 0;
        if (metres <= 0.001)
        {
            metres = plan.Points[from].MetresTo(plan.Points[to]);
            plan.Report("Assumed a straight line for paths with no length", name);
        }

        string[] doors = [.. path.Children("peripheralOperation").Select(step => fields.Name(step, "locationName")).Distinct()];
        Track[] ways = [new(name, from, to, metres, forwards, doors), new(name, to, from, metres, backwards, doors)];
        plan.Tracks.AddRange(ways.Where(way => way.SpeedLimit > 0));
    }

    private void AddLocation(XElement location)
    {
        var name = fields.Name(location);
        var links = location.Children("link").ToList();
        if (PlantModelFields.IsLocked(location) || links.Count == 0)
        {
            plan.Report("Made no place of locations that are locked or linked to no point", name);
            return;
        }

        var points = links.ConvertAll(link => Find(link, "point"));
        foreach (var (link, i) in links.Zip(points))
        {
            var allowed = link.Children("allowedOperation").Any() ? Tags(link) : tagsOfType[location.Text("type")];
            var tags = allowed.OfType<string>().DefaultIfEmpty(NodeTags.Station);
            plan.Points[i] = plan.Points[i] with { Tags = [.. plan.Points[i].Tags.Union(tags)] };
        }

        plan.Places.Add(new TrackPlace([name], points));
    }

    private int Find(XElement element, string attribute)
    {
        var name = fields.Name(element, attribute);
        if (!pointByName.TryGetValue(name, out var index))
        {
            fields.Faults.Add(element.Place(attribute), $"there is no point {Printable.Quote(name)}");
        }

        return index;
    }
}
