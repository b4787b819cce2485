using System.Xml.Linq;
using Dispatch.Formats.Maps.Tracks;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.OpenTcs;

/// <summary>Places a plant model's points on floors, which the format itself does not have.</summary>
internal static class PlantModelPoints
{
    // A smaller step in height is a ramp or a surveying error.
    private const double LeastStoreyMetres = 2;

    /// <returns>The index of each point, by name.</returns>
    public static Dictionary<string, int> AddTo(TrackPlan plan, XElement model, PlantModelFields fields)
    {
        var points = model.Children("point").ToList();
        var positions = points.ConvertAll(fields.Position);
        var floors = Floors(positions.Select(position => position.Z));
        var unplaced = positions.TrueForAll(position => position is (0, 0, _));
        var drawings = model.Children("visualLayout")
            .SelectMany(layout => layout.Children("modelLayoutElement"))
            .ToLookup(drawing => drawing.Text("visualizedElementName"));

        var indices = new Dictionary<string, int>();
        foreach (var (i, point) in points.Index())
        {
            var name = fields.Name(point);
            if (!indices.TryAdd(name, i))
            {
                fields.Faults.Add(point.Place("name"), $"{Printable.Quote(name)} is already the name of a point");
            }

            var (x, y) = unplaced ? Drawn(point, drawings[name].FirstOrDefault(), fields) : (positions[i].X, positions[i].Y);
            if (unplaced && (x, y) != (0, 0))
            {
                plan.Report("Took positions from the drawing, as the model states none", name);
            }

            string[] tags = point.Text("type")?.Trim().ToUpperInvariant() is "PARK_POSITION" ? [NodeTags.Parking] : [];
            plan.Points.Add(new TrackPoint(name, floors[positions[i].Z], x, y, tags));
        }

        return indices;
    }

    private static Dictionary<double, string> Floors(IEnumerable<double> heights)
    {
        var floors = new Dictionary<double, string>();
        var (floor, below) = (0, double.NegativeInfinity);
        foreach (var height in heights.Distinct().Order())
        {
            floor += height - below >= LeastStoreyMetres ? 1 : 0;
            floors[height] = $"{floor}";
            below = height;
        }

        return floors;
    }

    // Up to version 0.0.3 the drawing is kept apart from the points.
    private static (double X, double Y) Drawn(XElement point, XElement? drawing, PlantModelFields fields)
    {
        double? Property(string name) => fields.Metres(drawing?.Children("property").FirstOrDefault(p => p.Text("name") == name), "value");
        var (x, y, _) = fields.Position(point.Children("pointLayout").FirstOrDefault());
        return (Property("POSITION_X") ?? x, Property("POSITION_Y") ?? y);
    }
}
