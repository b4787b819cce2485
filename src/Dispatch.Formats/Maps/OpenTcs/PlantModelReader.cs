using System.Xml.Linq;
using Dispatch.Formats.Maps.Tracks;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.OpenTcs;

/// <summary>Reads an openTCS plant model. The reader goes by the attributes that are there, not by the stated version.</summary>
internal sealed class PlantModelReader
{
    private const string Format = "openTCS plant model";

    // The editor gives a new path a length of 1 mm, until someone measures the path.
    private const double UnmeasuredPathMetres = 0.001;

    private static readonly string[] Notes =
    [
        "Assumed that a location is a charger if it allows charging, and a station if it allows other work or names none.",
        "Left out any vehicles, but for the speed of the slowest.",
    ];

    private readonly TrackPlan plan = new();
    private readonly PlantModelFields fields = new();
    private readonly XElement model;
    private readonly PlantModelPoints points;
    private readonly LocationTags locationTags;

    private PlantModelReader(XElement model)
    {
        this.model = model;
        points = new PlantModelPoints(plan, fields);
        locationTags = new LocationTags(model);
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

        var name = model.Text("name");
        if (name is null || SiteRules.NameFault(name) is not null)
        {
            name = fallbackName;
        }

        var plan = new PlantModelReader(model).ReadPlan();
        return new TrackSiteBuilder(plan).Build(name, Format, Notes).WithReportOf(PlantModelKeys.FindUnused(model));
    }

    private TrackPlan ReadPlan()
    {
        points.AddAll(model);
        plan.MaxMetresPerSecond = SlowestVehicleMetresPerSecond();
        foreach (var path in model.Children("path"))
        {
            AddPath(path);
        }

        foreach (var location in model.Children("location"))
        {
            AddLocation(location);
        }

        fields.ThrowIfAny();
        return plan;
    }

    private double SlowestVehicleMetresPerSecond()
    {
        var speeds = model.Children("vehicle").Select(vehicle => fields.MetresPerSecond(vehicle, "maxVelocity") ?? 0);
        var statedSpeeds = speeds.Where(speed => speed > 0);
        return statedSpeeds.DefaultIfEmpty(TrackPlan.DefaultMetresPerSecond).Min();
    }

    private void AddPath(XElement path)
    {
        var from = points.Find(path, "sourcePoint");
        var to = points.Find(path, "destinationPoint");
        var name = NameOfPath(path, from, to);
        var forwardSpeed = Math.Abs(fields.MetresPerSecond(path, "maxVelocity") ?? double.PositiveInfinity);
        var reverseSpeed = Math.Abs(fields.MetresPerSecond(path, "maxReverseVelocity") ?? 0);
        var allowsNoSpeed = forwardSpeed == 0 && reverseSpeed == 0;
        if (allowsNoSpeed || PlantModelFields.IsLocked(path))
        {
            plan.AddFinding("Left out paths that are locked or allow no speed", name);
            return;
        }

        var metres = MetresOfPath(path, name, straightMetres: plan.Points[from].MetresTo(plan.Points[to]));
        var doorOperations = path.Children("peripheralOperation");
        var doors = doorOperations.Select(operation => fields.Name(operation, "locationName")).Distinct().ToList();
        if (forwardSpeed > 0)
        {
            plan.Tracks.Add(new Track(name, from, to, metres, forwardSpeed, doors));
        }

        if (reverseSpeed > 0)
        {
            plan.Tracks.Add(new Track(name, From: to, To: from, metres, reverseSpeed, doors));
        }
    }

    private double MetresOfPath(XElement path, string name, double straightMetres)
    {
        var metres = fields.Metres(path, "length") ?? 0;
        if (metres <= UnmeasuredPathMetres)
        {
            plan.AddFinding("Assumed a straight line for paths with no length", name);
            return straightMetres;
        }

        if (Track.IsTooShort(metres, straightMetres))
        {
            plan.AddWarning("Check the length of these paths, which was kept though it is shorter than the straight line", name);
        }

        return metres;
    }

    private string NameOfPath(XElement path, int from, int to)
    {
        if (path.Text("name") is null)
        {
            return $"{plan.Points[from].Name} --- {plan.Points[to].Name}";
        }

        return fields.Name(path);
    }

    private void AddLocation(XElement location)
    {
        var name = fields.Name(location);
        var links = location.Children("link").ToList();
        if (PlantModelFields.IsLocked(location) || links.Count == 0)
        {
            plan.AddFinding("Made no place of locations that are locked or linked to no point", name);
            return;
        }

        List<int> linkedPoints = [];
        foreach (var link in links)
        {
            var index = points.Find(link, "point");
            var point = plan.Points[index];
            var tags = point.Tags.Union(locationTags.Of(location, link));
            plan.Points[index] = point with { Tags = [.. tags] };
            linkedPoints.Add(index);
        }

        plan.Places.Add(new TrackPlace([name], linkedPoints));
    }
}
